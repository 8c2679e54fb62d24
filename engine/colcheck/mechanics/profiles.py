"""Concrete shapes seen from their most compressed fibre, and the integrals of stress over them.

Depth runs from that fibre across the section. Offset runs along the neutral axis, from the centroid.
"""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from colcheck.mechanics.arrays import Floats, PerRow, clamp, sum_of_products
from colcheck.mechanics.quadrature import gauss_rule, power_moments


class Zone(NamedTuple):
    """An area, weighted by the share of the full stress that it carries, and its first moments."""

    area: Floats
    depth_moment: Floats
    offset_moment: PerRow

    def plus(self, other: "Zone") -> "Zone":
        return Zone(
            self.area + other.area, self.depth_moment + other.depth_moment, self.offset_moment + other.offset_moment
        )


class Parabola(NamedTuple):
    """A share 1 - s^exponent of the full stress between two depths, where s = 1 - fall * (end - depth)."""

    start: Floats
    end: Floats
    fall: Floats
    exponent: PerRow

    def shortfall(self, depth: Floats) -> Floats:
        """s: how far the strain is below the peak strain, as a share of it."""
        return clamp(1 - self.fall * (self.end - depth), 0.0, 1.0)


@dataclass(frozen=True)
class PolygonProfile:
    """By Green's theorem with depth as the variable, so that a cut along the neutral axis adds nothing."""

    top: Floats
    """From the centroid to the most compressed fibre."""
    height: Floats
    depth: Floats
    """Of each corner on a closed path."""
    offset: Floats
    """Of the start of each edge."""
    slope: Floats
    """Offset gained per unit of depth along each edge."""

    def above(self, level: Floats) -> Zone:
        return self._integrate(np.minimum(self.depth, level), 1.0, 1 / 2, 1 / 3)

    def under(self, parabola: Parabola) -> Zone:
        depth = np.minimum(np.maximum(self.depth, parabola.start), parabola.end)
        shortfall = parabola.shortfall(depth)
        lost = power_moments(shortfall[:-1], shortfall[1:], parabola.exponent)
        return self._integrate(depth, 1 - lost[0], 1 / 2 - lost[1], 1 / 3 - lost[2])

    def _integrate(self, depth: Floats, w0: PerRow, w1: PerRow, w2: PerRow) -> Zone:
        """Along the edges cut short at `depth`. wk is the mean of share * t^k as t runs from 0 to 1 along one."""
        start = depth[:-1]
        drop = depth[1:] - start
        offset = self.offset + self.slope * (start - self.depth[:-1])
        run = self.slope * drop
        strip = drop * (offset * w0 + run * w1)
        lever = drop * (offset * w1 + run * w2)
        return Zone(
            area=strip.sum(axis=0),
            depth_moment=sum_of_products(start, strip) + sum_of_products(drop, lever),
            offset_moment=(sum_of_products(offset, strip) + sum_of_products(run, lever)) / 2,
        )


@dataclass(frozen=True)
class CircleProfile:
    """In terms of the half angle that a chord subtends at the centre."""

    top: Floats
    height: Floats

    def above(self, level: Floats) -> Zone:
        radius, angle = self.top, self._half_angle(level)
        sine = np.sin(angle)
        area = radius**2 * (angle - sine * np.cos(angle))
        return Zone(area, radius * area - 2 / 3 * (radius * sine) ** 3, 0.0)

    def under(self, parabola: Parabola) -> Zone:
        nodes, weights = _graded_rule()
        first = self._half_angle(parabola.start)
        sweep = self._half_angle(parabola.end) - first
        depth = self.height * np.sin((first + sweep * nodes) / 2) ** 2
        share = 1 - parabola.shortfall(depth) ** parabola.exponent
        strip = 2 * depth * (self.height - depth) * share * sweep * weights
        return Zone(strip.sum(axis=0), sum_of_products(strip, depth), 0.0)

    def _half_angle(self, level: Floats) -> Floats:
        angle: Floats = 2 * np.arcsin(np.sqrt(clamp(level / self.height, 0.0, 1.0)))
        return angle


Profile = PolygonProfile | CircleProfile


@dataclass(frozen=True)
class Polygons:
    """One closed path a row, which goes out to each hole and comes back the same way."""

    x: Floats
    y: Floats

    def seen_from(self, cos: Floats, sin: Floats) -> PolygonProfile:
        level = self.x * cos + self.y * sin
        offset = self.y * cos - self.x * sin
        top = level.max(axis=0)
        depth = top - level
        # An edge along the neutral axis adds nothing, provided that its slope is finite.
        slope = (offset[1:] - offset[:-1]) / (depth[1:] - depth[:-1] + 1e-60)
        return PolygonProfile(top, depth.max(axis=0), depth, offset[:-1], slope)


@dataclass(frozen=True)
class Circles:
    diameter: Floats

    def seen_from(self, cos: Floats, sin: Floats) -> CircleProfile:
        return CircleProfile(self.diameter / 2, self.diameter)


@cache
def _graded_rule() -> tuple[Floats, Floats]:
    """Nodes crowded towards the peak of the parabola, where a fractional power is not smooth."""
    nodes, weights = gauss_rule(20)
    return (nodes**2)[:, None], (2 * nodes * weights)[:, None]
