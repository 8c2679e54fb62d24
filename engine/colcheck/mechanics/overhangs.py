"""The weakest of several failure states on one line.

The failure surface of a lopsided section is not quite convex. It has small pleats, and with steel that yields late its
compression pole leans over like a spike. A line can then leave the surface, enter it and leave again. What counts is
the first exit, so Newton's method is started again from either side of the state found, and from all round the spike.
"""

import numpy as np

from colcheck.mechanics.arrays import Flags, Floats, Indices, PerRow, per_row, take
from colcheck.mechanics.materials import StressBlock
from colcheck.mechanics.searches import newton_from
from colcheck.mechanics.solution import Solution
from colcheck.mechanics.solver import Loads, accept, blocks_with_targets
from colcheck.mechanics.targets import Level, Ray, Target

_EITHER_SIDE = np.array([-0.8, -0.35, -0.12, 0.12, 0.35, 0.8])
_ALL_ROUND = np.linspace(0, 2 * np.pi, 12, endpoint=False)
_CLOSELY_ROUND = np.linspace(0, 2 * np.pi, 60, endpoint=False)
_UP_THE_SPIKE = (0.55, 0.6, 0.65, 0.75, 0.9, 0.99)
"""Compressed shares to start from, for a ray that no other search could place."""
_CLEARLY = 1e-9


def take_first_exit_of_rays(solution: Solution, loads: Loads, wanted: Flags) -> None:
    wanted = wanted & solution.rows.are_lopsided
    concrete = solution.materials.concrete
    if isinstance(concrete, StressBlock):
        foot = 1 / (1 + concrete.depth_ratio)  # where the block first covers the section, and the spike begins
        on_spike = np.flatnonzero(wanted & ~(solution.compressed_share < foot))
        _restart(solution, Ray, loads, on_spike, _ALL_ROUND, 0.99 * foot)
    for share in _UP_THE_SPIKE:
        _restart(solution, Ray, loads, np.flatnonzero(wanted & np.isnan(solution.value)), _CLOSELY_ROUND, share)
    _restart(solution, Ray, loads, _near_pleats(solution, loads), _EITHER_SIDE)


def take_first_exit_of_levels(solution: Solution, loads: Loads) -> None:
    _restart(solution, Level, loads, _near_pleats(solution, loads), _EITHER_SIDE)


def _near_pleats(solution: Solution, loads: Loads) -> Indices:
    """The solved rows of lopsided sections, but for those that bend in a plane of symmetry."""
    rows = np.flatnonzero(solution.rows.are_lopsided & np.isfinite(solution.angle))
    square_on = np.abs(np.sin(2 * solution.angle[rows])) < _CLEARLY
    return rows[~(loads.are_uniaxial[rows] & square_on)]


def _restart(
    solution: Solution, line: type[Target], loads: Loads, rows: Indices, offsets: Floats, share: PerRow | None = None
) -> None:
    """From each offset to the angle found, at the share given or else at the one found. Keeps any weaker state."""
    if len(rows) == 0:
        return
    each, offset = rows.repeat(len(offsets)), np.tile(offsets, len(rows))
    angle = solution.angle[each]
    start = per_row(solution.compressed_share if share is None else share, len(solution.rows))[each]
    rivals = Solution.unsolved(solution.rows.take(each), take(solution.materials, each))
    for block, surface, target in blocks_with_targets(rivals, line, take(loads, each), np.arange(len(each))):
        turn = np.nan_to_num(target.compass.angle_to(angle[block])) + offset[block]
        aside = target.turned(np.cos(turn), np.sin(turn))
        accept(rivals, block, surface, aside, *newton_from(surface, aside, start[block]))

    weakness = np.nan_to_num(line.weakness(rivals.value)).reshape(len(rows), -1)
    weaker = np.flatnonzero(weakness.max(axis=1) > (1 + _CLEARLY) * np.nan_to_num(line.weakness(solution.value[rows])))
    solution.replace_rows(rows[weaker], rivals, weaker * len(offsets) + weakness[weaker].argmax(axis=1))
