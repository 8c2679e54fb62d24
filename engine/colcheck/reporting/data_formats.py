"""Small results as JSON or CSV text, in N, mm and MPa and unrounded."""

import csv
import io
import json
from collections.abc import Iterable, Sequence

from colcheck.diagnostics import printable
from colcheck.record.figures import Diagram

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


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
    writer.writerows([value if type(value) in (int, float) else text_cell(value) for value in row] for row in rows)
    return text.getvalue().removesuffix("\n")


def text_cell(value: object) -> str:
    if value is None or isinstance(value, bool):
        return "" if value is None else str(value).lower()
    text = "; ".join(value) if isinstance(value, list) else str(value)
    # A spreadsheet would run such text as a formula.
    return printable(f"'{text}" if text.startswith(_FORMULA_STARTS) else text)
