"""A table to fill in, with a sample column in it."""

import csv
import io

from colcheck.inputs.starter import sample
from colcheck.inputs.tables.fields import LOAD, fields

_KEYS = (
    *("id", "storey", "b", "h", "fc", "fy", "bars", "cover", "ties", "lu", "sway", "k", LOAD),
    *("P", "P_sustained", "Mx_top", "Mx_bottom", "My_top", "My_bottom", "creep"),
)
_LOAD_HELP = "Name of the load. Give each column a row for each of its loads."


def starter_rows(units: str) -> list[list[str | float]]:
    """The headers, then one column under two loads."""
    given = sample(units)
    given |= {"id": "C1", "storey": "1", "b": given["side"], "h": given["side"], "sway": "no", "k": "1", "creep": "1.2"}
    headers: list[str | float] = []
    first: list[str | float] = []
    for key in _KEYS:
        is_number = fields()[key].holds in ("quantity", "number")
        number, _, unit = given[key].partition(" ") if is_number else ("", "", "")
        headers.append(f"{key} [{unit}]" if unit else key)
        first.append(float(number) if is_number else given.get(key, "ULS 1"))
    second = [
        "ULS 2" if key == LOAD else round(0.8 * cell) if isinstance(cell, float) and key[0] in "PM" else cell
        for key, cell in zip(_KEYS, first, strict=True)
    ]
    return [headers, first, second]


def starter_csv(units: str, separator: str) -> bytes:
    text = io.StringIO()
    rows = ([f"{cell:g}" if isinstance(cell, float) else cell for cell in row] for row in starter_rows(units))
    csv.writer(text, delimiter=separator).writerows(rows)
    # Without the byte-order mark, Excel would not take it for UTF-8.
    return text.getvalue().encode("utf-8-sig")


def starter_workbook(units: str) -> bytes:
    import xlsxwriter

    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        sheet, heading, as_text = (
            book.add_worksheet("Schedule"),
            book.add_format({"bold": True}),
            book.add_format({"num_format": "@"}),
        )
        headers, *rows = starter_rows(units)
        for position, (key, header) in enumerate(zip(_KEYS, headers, strict=True)):
            # As text, an id such as 007 or 1-2 is not turned into a number or a date.
            sheet.set_column(
                position,
                position,
                max(9, len(str(header)) + 2, len(str(rows[0][position])) + 2),
                as_text if fields()[key].holds == "text" else None,
            )
            sheet.write_string(0, position, header, heading)
            sheet.write_comment(
                0,
                position,
                _LOAD_HELP if key == LOAD else str(fields()[key].model.model_fields[key].description).replace("`", ""),
            )
        for number, row in enumerate(rows, 1):
            sheet.write_row(number, 0, row)
        sheet.freeze_panes(1, 1)
    return content.getvalue()
