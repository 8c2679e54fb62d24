"""The three questions asked of members of one kind. Each row gets its figures, or the reason why it has none."""

import numpy as np

from colcheck.mechanics.arrays import Flags, Floats, take
from colcheck.mechanics.nonlinear import paths
from colcheck.mechanics.nonlinear.curves import mirror
from colcheck.mechanics.nonlinear.members import Members
from colcheck.mechanics.nonlinear.results import Capacity, DeflectedShape, Failure, Figures, Limit, Status


def solve_limits(members: Members, loss: Floats) -> list[Limit | Status]:
    Md = members.section_moment
    moment = (1 - loss) * Md
    peak, longest = paths.find_longest(members, moment)
    # A section whose bars have yielded under P can stiffen as it bends. That is no help to the straight column.
    length = np.minimum(longest, (1 - paths.AIM) * members.buckling_length)
    unstable = ((peak < 1) & (loss > 0)) | (length < longest)
    stands = members.ends_hold(moment)

    rows = np.flatnonzero(stands & np.isfinite(length))
    failures = _failures(take(members, rows), moment[rows], peak[rows], unstable[rows])
    figures = {
        row: Limit(float(length[row]), float(moment[row]), float(Md[row]), failure)
        for row, failure in zip(rows.tolist(), failures, strict=True)
    }
    return _answers(figures, stands, buckles=np.zeros_like(stands))


def solve_capacities(members: Members, length: Floats) -> list[Capacity | Status]:
    Md, buckles = members.section_moment, length >= members.buckling_length
    moment, stands, needs_moment = paths.find_greatest_moment(members, length, wanted=~buckles)
    peak, longest = paths.find_longest(members, moment)

    # The member is at the peak of its path, unless a longer one would carry as much: when nothing is lost, or when an
    # unsymmetrical one is about to snap through to its weaker side.
    miss = paths.GREATEST_MISS * paths.length_scale(members, length)
    short_of_peak = stands & (longest > length + miss)
    at_peak = stands & (np.abs(longest - length) <= miss)
    progress = np.where(at_peak, peak, paths.find_progress(members, moment, length, peak, wanted=short_of_peak))
    unstable = (moment < Md) & ((peak < 1) | short_of_peak)

    rows = np.flatnonzero(np.isfinite(progress))
    state = take(members, rows), moment[rows], progress[rows]
    failures, shapes = _failures(*state, unstable[rows]), _shapes(*state, length[rows])
    figures = {
        row: Capacity(float(moment[row]), float(Md[row]), failure, shape, bool(needs_moment[row]))
        for row, failure, shape in zip(rows.tolist(), failures, shapes, strict=True)
    }
    return _answers(figures, stands, buckles)


def solve_responses(members: Members, length: Floats, moment: Floats) -> list[DeflectedShape | Status]:
    buckles = length >= members.buckling_length
    peak, longest = paths.find_longest(members, moment)
    stands = members.ends_hold(moment) & ~paths.falls_short(members, longest, length)
    progress = paths.find_progress(members, moment, length, peak, wanted=stands & ~buckles & np.isfinite(longest))

    rows = np.flatnonzero(np.isfinite(progress))
    shapes = _shapes(take(members, rows), moment[rows], progress[rows], length[rows])
    return _answers(dict(zip(rows.tolist(), shapes, strict=True)), stands, buckles)


def _answers(figures: dict[int, Figures], stands: Flags, buckles: Flags) -> list[Figures | Status]:
    """A member with no figures that was not shown to fall is one that did not converge."""

    def reason(row: int) -> Status:
        if buckles[row]:
            return Status.BUCKLES
        return Status.NOT_CONVERGED if stands[row] else Status.NO_EQUILIBRIUM

    return [figures[row] if row in figures else reason(row) for row in range(len(stands))]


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
    reserve, reverse_reserve = curves.greatest[line] - total.max(axis=1), total.min(axis=1) - curves.least[line]
    failing = np.where(reverse_reserve < reserve, mirror(line), line).tolist()
    return [Failure.INSTABILITY if flag else curves.failure(one) for flag, one in zip(unstable, failing, strict=True)]
