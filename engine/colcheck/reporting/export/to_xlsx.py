"""Results as a workbook, in the project's units. Users' text is written as text, never as a formula."""

import io
from collections.abc import Iterable, Sequence
from typing import Any, BinaryIO

import xlsxwriter

from colcheck.record.base import Part
from colcheck.record.columnar import Columnar
from colcheck.record.ranking import worst_first
from colcheck.record.results import ColumnResult, Result, Summary
from colcheck.reporting import phrases
from colcheck.reporting.export import STORED_UNITS, Pieces
from colcheck.reporting.numbers import Display

_MOST_ROWS_ON_A_SHEET = 1_048_575
_OF_GOVERNING_ROW = ("P", "curvature", "slenderness", "slenderness_limit", "design_moment", "moment_capacity")
_WIDTHS = {"standard": 18, "column": 16, "load": 20, "clause": 28, "failed": 28, "reasons": 70, "text": 110, "kind": 14}
_VERDICT_STYLES = {"fail": {"bold": True, "bg_color": "#F4C7C3"}, "incomplete": {"bg_color": "#FCE8B2"}}


def write_xlsx(pieces: Pieces, output: BinaryIO, display: Display) -> None:
    try:
        output.write(_workbook(pieces, display))
    except xlsxwriter.exceptions.FileCreateError as error:
        raise error.args[0] from None  # the OSError behind it, such as a full disk


def _workbook(pieces: Pieces, display: Display) -> bytes:
    content = io.BytesIO()
    options = {"constant_memory": True, "strings_to_formulas": False, "strings_to_urls": False, "use_zip64": True}
    with xlsxwriter.Workbook(content, options) as book:
        columns = _Sheet(book, "Columns", [*ColumnResult.model_fields, *_OF_GOVERNING_ROW], display)
        notices = _Sheet(book, "Notices", ["standard", "kind", "text", "clause", "columns"], display)
        results = _Sheet(book, "Results", [*Result.model_fields, "governs"], display)
        found: list[Columnar[ColumnResult]] = []
        governing: dict[tuple[str, str], dict[str, Any]] = {}
        summaries: dict[str, Summary] = {}
        for piece in pieces:
            found.append(piece.columns)
            summaries[piece.summary.id] = piece.summary
            deciding = {(each.column, each.load, each.axis) for each in piece.columns}
            for result in piece.results:
                if governs := (result.column, result.load, result.axis) in deciding:
                    governing[result.standard, result.column] = result.model_dump(include=set(_OF_GOVERNING_ROW))
                results.add(result, governs=governs)
        together = Columnar.joined(found)
        for column in together.take(worst_first(together)):
            columns.add(column, **governing.get((column.standard, column.column), {}))
        for entry in (entry for summary in summaries.values() for entry in _notices(summary)):
            notices.add(None, **entry)
        for sheet in (columns, notices, results):
            sheet.finish()
    return content.getvalue()


def _notices(summary: Summary) -> Iterable[dict[str, Any]]:
    yield {"standard": summary.id, "kind": "standard", "text": f"{phrases.standard_name(summary)}: {summary.title}"}
    for notice in summary.notices:
        yield {"standard": summary.id, **notice.model_dump(), "columns": phrases.concerned(notice)}
    for option in summary.options:
        yield {"standard": summary.id, "kind": "option", "text": f"{option.name} = {str(option.value).lower()}"}


class _Sheet:
    """A list with a frozen header and filters. It goes on in a further sheet when one is full."""

    def __init__(self, book: Any, name: str, fields: Sequence[str], display: Display) -> None:
        self._book, self._name, self._fields, self._display = book, name, fields, display
        self._scales = {field: display.convert(1.0, unit) for field, unit in STORED_UNITS.items()}
        self._styles = {verdict: book.add_format(style) for verdict, style in _VERDICT_STYLES.items()}
        self._pages = 0
        self._start()

    def add(self, part: Part | None, **more: Any) -> None:
        if self._row == _MOST_ROWS_ON_A_SHEET:
            self.finish()
            self._start()
        self._row += 1
        for position, field in enumerate(self._fields):
            value = more.get(field, getattr(part, field, None))
            if isinstance(value, bool):
                self._sheet.write_boolean(self._row, position, value)
            elif isinstance(value, float):
                self._sheet.write_number(self._row, position, value * self._scales.get(field, 1))
            elif value:
                text = "; ".join(value) if isinstance(value, list) else value
                self._sheet.write_string(
                    self._row, position, text, self._styles.get(text) if field == "verdict" else None
                )

    def finish(self) -> None:
        self._sheet.autofilter(0, 0, self._row, len(self._fields) - 1)

    def _start(self) -> None:
        self._pages, self._row = self._pages + 1, 0
        self._sheet = self._book.add_worksheet(self._name if self._pages == 1 else f"{self._name} {self._pages}")
        self._sheet.freeze_panes(1, 2)
        heading = self._book.add_format({"bold": True, "bottom": 1})
        for position, field in enumerate(self._fields):
            header = f"{field} [{self._display.unit(STORED_UNITS[field])}]" if field in STORED_UNITS else field
            decimals = self._book.add_format({"num_format": "0.0" if field in STORED_UNITS else "0.000"})
            self._sheet.set_column(position, position, _WIDTHS.get(field, max(11, len(header) + 3)), decimals)
            self._sheet.write_string(0, position, header, heading)
