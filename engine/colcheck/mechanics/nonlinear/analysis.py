"""The public calls: a sequence of cases in, a result for each out.

A number may be one for all cases, or one for each. A `resolution` of 2 halves every step, of the moment-curvature
curve and along the member. An argument that makes no sense is a ValueError; a column that does not stand is a status.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from colcheck.mechanics.arrays import Floats, Indices, frozen, per_row, solving, take
from colcheck.mechanics.nonlinear.braced import BracedColumns
from colcheck.mechanics.nonlinear.cantilevers import TIP_RATIO_AND_SAG, Cantilevers
from colcheck.mechanics.nonlinear.cases import Braced, Column, CrossSection, ReinforcedSection
from colcheck.mechanics.nonlinear.curves import Curves
from colcheck.mechanics.nonlinear.members import Members
from colcheck.mechanics.nonlinear.planes import squash_load
from colcheck.mechanics.nonlinear.results import (
    Capacity,
    DeflectedShape,
    Figures,
    Limit,
    MomentCurvature,
    Result,
    Status,
)
from colcheck.mechanics.nonlinear.solvers import solve_capacities, solve_limits, solve_responses
from colcheck.mechanics.nonlinear.symmetry import plane_of

_STEPS_ALONG_MEMBER = 48
_ALL_BUT = 1 - 1e-6
"""Nearer to the squash load than this, what is left for bending is lost in rounding."""
_BLOCK = 128
"""Members solved together: few enough for the working arrays to stay small, however long the sweep."""


@solving()
def moment_curvatures(
    sections: Sequence[CrossSection], P: ArrayLike, *, resolution: int = 1
) -> list[Result[MomentCurvature]]:
    """At constant P, in both senses, up to crushing or the far bar's strain limit."""
    curves, lines, refusals = _trace(sections, per_row(P, len(sections)).tolist(), resolution)
    answers: dict[int, MomentCurvature | Status] = {**refusals}
    for row, line in lines.items():
        points = frozen(curves.curvature[line]), frozen(curves.moment[line])
        answers[row] = MomentCurvature(*points, curves.failure(line), curves.failure(line + 1))
    return _results(sections, answers)


def limits(columns: Sequence[Column], loss: ArrayLike, *, resolution: int = 1) -> list[Result[Limit]]:
    """The greatest effective length at which each column carries the first-order moment (1 - loss) * Md."""
    losses = _checked("a loss", loss, len(columns), below=1)
    return _analyse(columns, resolution, lambda members, rows: solve_limits(members, losses[rows]))


def capacities(columns: Sequence[Column], length: ArrayLike, *, resolution: int = 1) -> list[Result[Capacity]]:
    """The greatest first-order moment that each column carries at an effective length, and how it then fails."""
    lengths = _checked("a length", length, len(columns))
    return _analyse(columns, resolution, lambda members, rows: solve_capacities(members, lengths[rows]))


def responses(
    columns: Sequence[Column], length: ArrayLike, moment: ArrayLike, *, resolution: int = 1
) -> list[Result[DeflectedShape]]:
    """The stable shape of each column at an effective length, given the size of its greatest first-order moment."""
    lengths, moments = _checked("a length", length, len(columns)), _checked("a moment", moment, len(columns))
    return _analyse(columns, resolution, lambda members, rows: solve_responses(members, lengths[rows], moments[rows]))


class _Traced(NamedTuple):
    """The line in the table of each row that has a curve, and why each of the others has none."""

    curves: Curves
    lines: dict[int, int]
    refusals: dict[int, Status]


@solving()
def _analyse(
    columns: Sequence[Column], resolution: int, solve: Callable[[Members, Indices], Sequence[Figures | Status]]
) -> list[Result[Figures]]:
    sections = [column.section for column in columns]
    traced = _trace(sections, [column.P for column in columns], resolution)
    answers: dict[int, Figures | Status] = {**traced.refusals}
    for rows, members in _by_kind(columns, traced, _STEPS_ALONG_MEMBER * resolution):
        for block in np.array_split(np.arange(len(rows)), math.ceil(len(rows) / _BLOCK)):
            answers.update(zip(rows[block].tolist(), solve(take(members, block), rows[block]), strict=True))
    return _results(sections, answers)


def _trace(sections: Sequence[CrossSection], P: Sequence[float], resolution: int) -> _Traced:
    """Cases that share a section and a load share a curve."""
    if resolution < 1:
        raise ValueError(f"the resolution must be a whole number from 1 up, not {resolution}")
    cases = dict(enumerate(zip(sections, P, strict=True)))
    refusals = {row: status for row, case in cases.items() if (status := _refusal(*case))}
    distinct = dict.fromkeys(case for row, case in cases.items() if row not in refusals)
    curves = Curves.of([section for section, _ in distinct], np.array([load for _, load in distinct]), resolution)

    line_of = {case: 2 * place for place, case in enumerate(distinct) if curves.converged[2 * place]}
    lines = {row: line_of[case] for row, case in cases.items() if case in line_of}
    return _Traced(curves, lines, {row: refusals.get(row, Status.NOT_CONVERGED) for row in cases if row not in lines})


def _refusal(section: CrossSection, P: float) -> Status | None:
    if not math.isfinite(P):
        raise ValueError(f"P must be a number, not {P}")
    if P <= 0:
        return Status.NOT_IN_COMPRESSION
    if isinstance(section, ReinforcedSection) and _ALL_BUT * squash_load(section) <= P:
        return Status.ABOVE_SQUASH_LOAD
    return None


def _by_kind(columns: Sequence[Column], traced: _Traced, steps: int) -> Iterator[tuple[Indices, Members]]:
    def loading(rows: list[int]) -> tuple[Curves, Indices, Floats]:
        P = np.array([columns[row].P for row in rows], dtype=np.float64)
        return traced.curves, np.array([traced.lines[row] for row in rows]), P

    members = {row: columns[row].member for row in traced.lines}
    braced = {row: member.ratio for row, member in members.items() if isinstance(member, Braced)}
    free = {row: TIP_RATIO_AND_SAG[member] for row, member in members.items() if not isinstance(member, Braced)}
    if braced:
        yield np.array([*braced]), BracedColumns(*loading([*braced]), frozen([*braced.values()]), steps)
    if free:
        tip_ratio, sag = frozen([*free.values()]).T
        yield np.array([*free]), Cantilevers(*loading([*free]), tip_ratio, steps, sag)


def _results(sections: Sequence[CrossSection], answers: dict[int, Figures | Status]) -> list[Result[Figures]]:
    plane = cache(plane_of)
    return [
        Result(answer, plane(section), None)
        if isinstance(answer := answers[row], Status)
        else Result(Status.SOLVED, plane(section), answer)
        for row, section in enumerate(sections)
    ]


def _checked(name: str, values: ArrayLike, count: int, below: float = math.inf) -> Floats:
    checked = per_row(values, count)
    if len(wrong := checked[~((checked >= 0) & (checked < below))]):
        bounds = "from zero up" if below == math.inf else f"from zero up to but not including {below}"
        raise ValueError(f"{name} must be a number {bounds}, not {wrong[0]}")
    return checked
