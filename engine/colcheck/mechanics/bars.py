"""Longitudinal bars and their usual layouts."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from colcheck.mechanics.arrays import Floats, frozen
from colcheck.mechanics.polygons import GeometryError


@dataclass(frozen=True, eq=False, init=False)
class Bars:
    """Centres, areas and diameters, one entry a bar. A single area or diameter serves all bars."""

    x: Floats
    y: Floats
    area: Floats
    diameter: Floats

    def __init__(self, x: ArrayLike, y: ArrayLike, area: ArrayLike, diameter: ArrayLike) -> None:
        table = np.empty((4, np.size(x)))
        table[0], table[1], table[2], table[3] = x, y, area, diameter
        if not (np.isfinite(table).all() and (table[2:] > 0).all()):
            raise GeometryError("every bar needs a position, and an area and a diameter above zero")
        for name, values in zip(("x", "y", "area", "diameter"), frozen(table), strict=True):
            object.__setattr__(self, name, values)

    def __len__(self) -> int:
        return len(self.x)

    @classmethod
    def none(cls) -> Self:
        return cls([], [], [], [])

    @classmethod
    def around_rectangle(
        cls, b: float, h: float, edge: float, bars_b: int, bars_h: int, area: float, diameter: float
    ) -> Self:
        """`bars_b` on each face of length b and `bars_h` on each of length h, corners included in both.

        `edge` runs from a face to the bar centres. The bars go anticlockwise from the corner at (-x, -y).
        """
        if min(bars_b, bars_h) < 2:
            raise GeometryError("each face needs at least its two corner bars")
        along_b, along_h = _stations(b / 2 - edge, bars_b), _stations(h / 2 - edge, bars_h)
        x = along_b + [b / 2 - edge] * len(along_h)
        y = [edge - h / 2] * len(along_b) + along_h
        return cls(x + [-value for value in x], y + [-value for value in y], area, diameter)

    @classmethod
    def around_circle(cls, section_diameter: float, edge: float, count: int, area: float, diameter: float) -> Self:
        """Evenly spaced, anticlockwise from the first bar at +y."""
        radius = section_diameter / 2 - edge
        turn = np.linspace(0, 2 * np.pi, count, endpoint=False)
        return cls(-radius * np.sin(turn), radius * np.cos(turn), area, diameter)

    @property
    def centres(self) -> Floats:
        return np.column_stack([self.x, self.y])

    def clear_distances(self) -> Floats:
        """Surface to surface, for every pair; infinite from a bar to itself."""
        between_centres = np.hypot(self.x[:, None] - self.x, self.y[:, None] - self.y)
        np.fill_diagonal(between_centres, np.inf)
        clear: Floats = between_centres - (self.diameter[:, None] + self.diameter) / 2
        return clear


def _stations(reach: float, count: int) -> list[float]:
    """Even steps from -reach towards +reach, leaving the last corner to the next face."""
    gaps = count - 1
    return [reach * (2 * step - gaps) / gaps for step in range(gaps)]
