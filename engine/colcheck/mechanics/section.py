"""A concrete section with its bars, and the properties that clauses ask of it."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, Self

import numpy as np
from numpy.typing import ArrayLike

from colcheck.mechanics import polygons
from colcheck.mechanics.arrays import Floats, frozen
from colcheck.mechanics.bars import Bars
from colcheck.mechanics.outlines import sound_rings
from colcheck.mechanics.polygons import NEGLIGIBLE, AreaMoments, GeometryError

Axis = Literal["x", "y"]
"""The axis bent about: "x" works on the depth along y."""

Shape = Literal["rectangle", "circle", "outline"]

_DEPTH_COORDINATE = {"x": 1, "y": 0}


@dataclass(frozen=True, eq=False)
class Section:
    """Built by `rectangle`, `circle` or `polygon`. The origin is the centroid of the gross concrete."""

    shape: Shape
    rings: tuple[Floats, ...]
    """The outline, anticlockwise, then the holes, clockwise. A circle has none."""
    diameter: float | None
    bars: Bars
    origin_shift: tuple[float, float] = (0.0, 0.0)
    """What was added to the coordinates given, to bring the centroid to the origin."""

    @classmethod
    def rectangle(cls, b: float, h: float, bars: Bars) -> Self:
        if not (0 < b < math.inf and 0 < h < math.inf):
            raise GeometryError("a rectangle needs two sides above zero")
        x, y = b / 2, h / 2
        return cls("rectangle", (frozen([(-x, -y), (x, -y), (x, y), (-x, y)]),), None, bars)

    @classmethod
    def circle(cls, diameter: float, bars: Bars) -> Self:
        if not 0 < diameter < math.inf:
            raise GeometryError("a circle needs a diameter above zero")
        return cls("circle", (), float(diameter), bars)

    @classmethod
    def polygon(cls, outline: ArrayLike, holes: Iterable[ArrayLike], bars: Bars) -> Self:
        """Rings may wind either way and may repeat their first point. Bars are in the same coordinates."""
        rings = sound_rings(outline, holes)
        corner = rings[0].min(axis=0)  # site coordinates would cost digits
        moments = polygons.area_moments([ring - corner for ring in rings])
        dx, dy = (-corner - np.array([moments.x, moments.y]) / moments.area).tolist()
        fills_its_box = moments.area >= (1 - NEGLIGIBLE) * np.ptp(rings[0], axis=0).prod()
        return cls(
            shape="rectangle" if fills_its_box else "outline",
            rings=tuple(frozen(ring + np.array([dx, dy])) for ring in rings),
            diameter=None,
            bars=Bars(bars.x + dx, bars.y + dy, bars.area, bars.diameter),
            origin_shift=(dx, dy),
        )

    @property
    def area(self) -> float:
        return self.area_moments.area

    @cached_property
    def steel_area(self) -> float:
        return float(self.bars.area.sum())

    def depth(self, axis: Axis) -> float:
        return self._sides[_DEPTH_COORDINATE[axis]]

    def inertia(self, axis: Axis) -> float:
        return {"x": self.area_moments.yy, "y": self.area_moments.xx}[axis]

    def steel_inertia(self, axis: Axis) -> float:
        return float(self.bars.area @ self._bar_levels(axis) ** 2)

    def has_two_layers(self, axis: Axis) -> bool:
        """Whether every bar lies in one of two layers, one on each side of the axis."""
        levels = self._bar_levels(axis)
        if len(levels) == 0 or not levels.min() < 0 < levels.max():
            return False
        return bool((np.minimum(levels - levels.min(), levels.max() - levels) <= self._tolerance).all())

    @cached_property
    def least_side(self) -> float:
        """The least overall width in any direction, or the thickness of a leg or wall if that is less."""
        if self.shape != "outline":
            return min(self._sides)
        return min(polygons.least_width(self.rings[0]), polygons.least_thickness(self.rings))

    @cached_property
    def least_inertia(self) -> float:
        """About the minor principal axis."""
        moments = self.area_moments
        return (moments.xx + moments.yy) / 2 - math.hypot((moments.xx - moments.yy) / 2, moments.xy)

    @cached_property
    def is_skew(self) -> bool:
        """Whether x and y are not principal axes of the concrete."""
        return abs(self.area_moments.xy) > NEGLIGIBLE * (self.area_moments.xx + self.area_moments.yy)

    @cached_property
    def is_symmetric(self) -> bool:
        """Whether concrete and bars mirror about both axes."""
        tables = [np.column_stack([self.bars.x, self.bars.y, np.sqrt(self.bars.area)])]
        if self.shape == "outline":
            start, end = polygons.edges(self.rings)
            tables.append(np.column_stack([(start + end) / 2, np.linalg.norm(end - start, axis=1)]))
            tables.append(np.column_stack([start, np.zeros(len(start))]))
        mirrors = np.array([(-1, 1, 1), (1, -1, 1)])
        return all(polygons.same_points(table, table * flip, self._tolerance) for table in tables for flip in mirrors)

    @cached_property
    def least_clear_spacing(self) -> float:
        """NaN with fewer than two bars."""
        return float(self.bars.clear_distances().min()) if len(self.bars) > 1 else math.nan

    @cached_property
    def greatest_spacing(self) -> float:
        """Between the centres of neighbours round the perimeter; NaN with fewer than two bars.

        A bar more than twice as far from the outline as the second nearest is an inner bar, and closes no gap.
        """
        if len(self.bars) < 2:
            return math.nan
        inset, station = self._bars_from_faces(self.rings[:1])
        outer = inset <= 2 * abs(np.sort(inset)[1]) + self._tolerance
        start, end = polygons.edges([self.bars.centres[outer][np.argsort(station[outer])]])
        return float(np.linalg.norm(end - start, axis=1).max())

    @cached_property
    def least_bar_cover(self) -> float:
        """From a bar's surface to a face, those of holes included; negative if a bar sticks out, NaN with no bars."""
        return float(self._bar_covers.min()) if len(self.bars) else math.nan

    def misplaced_bars(self) -> list[int]:
        """The bars that are not wholly inside the concrete."""
        return [int(bar) for bar in np.flatnonzero(self._bar_covers < -self._tolerance)]

    def overlapping_bars(self) -> list[tuple[int, int]]:
        """Bars that only touch, as in a bundle, do not overlap."""
        pairs = np.argwhere(self.bars.clear_distances() < -self._tolerance).tolist()
        return [(first, second) for first, second in pairs if first < second]

    @cached_property
    def _sides(self) -> tuple[float, float]:
        if self.diameter is not None:
            return self.diameter, self.diameter
        x, y = self.rings[0].T.tolist()
        return max(x) - min(x), max(y) - min(y)

    @cached_property
    def area_moments(self) -> AreaMoments:
        if self.shape == "outline":
            return polygons.area_moments(self.rings)
        b, h = self._sides
        area, divisor = (b * h, 12) if self.shape == "rectangle" else (math.pi * b * h / 4, 16)
        return AreaMoments(area, x=0.0, y=0.0, xx=area * b**2 / divisor, yy=area * h**2 / divisor, xy=0.0)

    @cached_property
    def closed_path(self) -> Floats:
        """Round the outline, then out to each hole, round it and back. The ways out and back cancel in integrals."""
        outline, *holes = self.rings
        home = outline[:1]
        return np.concatenate([outline, home, *(part for hole in holes for part in (hole, hole[:1], home))])

    @property
    def _tolerance(self) -> float:
        return NEGLIGIBLE * max(self._sides)

    def _bar_levels(self, axis: Axis) -> Floats:
        return (self.bars.x, self.bars.y)[_DEPTH_COORDINATE[axis]]

    @cached_property
    def _bar_covers(self) -> Floats:
        return self._bars_from_faces(self.rings)[0] - self.bars.diameter / 2

    def _bars_from_faces(self, rings: tuple[Floats, ...]) -> tuple[Floats, Floats]:
        """How far inside the nearest face each bar's centre is, and a number that orders the bars along the faces."""
        bars = self.bars
        if self.diameter is not None:
            return self.diameter / 2 - np.hypot(bars.x, bars.y), np.arctan2(bars.y, bars.x)
        centres = bars.centres
        distance, station = polygons.nearest_on_edges(rings, centres)
        return np.where(polygons.encloses(rings, centres), distance, -distance), station
