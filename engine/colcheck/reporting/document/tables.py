"""Tables of results and of loads, without the columns that would be empty."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from colcheck.record.figures import ColumnSheet, Effects
from colcheck.record.results import Result
from colcheck.reporting import phrases
from colcheck.reporting.numbers import Display
from colcheck.reporting.typeset import quantities
from colcheck.reporting.typeset.notation import number_text


@dataclass(frozen=True)
class Heading:
    title: str
    stored: str = ""
    """The unit of the values in the record."""
    is_number: bool = True


@dataclass(frozen=True)
class Table:
    headings: list[Heading]
    rows: list[list[str]]


_RESULTS = {
    "P": Heading("Axial load", "N"),
    "curvature": Heading("Bending", is_number=False),
    "slenderness": Heading("Slenderness"),
    "slenderness_limit": Heading("Limit"),
    "is_slender": Heading("Class", is_number=False),
    "sway_magnifier": Heading("Sway magnifier"),
    "magnifier": Heading("Magnifier"),
    "design_moment": Heading("Design moment", "N*mm"),
    "moment_capacity": Heading("Resistance", "N*mm"),
    "utilisation": Heading("Utilisation"),
}
_EFFECTS = {
    "P": Heading("P", "N"),
    **{f"M{axis}_{place}": Heading(f"M{axis} {place}", "N*mm") for axis in "xy" for place in ("top", "bottom", "span")},
}


def printed_figures(row: Result, display: Display) -> dict[str, str]:
    figures = phrases.headline_figures(row, display)
    return {key: text if key in ("curvature", "is_slender") else number_text(text) for key, text in figures.items()}


def results_table(rows: Sequence[Result], display: Display, without: Collection[str] = ()) -> Table:
    headings = {key: heading for key, heading in _RESULTS.items() if key not in without}
    return _table(headings, [printed_figures(row, display) for row in rows])


def shared_by(rows: Sequence[Result], display: Display) -> dict[str, str]:
    """The load, its axial force and its curvature, in words, as far as they are the same in all the rows."""
    said = {
        "load": {f"load “{row.load}”" for row in rows},
        "P": {"" if row.P is None else f"axial load {quantities.quantity(row.P, 'N', display)}" for row in rows},
        "curvature": {phrases.CURVATURES.get(row.curvature or "", "") for row in rows},
    }
    return {key: words.pop() for key, words in said.items() if len(words) == 1 and all(words)}


def effects_table(loads: Sequence[Effects], display: Display) -> Table:
    def cell(value: float | None, stored: str) -> str:
        return "" if value is None else quantities.figure(value, stored, display, digits=5)

    return _table(
        _EFFECTS, [{key: cell(getattr(load, key), each.stored) for key, each in _EFFECTS.items()} for load in loads]
    )


def size(sheet: ColumnSheet | None, display: Display) -> str:
    if sheet is None or sheet.shape == "outline":
        return "outline" if sheet else "–"
    if sheet.diameter:
        return f"Ø {quantities.figure(sheet.diameter, 'mm', display)}"
    return " × ".join(
        quantities.figure(max(side) - min(side), "mm", display) for side in zip(*sheet.rings[0], strict=True)
    )


def _table(headings: Mapping[str, Heading], rows: Sequence[Mapping[str, str]]) -> Table:
    keys = [key for key in headings if any(row[key] for row in rows)]
    return Table([headings[key] for key in keys], [[row[key] for key in keys] for row in rows])
