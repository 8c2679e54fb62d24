"""The sections of many rows, stacked into arrays."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from colcheck.mechanics.arrays import Flags, Floats, Indices, sum_of_products, take
from colcheck.mechanics.polygons import NEGLIGIBLE
from colcheck.mechanics.profiles import Circles, Polygons
from colcheck.mechanics.section import Section

_BLOCK_ENTRIES = 72_000
"""Bars and corners in one block of rows: few enough for the working arrays to stay in the processor's cache."""


@dataclass(frozen=True)
class BarStack:
    """One line a bar, one column a row. Rows with fewer bars are filled up with bars of no area."""

    x: Floats
    y: Floats
    area: Floats
    diameter: Floats

    @classmethod
    def of(cls, sections: Sequence[Section]) -> Self:
        counts = np.array([len(section.bars) for section in sections])
        if not counts.any():
            nothing = np.zeros((1, len(sections)))
            return cls(nothing, nothing, nothing, nothing + 1)
        places = _padded_places(counts)
        x, y, area, diameter = (
            np.concatenate([getattr(section.bars, name) for section in sections])[places]
            for name in ("x", "y", "area", "diameter")
        )
        return cls(x, y, area * (np.arange(len(places))[:, None] < counts), diameter)


@dataclass(frozen=True)
class SectionStack:
    """Sections of one kind and of about one size, side by side."""

    concrete: Polygons | Circles
    bars: BarStack
    area: Floats
    gyration: Floats
    """The means of x², y² and xy over the concrete."""
    steel: Floats
    """The sums of 1, x and y over the area of the bars."""

    @classmethod
    def of(cls, sections: Sequence[Section]) -> Self:
        area, _, _, *second_moments = np.array([section.area_moments for section in sections]).T
        bars = BarStack.of(sections)
        steel = [bars.area.sum(axis=0), sum_of_products(bars.area, bars.x), sum_of_products(bars.area, bars.y)]
        return cls(_stack_concrete(sections), bars, area, np.array(second_moments) / area, np.array(steel))

    @property
    def steel_is_off_centre(self) -> Flags:
        area, about_y, about_x = self.steel
        return np.asarray(np.hypot(about_x, about_y) > NEGLIGIBLE * area * np.sqrt(self.area))

    @property
    def block_size(self) -> int:
        corners = len(self.concrete.x) if isinstance(self.concrete, Polygons) else 8
        return max(_BLOCK_ENTRIES // (len(self.bars.x) + corners), 16)


class _Stacked(NamedTuple):
    """The stacks, and for each section in use, its stack and its place there."""

    stacks: list[SectionStack]
    stack_of: Indices
    place_of: Indices
    lopsided: Flags
    outline: Flags


class SectionRows:
    """The section of each row: `sections[index[row]]`."""

    def __init__(self, sections: Sequence[Section], index: ArrayLike) -> None:
        self.sections = sections
        self.index: Indices = np.array(index, dtype=np.intp, ndmin=1)

    def __len__(self) -> int:
        return len(self.index)

    def __getitem__(self, row: int) -> Section:
        return self.sections[int(self.index[row])]

    def take(self, rows: Indices) -> "SectionRows":
        """The chosen rows, sharing the work of stacking their sections."""
        chosen = SectionRows(self.sections, self.index[rows])
        chosen._stacked = self._stacked
        return chosen

    @property
    def are_lopsided(self) -> Flags:
        """The rows whose steel is off centre, or whose outline is not symmetric."""
        return np.asarray(self._stacked.lopsided[self.index])

    @property
    def are_plain(self) -> Flags:
        """Solid rectangles and circles whose steel is centred."""
        return np.asarray(~(self._stacked.lopsided | self._stacked.outline)[self.index])

    def blocks(self, rows: Indices) -> Iterator[tuple[Indices, SectionStack]]:
        """The given rows, a block of like sections at a time."""
        if len(rows) == 0:
            return
        stacks, stack_of, place_of, *_ = self._stacked
        numbers = stack_of[self.index[rows]]
        for number, stack in enumerate(stacks):
            alike = rows[numbers == number]
            if len(alike):
                for block in np.array_split(alike, -(-len(alike) // stack.block_size)):
                    yield block, take(stack, place_of[self.index[block]])

    @cached_property
    def _stacked(self) -> _Stacked:
        families: dict[tuple[int, int], list[int]] = {}
        for number in np.flatnonzero(np.bincount(self.index)).tolist():
            section = self.sections[number]
            size = _size_class(sum(map(len, section.rings))), _size_class(len(section.bars))
            families.setdefault(size, []).append(number)
        stack_of, place_of = np.zeros((2, len(self.sections)), dtype=np.intp)
        stacked = _Stacked([], stack_of, place_of, *np.zeros((2, len(self.sections)), dtype=bool))
        for number, members in enumerate(families.values()):
            sections = [self.sections[member] for member in members]
            stack = SectionStack.of(sections)
            stacked.stacks.append(stack)
            stack_of[members], place_of[members] = number, np.arange(len(members))
            stacked.outline[members] = [section.shape == "outline" for section in sections]
            uneven = [section.shape == "outline" and not section.is_symmetric for section in sections]
            stacked.lopsided[members] = stack.steel_is_off_centre | uneven
        return stacked


def _size_class(count: int) -> int:
    """Rounded up to 0, 4, 8, 12, 16, 24, 32, 48, 64...: few classes, and little padding in each."""
    step = 1 << max(2, (count - 1).bit_length() - 2)
    return -(-count // step) * step


def _padded_places(counts: Indices) -> Indices:
    """Where each list lies when all are laid end to end, with its last entry repeated up to the longest's length."""
    places: Indices = np.cumsum(counts) - counts + np.minimum(np.arange(counts.max())[:, None], counts - 1)
    return places


def _stack_concrete(sections: Sequence[Section]) -> Polygons | Circles:
    if sections[0].shape == "circle":
        return Circles(np.array([section.diameter for section in sections]))
    paths = [section.closed_path for section in sections]
    x, y = np.concatenate(paths).T
    places = _padded_places(np.array([len(path) for path in paths]))
    return Polygons(x[places], y[places])
