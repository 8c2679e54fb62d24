"""Analyses many members in one call. What they share is solved once, and the worse sense of bending counts."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from colcheck.mechanics import nonlinear
from colcheck.record.nonlinear import Capacity, Status
from colcheck.studies.members import Member

Figures = TypeVar("Figures")


@dataclass(frozen=True)
class Answer(Generic[Figures]):
    status: Status
    figures: Figures | None = None


def capacities(members: Sequence[Member], lengths: Sequence[float]) -> list[Answer[nonlinear.Capacity]]:
    return _solve(nonlinear.capacities, members, [(length,) for length in lengths], lambda found: found.moment)


def limits(members: Sequence[Member], losses: Sequence[float]) -> list[Answer[nonlinear.Limit]]:
    return _solve(nonlinear.limits, members, [(loss,) for loss in losses], lambda found: found.length)


def responses(members: Sequence[Member]) -> list[Answer[nonlinear.DeflectedShape]]:
    """Each at its own length, under its own first-order moment."""
    own = [(each.model.effective_length, each.model.first_order_moment) if each.model else () for each in members]
    return _solve(nonlinear.responses, members, own, lambda found: -found.greatest_moment)


def recorded(answer: Answer[nonlinear.Capacity]) -> Capacity:
    if (found := answer.figures) is None:
        return Capacity(status=answer.status)
    return Capacity(
        status=answer.status,
        moment=found.moment,
        section_moment=found.section_moment,
        loss=found.loss,
        more_moment=found.shape.greatest_moment / found.moment - 1 if found.moment > 0 else None,
        failure=found.failure.value,
        needs_moment=found.needs_moment,
    )


def _solve(
    solver: Callable[..., list[nonlinear.Result[Figures]]],
    members: Sequence[Member],
    arguments: Sequence[tuple[float, ...]],
    merit: Callable[[Figures], float],
) -> list[Answer[Figures]]:
    asked = [[(case, *its) for case in member.cases] for member, its in zip(members, arguments, strict=True)]
    distinct = list(dict.fromkeys(question for questions in asked for question in questions))
    results = dict(zip(distinct, solver(*zip(*distinct, strict=True)), strict=True)) if distinct else {}

    def worst(senses: list[nonlinear.Result[Figures]]) -> Answer[Figures]:
        result = min(senses, key=lambda each: -math.inf if each.figures is None else merit(each.figures))
        return Answer(result.status.value, result.figures)

    return [
        worst([results[question] for question in questions]) if questions else Answer(member.obstacle)
        for member, questions in zip(members, asked, strict=True)
    ]
