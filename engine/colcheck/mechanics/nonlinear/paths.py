"""Points on the equilibrium path of a member, whatever its kind. NaN marks a row with no answer."""

from typing import NamedTuple

import numpy as np

from colcheck.mechanics.arrays import Flags, Floats, Indices, take
from colcheck.mechanics.nonlinear.members import Members
from colcheck.mechanics.nonlinear.searches import find_first_root, find_peak
from colcheck.mechanics.roots import find_root

AIM, GREATEST_MISS = 1e-6, 1e-4
"""How closely a search tries to meet a length, and how closely it must, as shares of that length."""
_SAFE_SIDE = 1 - 1e-12
"""Where the longest member drops suddenly as the moment rises, this keeps the moment before the drop."""


class GreatestMoment(NamedTuple):
    moment: Floats
    stands: Flags
    """False where it has been shown that no moment is carried."""
    needs_moment: Flags


def find_longest(members: Members, moment: Floats) -> tuple[Floats, Floats]:
    """The progress and the length of the longest member that carries the moment; no length if its ends do not hold."""
    progress, length = np.zeros((2, len(moment)))
    held = np.flatnonzero(members.ends_hold(moment))

    def length_at(progress: Floats, rows: Indices) -> Floats:
        return take(members, held[rows]).length(moment[held[rows]], progress)

    if len(held):
        progress[held], length[held] = find_peak(length_at, len(held))
    return progress, np.where(np.isnan(moment), np.nan, length)


def find_progress(members: Members, moment: Floats, length: Floats, peak: Floats, wanted: Flags) -> Floats:
    """The stable state at a length that the path reaches by its `peak`."""
    progress = np.where(wanted, members.START, np.nan)
    bent = np.flatnonzero(wanted & ~members.stay_straight(moment))

    def surplus(progress: Floats, rows: Indices) -> Floats:
        return take(members, bent[rows]).length(moment[bent[rows]], progress) - length[bent[rows]]

    if len(bent):
        scale = length_scale(members, length)[bent]
        found = find_first_root(surplus, members.START, peak[bent], AIM * scale)
        miss = np.abs(surplus(np.nan_to_num(found), np.arange(len(bent))))
        progress[bent] = np.where(miss <= GREATEST_MISS * scale, found, np.nan)
    return progress


def find_greatest_moment(members: Members, length: Floats, wanted: Flags) -> GreatestMoment:
    """It lies between Md and a moment that is known to be carried: nearly always, none at all."""
    Md, carried = members.section_moment, np.zeros(len(length))
    under_Md, under_carried = find_longest(members, Md)[1], find_longest(members, carried)[1]
    stands = wanted & (Md > 0) & members.ends_hold(Md)

    needs_moment = falls_short(members, under_carried, length) | ~members.ends_hold(carried)
    if len(rows := np.flatnonzero(stands & needs_moment)):
        carried[rows], under_carried[rows] = _find_easiest_moment(take(members, rows))

    loses = falls_short(members, under_Md, length)
    stands &= ~(loses & falls_short(members, under_carried, length))
    moment = np.where(stands & np.isfinite(under_Md), Md, np.nan)
    if len(rows := np.flatnonzero(stands & loses)):
        ends = under_Md[rows], under_carried[rows]
        moment[rows] = _find_moment_between(take(members, rows), length[rows], carried[rows], ends)
    return GreatestMoment(moment, stands, needs_moment)


def falls_short(members: Members, longest: Floats, length: Floats) -> Flags:
    """By more than a search may miss, so that a member exactly at its capacity stands."""
    return longest < length - AIM * length_scale(members, length)


def length_scale(members: Members, length: Floats) -> Floats:
    """What a miss is measured against: the length, unless that is next to nothing."""
    return np.maximum(length, 0.01 * members.buckling_length)


def _find_easiest_moment(members: Members) -> tuple[Floats, Floats]:
    """The first-order moment that allows the longest member, and that length. It offsets bars that lie to one side."""

    def longest(share: Floats, rows: Indices) -> Floats:
        some = take(members, rows)
        return find_longest(some, share * some.section_moment)[1]

    share, length = find_peak(longest, len(members.P))
    return share * members.section_moment, length


def _find_moment_between(members: Members, length: Floats, carried: Floats, ends: tuple[Floats, Floats]) -> Floats:
    """`ends` are the lengths of the longest members under Md and under the moment that is carried."""
    Md = members.section_moment

    # The longest member grows about as the root of the loss, so in that variable the search is nearly straight.
    def surplus(root_of_loss: Floats, rows: Indices) -> Floats:
        return find_longest(take(members, rows), (1 - root_of_loss**2) * Md[rows])[1] - length[rows]

    root_of_loss = find_root(
        surplus,
        0.0,
        np.sqrt(1 - carried / Md),
        close_enough=AIM * length_scale(members, length),
        end_values=(ends[0] - length, ends[1] - length),
    )
    return _SAFE_SIDE * (1 - root_of_loss**2) * Md
