"""Strength of doubly symmetric rectangles and circles, by strips and bisection."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from math import atan2, cos, hypot, inf, pi, sin, sqrt

from .basics import bisect, clamp

GAUSS = ((-sqrt(0.6), 5 / 18), (0, 8 / 18), (sqrt(0.6), 5 / 18))


@dataclass
class Shape:
    b: float
    h: float
    round: bool
    bars: list  # (x, y), in order around the section
    bar_area: float

    @property
    def area(self):
        return self.b * self.h * (pi / 4 if self.round else 1)

    @property
    def steel(self):
        return len(self.bars) * self.bar_area

    def depth(self, axis):
        return self.h if axis == "x" else self.b

    def inertia(self, axis):
        return self.area * self.depth(axis) ** 2 / (16 if self.round else 12)

    def steel_inertia(self, axis):
        return sum(self.bar_area * (y if axis == "x" else x) ** 2 for x, y in self.bars)

    def levels(self, s, c):
        """Heights along the direction (s, c) between which the width varies smoothly."""
        if self.round:
            return [self.h / 2 * cos(pi * i / 12) for i in range(13)]
        return [(i * self.b * s + j * self.h * c) / 2 for i in (-1, 1) for j in (-1, 1)]

    def chord(self, level, s, c):
        """Where a strip starts and ends, measured along (c, -s)."""
        if self.round:
            half = sqrt(max(0, self.h**2 / 4 - level**2))
            return -half, half
        start = max((-self.b / 2 - level * s) / c, (level * c - self.h / 2) / s)
        return start, min((self.b / 2 - level * s) / c, (level * c + self.h / 2) / s)


@dataclass
class Strength:
    shape: Shape
    peak: float
    crushing: float
    fy: float
    Es: float
    block: float | None = None  # depth of the stress block over that of the neutral axis
    parabola: tuple | None = None  # strain at the peak, exponent
    phi: Callable = lambda strain: 1.0
    cap: float = inf
    displace: bool = True

    def stress(self, strain):
        if self.block:
            return self.peak if strain > self.crushing * (1 - self.block) else 0
        at_peak, exponent = self.parabola
        return self.peak * (1 - (1 - clamp(strain / at_peak, 0, 1)) ** exponent)

    def displaced(self, strain, curvature):
        """The mean stress of the concrete that a bar takes the place of."""
        if not self.block:
            return self.stress(strain)
        # The step at the edge of the block is spread over 0.4 diameters, as docs/mechanics.md says.
        inside = (strain - self.crushing * (1 - self.block)) / curvature
        return self.peak * clamp(0.5 + inside / (0.4 * sqrt(4 * self.shape.bar_area / pi)), 0, 1)

    def forces(self, t, angle):
        """Design (P, Mx, My). t runs from 0, pure tension, to 1, pure compression; angle 0 bends about x."""
        shape, s, c = self.shape, max(sin(angle), 1e-9), max(cos(angle), 1e-9)
        levels = shape.levels(s, c)
        top = max(levels)
        neutral = 2 * top * t / (1 - t)
        curvature = self.crushing / neutral
        if self.parabola and neutral > 2 * top:
            curvature = self.parabola[0] / (neutral - max(0, 1 - self.parabola[0] / self.crushing) * 2 * top)
        zero = top - neutral
        kink = top - self.block * neutral if self.block else zero + self.parabola[0] / curvature
        cuts = sorted({clamp(level, max(-top, kink if self.block else zero), top) for level in (*levels, zero, kink)})
        parts = []
        for low, high in pairwise(cuts):
            for place, weight in GAUSS:
                level = (low + high + place * (high - low)) / 2
                start, end = shape.chord(level, s, c)
                force = self.stress(curvature * (level - zero)) * (end - start) * (high - low) * weight
                parts.append((force, level * s + (start + end) / 2 * c, level * c - (start + end) / 2 * s))
        strains = [curvature * (x * s + y * c - zero) for x, y in shape.bars]
        for strain, (x, y) in zip(strains, shape.bars, strict=True):
            stress = clamp(self.Es * strain, -self.fy, self.fy) - self.displace * self.displaced(strain, curvature)
            parts.append((stress * shape.bar_area, x, y))
        P = Mx = My = 0
        for force, x, y in parts:
            P, Mx, My = P + force, Mx + force * y, My + force * x
        phi = self.phi(-min(strains))
        return phi * P, phi * Mx, phi * My

    def moment_capacity(self, P, axis):
        angle = 0 if axis == "x" else pi / 2
        if not self.forces(1e-9, angle)[0] < P < self.forces(1 - 1e-9, angle)[0]:
            return None
        return hypot(*self.forces(bisect(lambda t: self.forces(t, angle)[0] - P, 0, 1, 22), angle)[1:])

    def on_ray(self, P, M, angle):
        """The point with this neutral-axis angle whose eccentricity is M / P."""

        def steeper(t):
            force, Mx, My = self.forces(t, angle)
            return atan2(force * self.shape.h, hypot(Mx, My)) - atan2(P * self.shape.h, M)

        return self.forces(bisect(steeper, 0, 1, 20), angle)

    def ray(self, P, Mx, My):
        """Demand over resistance along the ray from the origin, without the cap."""
        M, angle = hypot(Mx, My), 0 if Mx else pi / 2
        if Mx and My:
            angle = bisect(lambda a: atan2(*self.on_ray(P, M, a)[:0:-1]) - atan2(My, Mx), 0, pi / 2, 13)
        force, *moments = self.on_ray(P, M, angle)
        return hypot(P * self.shape.h, M) / hypot(force * self.shape.h, *moments)

    def utilisation(self, P, Mx, My):
        return max(self.ray(P, Mx, My), P / self.cap)

    def bresler(self, P, Mx, My):
        return max(self.ray(P, Mx, 0) + self.ray(P, 0, My) - self.ray(P, 0, 0), P / self.cap)
