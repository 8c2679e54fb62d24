"""The sheets of an Excel workbook."""

import functools
import itertools
import re
import zipfile
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import polars as pl
from python_calamine import CalamineSheet, CalamineWorkbook

from colcheck.diagnostics import ColcheckError, Place, refusal
from colcheck.inputs.tables.grids import BATCH_ROWS, HEAD_ROWS, MOST_TABLE_BYTES, Grid, batch_of, position_of, too_large
from colcheck.inputs.tables.uncalculated import Faulty, faulty_cells, may_be_faulty

# A sheet is held as a full rectangle, so one stray cell far from the rest could take all the memory there is.
MOST_CELLS_ON_A_SHEET = 60_000_000

_WIDE_CELL = re.compile(rb"""\br=["']([B-Z][A-Z]|[A-Z]{3,})\d""")
_LOW_CELL = re.compile(rb"""\br=["'][A-Z]*(\d{6,})["']""")
_NARROW_WIDTH, _SHORT_HEIGHT = 52, 100_000


def workbook_grids(path: Path) -> list[Grid]:
    with _reading(path):
        with zipfile.ZipFile(path) as archive:
            faulty = faulty_cells(archive, _survey(archive, path))
        book = CalamineWorkbook.from_path(path)
        sheets = [(book.get_sheet_by_name(name), faulty.get(name, {})) for name in book.sheet_names]
        book.close()
    return [
        Grid(
            f"{path.name}, sheet {sheet.name}",
            [[_text(cell) for cell in row] for row in itertools.islice(_rows(sheet, faults), HEAD_ROWS)],
            functools.partial(_batches, sheet, faults),
        )
        for sheet, faults in sheets
        if sheet.start is not None
    ]


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    try:
        yield
    except (ColcheckError, KeyboardInterrupt):
        raise
    except BaseException as error:  # the reader's native code raises outside Exception
        hint = "Open it in a spreadsheet program and save it as .xlsx, with no password."
        raise refusal(f"this is not a workbook that can be read ({error})", Place(str(path)), hint) from None


def _survey(archive: zipfile.ZipFile, path: Path) -> set[str]:
    """Refuses a workbook that is too large. Gives the parts that may have faulty cells."""
    if sum(entry.file_size for entry in archive.infolist()) > MOST_TABLE_BYTES:
        raise too_large(path.name, f"unpacked, it is over {MOST_TABLE_BYTES // 10**9} GB")
    suspects = set()
    for entry in (entry for entry in archive.infolist() if "sheet" in entry.filename):
        width, height, tail = _NARROW_WIDTH, _SHORT_HEIGHT, b""
        with archive.open(entry) as part:
            for block in iter(functools.partial(part.read, 4_000_000), b""):
                block, tail = tail + block, block[-128:]  # noqa: PLW2901 - a cell may straddle two blocks
                width = max([width, *(position_of(each.decode()) + 1 for each in set(_WIDE_CELL.findall(block)))])
                height = max([height, *map(int, _LOW_CELL.findall(block))])
                if width * height > MOST_CELLS_ON_A_SHEET:
                    hint = "Delete stray cells and formats far to the right of the table, or far below it."
                    raise refusal(f"a sheet spans over {MOST_CELLS_ON_A_SHEET:,} cells", Place(str(path)), hint)
                if may_be_faulty(block):
                    suspects.add(entry.filename)
    return suspects


def _rows(sheet: CalamineSheet, faulty: Faulty) -> Iterator[list[Any]]:
    """From cell A1, wherever the table starts."""
    margin = [""] * (sheet.start or (0, 0))[1]
    rows = ([*margin, *row] for row in sheet.iter_rows())
    return _with_faults(rows, faulty, len(margin) + sheet.width) if faulty else rows


def _with_faults(rows: Iterator[list[Any]], faulty: Faulty, width: int) -> Iterator[list[Any]]:
    """Faulty cells may lie to the right of all that the reader saw, or below it."""
    width = max(width, *(max(cells) + 1 for cells in faulty.values()))
    for row, number in itertools.zip_longest(rows, range(max(faulty) + 1)):
        cells = [*(row or ()), *[""] * (width - len(row or ()))]
        for position, fault in faulty.get(number, {}).items():
            cells[position] = fault
        yield cells


def _batches(
    sheet: CalamineSheet, faulty: Faulty, skip: int, width: int, numeric: Collection[int]
) -> Iterator[pl.DataFrame]:
    rows, first = itertools.islice(_rows(sheet, faulty), skip, None), skip + 1
    while batch := list(itertools.islice(rows, BATCH_ROWS // 5)):
        columns = list(zip(*batch, strict=True))
        columns += [("",) * len(batch)] * (width - len(columns))
        beyond = ["".join(map(_text, cells)) for cells in zip(*columns[width - 1 :], strict=True)]
        within = (_series(cells, is_numeric=position in numeric) for position, cells in enumerate(columns[: width - 1]))
        yield batch_of(first, [*within, pl.Series(beyond, dtype=pl.String)])
        first += len(batch)


def _series(cells: Sequence[Any], *, is_numeric: bool) -> pl.Series:
    if not is_numeric:
        return pl.Series([_text(cell) for cell in cells], dtype=pl.String)
    if all(type(cell) is float for cell in cells):
        return pl.Series(cells, dtype=pl.Float64)
    # With an exponent, a true number cannot be taken for text with a thousands mark.
    return pl.Series([f"{cell:.17e}" if type(cell) is float else _text(cell) for cell in cells], dtype=pl.String)


def _text(cell: Any) -> str:
    return f"{cell:.15g}" if type(cell) is float else str(cell)
