"""The two lines whose meeting with the failure surface we seek, and how far a point of the surface misses each.

A miss has two parts, both pure numbers. `along` grows as the point moves along its meridian towards compression.
`across` grows as the meridian turns anticlockwise.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from colcheck.mechanics.arrays import Floats
from colcheck.mechanics.materials import Reduction
from colcheck.mechanics.surface import Forces, Surface

NO_MOMENT = 1e-12
"""A moment this small, in units of the section's strength, is rounding error."""


@dataclass(frozen=True)
class Heading:
    """A direction in the plane of the section, over the section's radius of gyration that way."""

    x: Floats
    y: Floats

    def component(self, Mx: Floats, My: Floats) -> Floats:
        """The part of a moment that compresses this side, as a force."""
        return My * self.x + Mx * self.y


@dataclass(frozen=True)
class Compass:
    """Two headings that are at right angles once the section is stretched to be equally stiff all round.

    Turns measured from `ahead`, where an elastic section would bend, look alike for a square and for a thin wall.
    """

    ahead: Heading
    left: Heading

    @classmethod
    def for_moment(cls, gyration: Floats, Mx: Floats, My: Floats) -> Self:
        xx, yy, xy = gyration

        def heading(x: Floats, y: Floats) -> Heading:
            radius = np.sqrt(xx * x * x + 2 * xy * x * y + yy * y * y)
            return Heading(x / radius, y / radius)

        size = np.maximum(np.abs(Mx), np.abs(My))
        x, y = np.where(size > 0, My / size, 0.0), np.where(size > 0, Mx / size, 1.0)
        return cls(ahead=heading(yy * x - xy * y, xx * y - xy * x), left=heading(-y, x))

    def angle_to(self, direction: Floats) -> Floats:
        """The angle to turn through, in the stretched section, to face a direction in the real one."""
        x, y = np.cos(direction), np.sin(direction)
        angle: Floats = np.arctan2(self.ahead.x * y - self.ahead.y * x, x * self.left.y - y * self.left.x)
        return angle

    def turned(self, cos: Floats, sin: Floats) -> "Compass":
        ahead, left = self.ahead, self.left
        return Compass(
            Heading(ahead.x * cos + left.x * sin, ahead.y * cos + left.y * sin),
            Heading(left.x * cos - ahead.x * sin, left.y * cos - ahead.y * sin),
        )


@dataclass(frozen=True)
class Ray:
    """From the origin through a load. The reduction moves a point along its ray, so it plays no part in the search.

    Moments are taken about the point where the nearer pole's force acts. The meridian sought is then within a quarter
    turn of the compass, however lopsided the bars.
    """

    compass: Compass
    pole_x: Floats
    pole_y: Floats
    P: Floats
    ahead: Floats
    left: Floats
    """With P and ahead, the load as a unit vector."""
    size: Floats

    @classmethod
    def through(cls, surface: Surface, P: Floats, Mx: Floats, My: Floats) -> Self:
        top, bottom = surface.compression_pole(), surface.tension_pole()
        pole_x = np.where(P >= 0, top.My / top.P, bottom.My / bottom.P)
        pole_y = np.where(P >= 0, top.Mx / top.P, bottom.Mx / bottom.P)
        Mx, My = Mx - P * pole_y, My - P * pole_x
        compass = Compass.for_moment(surface.sections.gyration, Mx, My)
        ahead = compass.ahead.component(Mx, My)
        size = np.hypot(P, ahead)
        return cls(compass, pole_x, pole_y, P / size, ahead / size, np.zeros_like(P), size)

    def turned(self, cos: Floats, sin: Floats) -> "Ray":
        ahead, left = self.ahead * cos + self.left * sin, self.left * cos - self.ahead * sin
        return Ray(self.compass.turned(cos, sin), self.pole_x, self.pole_y, self.P, ahead, left, self.size)

    def along(self, forces: Forces) -> Floats:
        """The difference in latitude."""
        ahead = self.compass.ahead.component(*self._moments(forces))
        miss: Floats = np.arctan2(forces.P, ahead) - np.arctan2(self.P, self.ahead)
        return miss

    def across(self, forces: Forces) -> Floats:
        left, size = self._left_and_size(forces)
        return left / size - self.left

    def value(self, forces: Forces, factor: Floats) -> Floats:
        """Demand over design resistance."""
        return self.size / (factor * self._left_and_size(forces)[1])

    @staticmethod
    def weakness(value: Floats) -> Floats:
        return value

    def _moments(self, forces: Forces) -> tuple[Floats, Floats]:
        return forces.Mx - forces.P * self.pole_y, forces.My - forces.P * self.pole_x

    def _left_and_size(self, forces: Forces) -> tuple[Floats, Floats]:
        moments = self._moments(forces)
        ahead, left = self.compass.ahead.component(*moments), self.compass.left.component(*moments)
        return left, np.sqrt(forces.P**2 + ahead**2 + left**2)


@dataclass(frozen=True)
class Level:
    """From the axis of P, at a given design load, outwards in the direction of a moment."""

    compass: Compass
    course: Compass
    """The compass before any turn: it points along the line."""
    reduction: Reduction
    P: Floats
    strength: Floats
    """The force by which misses are measured."""

    @classmethod
    def through(cls, surface: Surface, P: Floats, Mx: Floats, My: Floats) -> Self:
        compass = Compass.for_moment(surface.sections.gyration, Mx, My)
        strength = np.abs(P) - surface.tension_pole().P
        return cls(compass, compass, surface.materials.factors, P, strength)

    def turned(self, cos: Floats, sin: Floats) -> "Level":
        return Level(self.compass.turned(cos, sin), self.course, self.reduction, self.P, self.strength)

    def along(self, forces: Forces) -> Floats:
        return (self.reduction.factor(forces.far_bar_strain) * forces.P - self.P) / self.strength

    def across(self, forces: Forces) -> Floats:
        return self.course.left.component(forces.Mx, forces.My) / self.strength

    def value(self, forces: Forces, factor: Floats) -> Floats:
        """The design moment; NaN if it acts the other way."""
        acts_ahead = self.course.ahead.component(forces.Mx, forces.My) > NO_MOMENT * self.strength
        return np.where(acts_ahead, factor * np.sqrt(forces.Mx**2 + forces.My**2), np.nan)

    @staticmethod
    def weakness(value: Floats) -> Floats:
        return 1 / value


Target = Ray | Level
