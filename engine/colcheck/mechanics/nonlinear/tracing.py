"""Moment-curvature from zero curvature to failure, with the points crowded where the curve turns.

A member that loses 5 % lives on the last 5 % of the curve, and often buckles just as a layer of bars yields. Evenly
spaced points would cut that corner off.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from colcheck.mechanics.arrays import Flags, Floats
from colcheck.mechanics.nonlinear.cases import CrossSection, ElasticSection, ReinforcedSection
from colcheck.mechanics.nonlinear.planes import LoadedSections, in_blocks

_FIRST_POINTS, _ROUNDS, _POINTS_A_ROUND = 16, 4, 12
_ALMOST_STRAIGHT, _FIRST_STEP = 1e-12, 2e-4
"""Shares of the curvature at failure. The first step is short enough for its chord to be the tangent."""


class Branches(NamedTuple):
    """One line a section, in its own sense only. A line with a NaN in it did not converge."""

    curvature: Floats
    moment: Floats
    crushes: Flags


def trace(sections: Sequence[CrossSection], P: Floats, resolution: int) -> Branches:
    points = 1 + (_FIRST_POINTS + _ROUNDS * _POINTS_A_ROUND) * resolution
    curvature, moment = np.empty((2, len(sections), points))
    crushes = np.full(len(sections), True)

    for row, section in enumerate(sections):
        if isinstance(section, ElasticSection):
            moment[row] = np.linspace(0, section.resistance, points)
            curvature[row] = moment[row] / section.stiffness

    reinforced = {row: section for row, section in enumerate(sections) if isinstance(section, ReinforcedSection)}
    if reinforced:
        places = np.array(list(reinforced))
        for block, loaded in in_blocks(list(reinforced.values()), P[places]):
            rows = places[block]
            curvature[rows], moment[rows], crushes[rows] = _trace_block(loaded, resolution)
    return Branches(curvature, moment, crushes)


def _trace_block(sections: LoadedSections, resolution: int) -> Branches:
    last_curvature, last_moment, crushes = sections.ultimate()
    shares = np.linspace(_FIRST_STEP ** (1 / 3), 1, _FIRST_POINTS * resolution) ** 3
    curvature = np.outer(last_curvature, [_ALMOST_STRAIGHT, *shares])
    moment = np.column_stack([sections.moment_at(curvature[:, :-1]), last_moment])
    curvature[:, 0] = 0

    for _ in range(_ROUNDS):
        added = _worst_corners(curvature, moment, _POINTS_A_ROUND * resolution)
        curvature, moment = np.hstack([curvature, added]), np.hstack([moment, sections.moment_at(added)])
        order = curvature.argsort(axis=1)
        curvature, moment = np.take_along_axis(curvature, order, 1), np.take_along_axis(moment, order, 1)
    return Branches(curvature, moment, crushes)


def _worst_corners(curvature: Floats, moment: Floats, count: int) -> Floats:
    """Where the chords on either side of a step, produced, meet farthest from its own chord: at a kink, on it."""
    step = np.diff(curvature)
    slope = np.diff(moment) / step
    turn = np.abs(np.diff(slope)) + 1e-6 * slope.mean(axis=1, keepdims=True)  # a straight stretch splits in half
    before, after = np.hstack([turn[:, :1], turn]), np.hstack([turn, turn[:, -1:]])
    share = after / (before + after)
    # Errors at the top of the curve cost the most, but the foot sets the stiffness of the most slender members.
    gap = step * share * before / np.sqrt(moment[:, 1:] - moment[:, :1] + 1e-9 * np.ptp(moment, axis=1, keepdims=True))
    corners = curvature[:, :-1] + step * share.clip(0.05, 0.95)
    return np.take_along_axis(corners, gap.argsort(axis=1)[:, -count:], 1)
