"""Points on the equilibrium path of a member, whatever its kind. NaN marks a row that did not converge."""

import numpy as np

from colcheck.mechanics.arrays import Floats, Indices, take
from colcheck.mechanics.nonlinear.members import Members
from colcheck.mechanics.nonlinear.searches import find_first_root, find_peak
from colcheck.mechanics.roots import find_root

AIM, GREATEST_MISS = 1e-6, 1e-4
"""How closely a search tries to meet a length, and how closely it must, as shares of that length."""


def find_longest(members: Members, moment: Floats) -> tuple[Floats, Floats]:
    """The progress and the length of the longest member that carries the moment; no length if its ends do not hold."""
    length, progress = np.zeros((2, len(moment)))
    held = np.flatnonzero(members.ends_hold(moment))

    def length_at(progress: Floats, rows: Indices) -> Floats:
        return take(members, held[rows]).length(moment[held[rows]], progress)

    if len(held):
        progress[held], length[held] = find_peak(length_at, len(held))
    return progress, length


def find_progress(members: Members, moment: Floats, length: Floats, peak: Floats) -> Floats:
    """The stable state at a length that the path reaches by its `peak`."""

    def surplus(progress: Floats, rows: Indices) -> Floats:
        return take(members, rows).length(moment[rows], progress) - length[rows]

    progress = np.full(len(moment), members.START)
    bent = np.flatnonzero(~members.stay_straight(moment))
    if len(bent):
        scale = length_scale(members, length)[bent]
        found = find_first_root(lambda trial, rows: surplus(trial, bent[rows]), members.START, peak[bent], AIM * scale)
        found_or_start = np.nan_to_num(found, nan=members.START)
        progress[bent] = np.where(np.abs(surplus(found_or_start, bent)) <= GREATEST_MISS * scale, found, np.nan)
    return progress


def find_easiest_moment(members: Members) -> tuple[Floats, Floats]:
    """The first-order moment that allows the longest member, and that length. It offsets bars that lie to one side."""

    def longest(share: Floats, rows: Indices) -> Floats:
        some = take(members, rows)
        return find_longest(some, share * some.section_moment)[1]

    share, length = find_peak(longest, len(members.P))
    return share * members.section_moment, length


def find_greatest_moment(members: Members, length: Floats, carried: Floats, ends: tuple[Floats, Floats]) -> Floats:
    """Between the section's moment and one that is `carried`. `ends` are the longest members under those two."""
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
    return (1 - root_of_loss**2) * Md


def length_scale(members: Members, length: Floats) -> Floats:
    """What a miss is measured against: the length, unless that is next to nothing."""
    return np.maximum(length, 0.01 * members.buckling_length)
