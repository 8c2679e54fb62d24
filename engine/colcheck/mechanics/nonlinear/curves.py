"""A table of moment-curvature curves, straight between their points, to be read by moment."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Self

import numpy as np

from colcheck.mechanics.arrays import Flags, Floats, Indices
from colcheck.mechanics.nonlinear.cases import CrossSection, ReinforcedSection
from colcheck.mechanics.nonlinear.results import Failure
from colcheck.mechanics.nonlinear.tracing import trace

_LEAST_RISE = 1e-9
"""A section that has yielded right through has a level stretch. This tilt gives each moment one curvature."""


class Curves:
    """One line a curve, from failure in one sense to failure in the other. Each is followed by its mirror image."""

    def __init__(self, curvature: Floats, moment: Floats, crushes: Flags) -> None:
        self.curvature, self.moment, self.crushes = curvature, moment, crushes
        self.least, self.greatest = moment[:, 0], moment[:, -1]
        self.converged: Flags = np.asarray(np.isfinite(curvature + moment).all(axis=1))
        self.flexibility: Floats = np.pad(np.diff(curvature) / np.diff(moment), [(0, 0), (0, 1)], "edge")
        """1 / EI, of the step that starts at each point."""

        middle = moment.shape[1] // 2
        self.straight_moment: Floats = moment[:, middle]
        """At zero curvature: that of the bars about the centroid of the concrete."""
        self.straight_stiffness: Floats = 2 / (self.flexibility[:, middle - 1] + self.flexibility[:, middle])

        areas = np.diff(moment) * (curvature[:, 1:] + curvature[:, :-1]) / 2
        self._energy = np.zeros_like(moment)
        self._energy[:, middle + 1 :] = areas[:, middle:].cumsum(axis=1)
        self._energy[:, :middle] = -areas[:, middle - 1 :: -1].cumsum(axis=1)[:, ::-1]

        # With the lines laid end to end, one search serves them all.
        keys = self._key(np.arange(len(moment))[:, None], moment)
        self._keys = np.where(self.converged[:, None], keys, 2.0 * np.arange(len(moment))[:, None]).ravel()

    @classmethod
    def of(cls, sections: Sequence[CrossSection], P: Floats, resolution: int) -> Self:
        """Section i is on line 2i."""
        both_ways = [one for section in sections for one in (section, _reversed(section))]
        curvature, moment, crushes = trace(both_ways, P.repeat(2), resolution)
        other = mirror(np.arange(len(both_ways)))
        straight = (moment[:, :1] - moment[other, :1]) / 2
        rise = np.maximum.accumulate((moment - moment[:, :1]).clip(min=0), axis=1)
        rise += _LEAST_RISE * rise[:, -1:] * np.linspace(0, 1, rise.shape[1])
        return cls(
            curvature=np.hstack([-curvature[other, :0:-1], curvature]),
            moment=straight + np.hstack([-rise[other, :0:-1], rise]),
            crushes=crushes,
        )

    def failure(self, line: int) -> Failure:
        return Failure.CRUSHING if self.crushes[line] else Failure.BAR_STRAIN

    def step_at(self, line: Indices, moment: Floats) -> Indices:
        step: Indices = self._place(line, moment) % self.moment.shape[1]
        return step

    def curvature_at(self, line: Indices, moment: Floats) -> Floats:
        place = self._place(line, moment)
        return self.curvature.take(place) + (moment - self.moment.take(place)) * self.flexibility.take(place)

    def energy_at(self, line: Indices, moment: Floats) -> Floats:
        """Complementary energy: the integral of curvature over moment, from zero curvature."""
        place = self._place(line, moment)
        mean_curvature = (self.curvature.take(place) + self.curvature_at(line, moment)) / 2
        return np.maximum(self._energy.take(place) + (moment - self.moment.take(place)) * mean_curvature, 0)

    def _place(self, line: Indices, moment: Floats) -> Indices:
        """Where the step that holds each moment starts, in the table laid flat."""
        points = self.moment.shape[1]
        place = self._keys.searchsorted(self._key(line, moment), side="right") - 1
        return np.asarray(np.minimum(np.maximum(place, line * points), (line + 1) * points - 2))

    def _key(self, line: Indices, moment: Floats) -> Floats:
        key: Floats = 2 * line + (moment - self.least[line]) / (self.greatest[line] - self.least[line])
        return key


def mirror(line: Indices) -> Indices:
    """The same section, bent the other way."""
    return line ^ 1


def _reversed(section: CrossSection) -> CrossSection:
    if isinstance(section, ReinforcedSection):
        return replace(section, sense=-1 if section.sense == 1 else 1)
    return section
