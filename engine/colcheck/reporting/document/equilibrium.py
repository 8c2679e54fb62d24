"""The state of a section at failure, as a table of forces that a checker can add up."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from colcheck.record.trails import BarState, SectionState
from colcheck.reporting.document.tables import Heading, Table
from colcheck.reporting.numbers import Display, significant
from colcheck.reporting.typeset.notation import number_text, unit_text
from colcheck.units import parse_unit

# Values below this share of the largest in their column are rounding noise, and print as zero.
_NOISE = 1e-6

_HEADINGS = {
    "area": Heading("Area", "mm^2"),
    "x": Heading("x", "mm"),
    "y": Heading("y", "mm"),
    "strain": Heading("Strain"),
    "stress": Heading("Stress", "N*mm^-2"),
    "force": Heading("Force F", "N"),
    "Mx": Heading("Mx = F·y", "N*mm"),
    "My": Heading("My = F·x", "N*mm"),
}

_Values = dict[str, float]


@dataclass(frozen=True)
class Equilibrium:
    """The table's first column names each row. Its last `totals` rows are the sum, and the sum as reduced."""

    table: Table
    units: list[str]
    totals: int
    compressed_towards: str


def equilibrium(state: SectionState, display: Display) -> Equilibrium:
    concrete = _acting(state.concrete_force, state.concrete_x, state.concrete_y)
    unused = _across_the_bending(state)
    parts = [("Concrete", concrete), *(_bars(layer) for layer in _layers(state.bars, unused))]
    design = {"force": state.P, "Mx": state.Mx, "My": state.My}
    totals = [("Sum", {key: value / state.reduction for key, value in design.items()})]
    if state.reduction != 1:
        totals.append((f"Sum × {significant(state.reduction)}", design))
    names, values = zip(*parts, *totals, strict=True)
    keys = [key for key in _HEADINGS if key not in unused]
    units, columns = zip(*(_column([row.get(key) for row in values], key, display) for key in keys), strict=True)
    return Equilibrium(
        Table([_HEADINGS[key] for key in keys], [list(row) for row in zip(names, *columns, strict=True)]),
        list(units),
        len(totals),
        _direction(state.angle),
    )


def _across_the_bending(state: SectionState) -> tuple[str, ...]:
    """The coordinate and the moment that play no part, where bending is about one axis alone."""
    reach = max((math.hypot(bar.x, bar.y) for bar in state.bars), default=0)
    negligible = _NOISE * reach * (abs(state.concrete_force) + sum(abs(bar.force) for bar in state.bars))
    if abs(math.cos(state.angle)) < _NOISE and abs(state.My) <= negligible:
        return "x", "My"
    if abs(math.sin(state.angle)) < _NOISE and abs(state.Mx) <= negligible:
        return "y", "Mx"
    return ()


def _layers(bars: Sequence[BarState], unused: tuple[str, ...]) -> list[list[BarState]]:
    """The most compressed first. Under bending about one axis, bars at one depth share a strain and a row."""
    layers: dict[float, list[BarState]] = {}
    for place, bar in enumerate(sorted(bars, key=lambda bar: -bar.strain)):
        depth = round(bar.y if "x" in unused else bar.x, 3)
        layers.setdefault(depth if unused else place, []).append(bar)
    return list(layers.values())


def _bars(layer: Sequence[BarState]) -> tuple[str, _Values]:
    first = layer[0]
    values = {"area": sum(bar.area for bar in layer), "strain": first.strain, "stress": first.stress}
    return f"{len(layer)} bar{'s' * (len(layer) > 1)}", values | _acting(
        sum(bar.force for bar in layer), first.x, first.y
    )


def _acting(force: float, x: float, y: float) -> _Values:
    return {"x": x, "y": y, "force": force, "Mx": force * y, "My": force * x}


def _column(values: Sequence[float | None], key: str, display: Display) -> tuple[str, list[str]]:
    stored, largest = _HEADINGS[key].stored, max(abs(value or 0) for value in values)
    # All of a column is in one unit, although a small stress alone would be shown in psi and a large one in ksi.
    unit = display.unit(stored, largest)
    heading, size = ("×10⁻³", 1e-3) if key == "strain" else (unit_text(unit), parse_unit(unit).size)
    cells = (value and (value / size if abs(value) > _NOISE * largest else 0) for value in values)
    return heading, ["" if cell is None else number_text(significant(cell)) for cell in cells]


def _direction(angle: float) -> str:
    degrees = round(math.degrees(angle), 1) % 360
    return {0.0: "+x", 90.0: "+y", 180.0: "−x", 270.0: "−y"}.get(degrees, f"{degrees:.1f}° anticlockwise from +x")
