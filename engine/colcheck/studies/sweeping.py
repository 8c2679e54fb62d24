"""Works out every standard's limit or utilisation over a grid of one or two inputs."""

import functools
import math
import operator
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from colcheck.diagnostics import refusal
from colcheck.evaluation.evaluator import Evaluator
from colcheck.evaluation.masks import holds_at
from colcheck.evaluation.run import Run
from colcheck.evaluation.values import DOUBTS, Sign, in_words, merged
from colcheck.evaluation.verdicts import judge_rows
from colcheck.inputs.table import Table
from colcheck.mechanics.nonlinear import Cantilever
from colcheck.record.comparisons import NonlinearSeries, NonlinearSweep, Quantity, Series, Sweep, Varied
from colcheck.record.nonlinear import Reference
from colcheck.rulebook.model import Rulebook
from colcheck.studies import solving
from colcheck.studies.members import member_of
from colcheck.studies.ranges import Range
from colcheck.studies.reference import parameters
from colcheck.studies.rows import Row
from colcheck.studies.versions import storey_rows, versions_of

MOST_ROWS = 250_000

_CHECKS = {"slenderness_limit": {"slenderness"}, "utilisation": {"slenderness", "strength"}}
_TELLING = (Sign.FAILED, *DOUBTS)


@dataclass(frozen=True)
class _Grid:
    """`origin` is the column as given. `positions` finds each point in `table`."""

    origin: Row
    table: Table
    positions: list[int]

    def rows(self, rulebook: Rulebook) -> list[Row]:
        evaluator = Evaluator(rulebook, self.table, self.origin.evaluator.options)
        return [Row(evaluator, position, self.origin.axis) for position in self.positions]


def sweep_row(
    run: Run,
    row: Row,
    ranges: Sequence[Range],
    rulebooks: Sequence[Rulebook],
    quantity: Quantity = "slenderness_limit",
    reference: Reference | None = None,
    shape: Cantilever | None = None,
) -> Sweep:
    """Every standard is given the same factored load: that of `row`. A `reference` adds the nonlinear limits."""
    grid = _grid(row, ranges)
    return Sweep(
        column=row.column,
        load=row.load,
        axis=row.axis,
        combined_by=run.rulebook.name if run.cases_of(int(row.table.column_of_row[row.position])) else None,
        quantity=quantity,
        varied=[_varied(each, row) for each in ranges],
        series=[_series(grid, rulebook, quantity) for rulebook in rulebooks],
        nonlinear=_nonlinear(grid.rows(run.rulebook), reference, shape) if reference else None,
    )


def _grid(row: Row, ranges: Sequence[Range]) -> _Grid:
    count, mates = math.prod(len(each.values) for each in ranges), len(storey_rows(row))
    if count * mates > MOST_ROWS:
        message = (
            f"each point checks the {mates:,} rows of this column's storey, which allows {MOST_ROWS // mates:,} points"
        )
        raise refusal(message, hint="Take fewer steps.")
    points = np.meshgrid(*(each.values for each in ranges))
    changes = (each.variable.changes(row, values.ravel()) for each, values in zip(ranges, points, strict=True))
    return _Grid(row, *versions_of(row, count, functools.reduce(operator.or_, changes)))


def _varied(span: Range, row: Row) -> Varied:
    variable = span.variable
    return Varied(key=variable.key, title=variable.title, unit=variable.unit, values=span.values, own=variable.own(row))


def _series(grid: _Grid, rulebook: Rulebook, quantity: Quantity) -> Series:
    rows, origin = grid.rows(rulebook), grid.origin
    if quantity == "utilisation" and "strength" not in rulebook.scope:
        values: list[float | None] = [None] * len(rows)
        reasons = [["strength is not checked"]] * len(rows)
    else:
        (outcome,) = judge_rows(rows[0].evaluator, _CHECKS[quantity])
        values = [row.number(quantity) for row in rows]
        marks = merged(outcome.marks, *(outcome.fields[name].marks for name in outcome.fields.keys() & {quantity}))
        telling = {in_words(each): where for each, where in marks.items() if each.sign in _TELLING}
        reasons = [
            [words for words, where in telling.items() if holds_at(where, row.position)]
            or ([_why_none(row, quantity)] if value is None else [])
            for row, value in zip(rows, values, strict=True)
        ]
    as_given = Row(Evaluator(rulebook, origin.table, origin.evaluator.options), origin.position, origin.axis)
    return Series(
        standard=rulebook.id,
        name=rulebook.name,
        values=values,
        slenderness=[row.number("slenderness") for row in rows],
        reasons=reasons,
        own_slenderness=as_given.number("slenderness"),
    )


def _why_none(row: Row, quantity: Quantity) -> str:
    if quantity == "utilisation":
        return "no utilisation can be worked out"
    return "there is no limit: the column counts as slender" if row.number("is_slender") else "no limit applies"


def _nonlinear(rows: Sequence[Row], reference: Reference, shape: Cantilever | None) -> NonlinearSweep:
    members, losses = [member_of(row, reference, shape) for row in rows], parameters().losses
    radii = [math.sqrt(row.section.inertia(row.axis) / row.section.area) for row in rows]
    answers = solving.limits(members * len(losses), [loss for loss in losses for _ in members])
    series = []
    for place, loss in enumerate(losses):
        its = answers[place * len(rows) : (place + 1) * len(rows)]
        series.append(
            NonlinearSeries(
                loss=loss,
                values=[each.figures.length / r if each.figures else None for each, r in zip(its, radii, strict=True)],
                statuses=[each.status for each in its],
                reasons=[member.reasons for member in members],
            )
        )
    models = (member.model for member in members if member.model)
    kinds = {(each.shape, each.held_sideways, each.high_strength): each for each in models}
    return NonlinearSweep(reference=reference, models=list(kinds.values()), series=series)
