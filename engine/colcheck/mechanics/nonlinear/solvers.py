"""The three questions asked of members of one kind. Each row gets its figures, or the reason why it has none."""

import numpy as np

from colcheck.mechanics.arrays import Flags, Floats, take
from colcheck.mechanics.nonlinear import paths
from colcheck.mechanics.nonlinear.curves import mirror
from colcheck.mechanics.nonlinear.members import Members
from colcheck.mechanics.nonlinear.results import Capacity, DeflectedShape, Failure, Limit, Status


def solve_limits(members: Members, loss: Floats) -> list[Limit | Status]:
    Md = members.section_moment
    moment = (1 - loss) * Md
    progress, longest = paths.find_longest(members, moment)
    length = np.minimum(longest, members.buckling_length)
    answers: list[Limit | Status] = [*_statuses(no_equilibrium=~members.ends_hold(moment))]

    rows = np.flatnonzero(members.ends_hold(moment) & np.isfinite(length))
    unstable = ((progress < 1) & (loss > 0)) | (length < longest)
    failures = _failures(take(members, rows), moment[rows], progress[rows], unstable[rows])
    for row, failure in zip(rows, failures, strict=True):
        answers[row] = Limit(float(length[row]), float(moment[row]), float(Md[row]), failure)
    return answers


def solve_capacities(members: Members, length: Floats) -> list[Capacity | Status]:
    Md, buckles = members.section_moment, length >= members.buckling_length
    least_length = length - paths.AIM * paths.length_scale(members, length)

    # Bracket the capacity between Md and a moment that is carried: nearly always, none at all.
    carried = np.zeros_like(Md)
    under_Md, under_carried = paths.find_longest(members, Md)[1], paths.find_longest(members, carried)[1]
    needs_moment = (under_carried < least_length) | ~members.ends_hold(carried)
    possible = members.ends_hold(Md) & (Md > 0) & ~buckles
    if len(rows := np.flatnonzero(possible & needs_moment)):
        carried[rows], under_carried[rows] = paths.find_easiest_moment(take(members, rows))
    lossless = possible & (under_Md >= least_length)
    possible &= lossless | ~(under_carried < least_length)

    moment = np.where(lossless, Md, np.nan)
    if len(rows := np.flatnonzero(possible & ~lossless)):
        ends = under_Md[rows], under_carried[rows]
        moment[rows] = paths.find_greatest_moment(take(members, rows), length[rows], carried[rows], ends)

    progress, longest = paths.find_longest(members, moment)
    converged = np.abs(longest - length) <= paths.GREATEST_MISS * paths.length_scale(members, length)
    if len(rows := np.flatnonzero(lossless)):
        progress[rows] = paths.find_progress(take(members, rows), Md[rows], length[rows], progress[rows])
        converged[rows] = np.isfinite(progress[rows])

    answers: list[Capacity | Status] = [*_statuses(no_equilibrium=~possible, buckles=buckles)]
    rows = np.flatnonzero(possible & converged & np.isfinite(moment))
    state = take(members, rows), moment[rows], progress[rows]
    failures = _failures(*state, unstable=(progress < 1)[rows] & ~lossless[rows])
    for row, failure, shape in zip(rows, failures, _shapes(*state, length[rows]), strict=True):
        answers[row] = Capacity(float(moment[row]), float(Md[row]), failure, shape, bool(needs_moment[row]))
    return answers


def solve_responses(members: Members, length: Floats, moment: Floats) -> list[DeflectedShape | Status]:
    peak, longest = paths.find_longest(members, moment)
    buckles = length >= members.buckling_length
    # A member that is exactly at its capacity must stand, though that capacity was found only so closely.
    too_long = length > longest + paths.AIM * paths.length_scale(members, length)
    no_equilibrium = too_long | ~members.ends_hold(moment)
    answers: list[DeflectedShape | Status] = [*_statuses(no_equilibrium, buckles)]

    progress = np.full(len(moment), np.nan)
    rows = np.flatnonzero(~buckles & ~no_equilibrium & np.isfinite(longest))
    progress[rows] = paths.find_progress(take(members, rows), moment[rows], length[rows], peak[rows])

    rows = np.flatnonzero(np.isfinite(progress))
    for row, shape in zip(rows, _shapes(take(members, rows), moment[rows], progress[rows], length[rows]), strict=True):
        answers[row] = shape
    return answers


def _statuses(no_equilibrium: Flags, buckles: Flags | bool = False) -> list[Status]:
    """A row counts as not converged until figures take the place of its status."""
    statuses = np.select([buckles, no_equilibrium], [Status.BUCKLES, Status.NO_EQUILIBRIUM], Status.NOT_CONVERGED)
    return [Status(status) for status in statuses.tolist()]


def _shapes(members: Members, moment: Floats, progress: Floats, length: Floats) -> list[DeflectedShape]:
    if len(moment) == 0:
        return []
    position, *diagrams = members.diagrams(moment, progress)
    return [DeflectedShape(*lines) for lines in zip(position * length[:, None], *diagrams, strict=True)]


def _failures(members: Members, moment: Floats, progress: Floats, unstable: Flags) -> list[Failure]:
    """Instability, or else the way that the section fails in whichever sense has been used up."""
    if len(moment) == 0:
        return []
    curves, line, total = members.curves, members.line, members.diagrams(moment, progress).total_moment
    in_reverse = total.min(axis=1) - curves.least[line] < curves.greatest[line] - total.max(axis=1)
    failing = np.where(in_reverse, mirror(line), line).tolist()
    return [Failure.INSTABILITY if flag else curves.failure(one) for flag, one in zip(unstable, failing, strict=True)]
