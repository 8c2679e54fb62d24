"""The cantilever, by successive approximation of its deflected shape (Vianello's method).

Each round integrates the curvature twice, then chooses the length at which the second-order moment uses a set share
of what the worst section has in reserve. Setting the moment and finding the length, not the reverse, keeps the rounds
converging through the peak of the path, and lets a member with its steel to one side lean whichever way it will.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np

from colcheck.mechanics.arrays import Floats
from colcheck.mechanics.nonlinear.cases import Cantilever
from colcheck.mechanics.nonlinear.members import Diagrams, Members

TIP_RATIO_AND_SAG = {
    Cantilever.UNIFORM: (1.0, 0.0),
    Cantilever.NEAR_UNIFORM: (0.8, 0.0),
    Cantilever.TRIANGULAR: (0.0, 0.0),
    Cantilever.DISTRIBUTED: (0.0, 1.0),
}

_MAX_ROUNDS = 300
_SETTLED = 1e-7
_NUDGE = 1e-14
"""A share of the curvature or moment at failure, which gives a straight member a way to lean and avoids 0 / 0."""


@dataclass(frozen=True)
class Cantilevers(Members):
    """`progress` is the root of the share of the reserve that is used, so that length rises evenly with it."""

    START = 0.0

    sag: Floats
    """The first-order diagram lies sag * s * (1 - s) below its chord, at a share s of the height."""

    def length(self, moment: Floats, progress: Floats) -> Floats:
        PL2, _ = self._settle(self._first_order(moment), progress)
        return np.asarray(2 * np.sqrt(PL2 / self.P))

    def diagrams(self, moment: Floats, progress: Floats) -> Diagrams:
        first_order = self._first_order(moment)
        PL2, lever = self._settle(first_order, progress)
        second_order = PL2[:, None] * lever
        position = np.broadcast_to(_stations(self.steps) / 2, lever.shape)
        deflection = (second_order[:, :1] - second_order) / self.P[:, None]
        return Diagrams(position, deflection, first_order, first_order + second_order)

    def _first_order(self, moment: Floats) -> Floats:
        s = _stations(self.steps)
        return moment[:, None] * (1 - np.outer(1 - self.far_ratio, s) - np.outer(self.sag, s * (1 - s)))

    def _settle(self, first_order: Floats, progress: Floats) -> tuple[Floats, Floats]:
        """P L², and the lever of P about each station over L². NaN where the rounds do not settle."""
        curves, line = self.curves, self.line[:, None]
        nothing = _NUDGE * (curves.greatest - curves.least)[line]
        reserve = np.maximum(curves.greatest[line] - first_order, nothing)
        reverse_reserve = np.minimum(curves.least[line] - first_order, -nothing)
        nudge = _NUDGE * curves.curvature[line, -1]

        PL2, lever = np.zeros(len(line)), np.zeros_like(first_order)
        rows, step = np.arange(len(line)), np.diff(_stations(self.steps))
        for _ in range(_MAX_ROUNDS):
            total = first_order[rows] + PL2[rows, None] * lever[rows]
            new = _lever(curves.curvature_at(line[rows], total) + nudge[rows], step)
            unsettled = np.abs(new - lever[rows]).max(axis=1) > _SETTLED * np.abs(new).max(axis=1)
            demand = np.maximum(new / reserve[rows], new / reverse_reserve[rows]).max(axis=1)
            PL2[rows], lever[rows] = progress[rows] ** 2 / demand, new
            rows = rows[unsettled]
            if len(rows) == 0:
                break
        PL2[rows] = np.nan
        return PL2, lever


@cache
def _stations(steps: int) -> Floats:
    """Shares of the height, crowded towards the base, where yielding makes the curvature peak."""
    even = np.linspace(0, 1, steps + 1)
    return np.asarray(even**2 * (2 - even), dtype=np.float64)


def _lever(curvature: Floats, step: Floats) -> Floats:
    """The tip's deflection from each station, for a unit height and a curvature that is straight between stations."""
    below, above = curvature[:, :-1], curvature[:, 1:]
    slope_above = (step / 2 * (below + above)).cumsum(axis=1)
    drift = step * slope_above - step**2 / 6 * (below + 2 * above)
    lever = np.zeros_like(curvature)
    lever[:, :-1] = drift[:, ::-1].cumsum(axis=1)[:, ::-1]
    return lever
