"""The inputs that a sweep can vary, and what else moves with each."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from colcheck.diagnostics import refusal
from colcheck.inputs.table import Floats
from colcheck.mechanics import Bars
from colcheck.studies.rows import Row
from colcheck.studies.versions import Changes


@dataclass(frozen=True)
class Variable:
    """`unit` is that of its values. Two variables of one `family` set the same input."""

    key: str
    family: str
    title: str
    unit: str
    own: Callable[[Row], float | None]
    changes: Callable[[Row, Floats], Changes]


def _axial_load(row: Row, P: Floats) -> Changes:
    """The sustained part keeps its share."""
    sustained, whole = row.given("P_sustained"), row.given("P")
    share = np.nan if sustained is None or not whole else sustained / whole
    return Changes(of_load={("P", ""): P, ("P_sustained", ""): share * P})


def _length(row: Row, lu: Floats) -> Changes:
    """The joints keep their depth."""
    clear, between_centres = row.given("lu"), row.given("lc")
    joints = np.nan if clear is None or between_centres is None else between_centres - clear
    return Changes(of_column={("lu", row.axis): lu, ("lc", row.axis): lu + joints})


def _steel(row: Row, areas: Floats) -> Changes:
    """The bars keep their places, and grow alike."""
    reinforced, bars = row.table.sections[int(row.table.section_of_row[row.position])], row.section.bars
    if not len(bars):
        raise refusal(f"column '{row.column}' has no bars to scale", hint="Give it bars, or vary another input.")
    if areas.max() >= row.section.area:
        raise refusal(f"that is more steel than column '{row.column}' has room for", hint="Check the unit.")
    scaled = {
        area: replace(row.section, bars=Bars(bars.x, bars.y, bars.area * scale, bars.diameter * scale**0.5))
        for area, scale in zip(areas.tolist(), areas / row.section.steel_area, strict=True)
    }
    built = {area: replace(reinforced, section=section) for area, section in scaled.items()}
    return Changes(sections=[built[area] for area in areas.tolist()])


def _ends(row: Row) -> tuple[str, str]:
    """The end with the greater moment, and the other."""
    top, bottom = (abs(row.given(name) or 0) for name in ("M_top", "M_bottom"))
    return ("M_top", "M_bottom") if top >= bottom else ("M_bottom", "M_top")


def _own_moment_ratio(row: Row) -> float | None:
    greater, lesser = map(row.given, _ends(row))
    return (lesser or 0) / greater if greater else None


def _moment_ratio(row: Row, ratios: Floats) -> Changes:
    """The greater end moment stays. The other follows it, with the same share from sway loads."""
    greater, lesser = _ends(row)
    if not (moment := row.given(greater)):
        raise refusal(
            f"column '{row.column}' has no end moment about {row.axis} under load '{row.load}' to take a ratio of"
        )
    from_sway = row.given(f"{greater}_sway")
    parts = {lesser: moment, f"{lesser}_sway": np.nan if from_sway is None else from_sway}
    return Changes(of_load={(name, row.axis): ratios * size for name, size in parts.items()})


def _over_area(name: str) -> Callable[[Row], float | None]:
    return lambda row: None if (value := row.given(name)) is None else value / row.section.area


def _times_area(changes: Callable[[Row, Floats], Changes]) -> Callable[[Row, Floats], Changes]:
    return lambda row, values: changes(row, values * row.section.area)


def _given(name: str) -> Callable[[Row], float | None]:
    return lambda row: row.given(name)


VARIABLES = {
    each.key: each
    for each in (
        Variable("P", "load", "axial load", "N", _given("P"), _axial_load),
        Variable("P/Ag", "load", "mean axial stress", "MPa", _over_area("P"), _times_area(_axial_load)),
        Variable(
            "fc", "fc", "concrete strength", "MPa", _given("fc"), lambda _, fc: Changes(of_column={("fc", ""): fc})
        ),
        Variable("lu", "length", "clear length", "mm", _given("lu"), _length),
        Variable("As", "steel", "area of the bars", "mm^2", _given("As"), _steel),
        Variable("steel_ratio", "steel", "steel ratio", "", _over_area("As"), _times_area(_steel)),
        Variable("moment_ratio", "moments", "ratio of the end moments", "", _own_moment_ratio, _moment_ratio),
    )
}
