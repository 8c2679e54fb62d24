"""The practical ways to reinforce a section with one size of bar."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from colcheck.inputs.keys import SectionKeys
from colcheck.inputs.notation import BarGroup, BarSize, parse_ties
from colcheck.inputs.project import Column
from colcheck.inputs.sections import SectionError, build_section
from colcheck.mechanics import Bars

# Bars closer than this many diameters, centre to centre, cannot be placed and concreted.
_LEAST_PITCH = 2
_MOST_ON_A_FACE = 12
_LONG_FACE_PITCH = 150.0
_IN_A_RING = range(6, 41, 2)


@dataclass(frozen=True)
class Arrangement:
    """`faces` is (bars_b, bars_h) in a rectangle. `ties` is None where the column keeps its own."""

    size: BarSize
    count: int
    faces: tuple[int, int] | None = None
    ties: str | None = None

    @property
    def area(self) -> float:
        return self.count * self.size.area

    @property
    def bars(self) -> str:
        return str(BarGroup(self.count, self.size))

    @property
    def rank(self) -> tuple[float, int]:
        """The lighter first; of equal weight, the fewer bars."""
        return round(self.area, 6), self.count

    def in_column(self, column: Column) -> Column | None:
        """The column with these bars, or None if they do not fit."""
        changes: dict[str, Any] = {"ties": parse_ties(self.ties)} if self.ties else {}
        if placed := column.section_keys.bar:
            changes["bar"] = [bar.model_copy(update={"size": self.size, "area": None}) for bar in placed]
        else:
            bars_b, bars_h = self.faces or (None, None)
            changes |= {"bars": BarGroup(self.count, self.size), "As": None, "bars_b": bars_b, "bars_h": bars_h}
        try:
            return replace(column, reinforced=build_section(column.section_keys.model_copy(update=changes)))
        except SectionError:
            return None


def arrangements(keys: SectionKeys, size: BarSize) -> Iterator[Arrangement]:
    """Bars listed by position keep their positions. Otherwise they stand evenly, the fewest first."""
    edge = keys.edge or (keys.cover or 0) + size.diameter / 2
    if keys.bar:
        yield Arrangement(size, len(keys.bar))
    elif keys.diameter:
        room = math.pi * (keys.diameter - 2 * edge) / (_LEAST_PITCH * size.diameter)
        yield from (Arrangement(size, count) for count in _IN_A_RING if count <= room)
    elif keys.b and keys.h:
        on_b, on_h = (range(2, _most_on_face(side - 2 * edge, size) + 1) for side in (keys.b, keys.h))
        yield from (Arrangement(size, 2 * (b + h) - 4, (b, h)) for b in on_b for h in on_h)


def with_steel_scaled(column: Column, share: float) -> Column:
    """The same bars in the same places, with a share of their area."""
    section, bars = column.reinforced.section, column.reinforced.section.bars
    scaled = replace(section, bars=Bars(bars.x, bars.y, share * bars.area, bars.diameter))
    return replace(column, reinforced=replace(column.reinforced, section=scaled))


def _most_on_face(length: float, size: BarSize) -> int:
    fitting = int(length / (_LEAST_PITCH * size.diameter)) + 1
    return min(fitting, max(_MOST_ON_A_FACE, int(length / _LONG_FACE_PITCH) + 1))
