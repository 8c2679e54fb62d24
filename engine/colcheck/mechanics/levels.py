"""The moment that a section resists at a given axial load.

Near the poles of an unsymmetrical section, the contour at that load need not go round the axis of P, and the direct
searches have nothing to bracket. Rays from the origin always meet the surface, so they settle those rows.
"""

from dataclasses import dataclass

import numpy as np

from colcheck.mechanics.arrays import Flags, Floats, Indices, take
from colcheck.mechanics.materials import Materials
from colcheck.mechanics.rays import solve_rays
from colcheck.mechanics.roots import find_root
from colcheck.mechanics.rows import SectionRows
from colcheck.mechanics.solution import Solution
from colcheck.mechanics.solver import Loads, solve
from colcheck.mechanics.surface import Surface
from colcheck.mechanics.targets import NO_MOMENT, Level

_FAN = np.linspace(0, 1, 17)
_ZOOMS = 12
_AIM, _GREATEST_MISS = 5e-12, 1e-10


def solve_levels(rows: SectionRows, materials: Materials, loads: Loads) -> Solution:
    sound = loads.are_finite & materials.are_sound(len(rows))
    outside = _outside_axial_range(rows, materials, loads.P, sound)
    wanted = sound & ~outside & loads.have_moment
    solution = solve(rows, materials, Level, loads, wanted)
    solution.beyond[outside] = True
    left = np.flatnonzero(wanted & np.isnan(solution.value))
    if len(left):
        solution.replace_rows(left, _by_rays(_Fan(rows.take(left), take(materials, left), take(loads, left))))
    return solution


def _outside_axial_range(rows: SectionRows, materials: Materials, P: Floats, sound: Flags) -> Flags:
    outside = np.zeros(len(rows), dtype=bool)
    for block, sections in rows.blocks(np.flatnonzero(sound)):
        surface = Surface(sections, take(materials, block))
        factors = surface.materials.factors
        least, most = factors.tension * surface.tension_pole().P, factors.compression * surface.axial_bound()
        outside[block] = (P[block] <= least * (1 - NO_MOMENT)) | (P[block] >= most * (1 - NO_MOMENT))
    return outside


@dataclass(frozen=True)
class _Fan:
    """The rays in the plane of each row's moment, by their tilt: 0 on the axis of P, 1 in pure bending."""

    rows: SectionRows
    materials: Materials
    loads: Loads

    def solve(self, tilt: Floats, which: Indices) -> tuple[Solution, Floats]:
        """The design moment where each ray meets the surface, and its relative surplus of axial load."""
        rows, loads = self.rows.take(which), take(self.loads, which)
        lever = np.sqrt([self.rows[row].area for row in which]) / 2
        scale = tilt * lever / np.hypot(loads.Mx, loads.My)
        rays = Loads(np.copysign(1 - tilt, loads.P), scale * loads.Mx, scale * loads.My)
        solution = solve_rays(rows, take(self.materials, which), rays)
        reach = 1 / solution.value
        solution.value[:] = tilt * lever * reach
        return solution, ((1 - tilt) * reach - np.abs(loads.P)) / reach

    def surplus(self, tilt: Floats, which: Indices) -> Floats:
        return self.solve(tilt, which)[1]


def _by_rays(fan: _Fan) -> Solution:
    start, beyond = _tilt_that_carries(fan)
    solution = Solution.unsolved(fan.rows, fan.materials)
    solution.beyond[:] = beyond
    carried = np.flatnonzero(np.isfinite(start))
    tilt = find_root(lambda tilt, rows: fan.surplus(tilt, carried[rows]), start[carried], 1.0, close_enough=_AIM)
    states, surplus = fan.solve(tilt, carried)
    good = np.flatnonzero(np.abs(surplus) <= _GREATEST_MISS)
    solution.replace_rows(carried[good], states, good)
    return solution


def _tilt_that_carries(fan: _Fan) -> tuple[Floats, Flags]:
    """A ray that reaches past the axial load, found by closing in on the highest; and the rows that have none."""
    count = len(fan.rows)
    start, beyond = np.full(count, np.nan), np.zeros(count, dtype=bool)
    rows, low, high = np.arange(count), np.zeros(count), np.ones(count)
    for _ in range(_ZOOMS):
        tilts = low[:, None] + (high - low)[:, None] * _FAN
        surplus = fan.surplus(tilts.ravel(), rows.repeat(len(_FAN))).reshape(tilts.shape)
        each, best = np.arange(len(rows)), surplus.argmax(axis=1)
        middle = np.clip(best, 1, len(_FAN) - 2)
        peak = surplus[each, best]
        # Between samples, a concave curve rises above the best by no more than it falls next to it.
        ceiling = 2 * peak - np.minimum(surplus[each, middle - 1], surplus[each, middle + 1])
        start[rows] = np.where(peak > _GREATEST_MISS, tilts[each, best], np.nan)
        beyond[rows] = peak <= _GREATEST_MISS
        undecided = beyond[rows] & (ceiling > _GREATEST_MISS)
        rows, low, high = rows[undecided], tilts[each, middle - 1][undecided], tilts[each, middle + 1][undecided]
        if len(rows) == 0:
            break
    return start, beyond
