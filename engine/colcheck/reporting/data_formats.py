"""Results as JSON and CSV, always in N, mm and MPa and unrounded."""

import csv
import io
import json
from collections.abc import Iterable, Sequence

from colcheck.diagnostics import printable
from colcheck.record.figures import Diagram
from colcheck.record.results import ColumnResult, Result, Summary

_UNITS = {
    **dict.fromkeys(("P", "critical_load", "axial_limit"), "N"),
    **dict.fromkeys(("first_order_moment", "design_moment", "moment_capacity"), "N*mm"),
}
RESULT_HEADERS = [f"{name} [{_UNITS[name]}]" if name in _UNITS else name for name in Result.model_fields]
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def results_json(summaries: Sequence[Summary], columns: Sequence[ColumnResult], results: Sequence[Result]) -> str:
    parts = {"results": results, "columns": columns, "standards": summaries}
    return to_json({key: [each.model_dump() for each in items] for key, items in parts.items()})


def results_csv(summaries: Sequence[Summary], columns: Sequence[ColumnResult], results: Sequence[Result]) -> str:
    """A row's own verdict leaves out detailing and storey checks, so its column's verdict stands beside it."""
    verdicts = {(column.standard, column.column): column.verdict for column in columns}
    standing = {each.id: (each.own, _not_checked(each)) for each in summaries}
    rows = (
        [*result.model_dump().values(), verdicts[result.standard, result.column], *standing[result.standard]]
        for result in results
    )
    return to_csv([*RESULT_HEADERS, "column_verdict", "own_rulebook", "not_checked"], rows)


def diagrams_csv(diagrams: Sequence[Diagram]) -> str:
    rows = []
    for diagram in diagrams:
        for sense, branch in (("positive", diagram.positive), ("negative", diagram.negative)):
            names = {point: name for name, point in branch.points.items()}
            start = [diagram.standard, diagram.column, diagram.axis, sense]
            rows += [[*start, *point, names.get(point), diagram.axial_limit] for point in branch.curve]
    return to_csv(["standard", "column", "axis", "sense", "P [N]", "M [N*mm]", "point", "axial_limit [N]"], rows)


def to_json(data: object) -> str:
    return json.dumps(data, indent=1, allow_nan=False)


def to_csv(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(headers)
    writer.writerows([_cell(value) for value in row] for row in rows)
    return text.getvalue().removesuffix("\n")


def _not_checked(summary: Summary) -> list[str]:
    return [notice.text for notice in summary.notices if notice.kind == "not checked" and not notice.columns]


def _cell(value: object) -> object:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, list):
        value = "; ".join(value)
    if isinstance(value, str):
        # A spreadsheet would run such text as a formula.
        return printable(f"'{value}" if value.startswith(_FORMULA_STARTS) else value)
    return value
