"""Verdicts for rows and for columns, on arrays. Doubt never passes."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from colcheck.evaluation.evaluator import Evaluator
from colcheck.evaluation.masks import Mask, any_of, as_mask, both, outside, spread
from colcheck.evaluation.sources import UNTRUSTED
from colcheck.evaluation.storeys import reach
from colcheck.evaluation.values import DOUBTS, GAPS, Marks, Sign, Value, mark, marked, merged, only_on, without
from colcheck.inputs.table import Flags, Floats, Indices, Table
from colcheck.language.expressions import Name
from colcheck.language.operations import at_most
from colcheck.record.base import VERDICTS
from colcheck.rulebook.vocabulary import AXES, RESULTS

Verdicts = NDArray[np.int8]

LIMIT_ONLY, PASS, INCOMPLETE, FAIL = range(len(VERDICTS))

_BIAXIAL_FIELDS = {
    "design_moment": "biaxial_moment",
    "moment_capacity": "biaxial_capacity",
    "axial_limit": "axial_limit",
    "utilisation": "biaxial_utilisation",
}
_AXIS_FIELDS = {name: name for name, result in RESULTS.items() if result.per_axis or name == "axial_limit"}
# No verdict without the first two. A capacity may not apply, but must not be in doubt.
_MUST_BE_KNOWN = ("is_slender", "utilisation")
_MUST_BE_CERTAIN = ("moment_capacity",)


@dataclass(frozen=True)
class RowOutcome:
    """The results about one axis. `rows` are those of the columns that are checked about it."""

    axis: str
    rows: Flags
    names: Mapping[str, str]
    fields: Mapping[str, Value]
    marks: Marks
    verdicts: Verdicts

    def numbers(self, field: str) -> Floats:
        """A field for every row, NaN where it has no value."""
        value = self.fields.get(field, Value(np.nan))
        return np.broadcast_to(np.where(value.gap, np.nan, value.data), self.rows.shape)


@dataclass(frozen=True)
class ColumnOutcome:
    """Masks here run over columns, except those of `row_marks`: what detailing and storey checks found on each row."""

    marks: Marks
    row_marks: Marks
    verdicts: Verdicts
    governing_row: Indices
    governing_outcome: Indices


def judge_rows(evaluator: Evaluator, checks: Collection[str], unwanted: Collection[str] = ()) -> list[RowOutcome]:
    """Fields that are `unwanted` are not worked out."""
    of_axis, of_both = (
        {key: name for key, name in fields.items() if key not in unwanted} for fields in (_AXIS_FIELDS, _BIAXIAL_FIELDS)
    )
    table = evaluator.table
    checked = {axis: table.is_checked_about(axis) for axis in AXES}
    outcomes, classified = [], []
    for axis in (axis for axis in AXES if checked[axis].any()):
        classified.append(_checks(evaluator, axis, {"slenderness"}.intersection(checks)))
        marks = merged(classified[-1], _checks(evaluator, axis, {"strength"}.intersection(checks)))
        outcomes.append(_outcome(evaluator, axis, checked[axis], of_axis, marks, checks))
    if "biaxial" in checks and (rows := checked["x"] & checked["y"]).any():
        marks = merged(*classified, _checks(evaluator, "", {"biaxial"}))
        outcomes.append(_outcome(evaluator, "xy", rows, of_both, marks, checks))
    return outcomes


def judge_columns(evaluator: Evaluator, outcomes: list[RowOutcome], checks: Collection[str]) -> ColumnOutcome:
    table = evaluator.table
    of_storeys = merged(
        *(
            only_on(_checks(evaluator, outcome.axis, {"storey"}.intersection(checks)), as_mask(outcome.rows))
            for outcome in outcomes
            if outcome.axis in AXES
        )
    )
    of_columns = merged(_checks(evaluator, "", {"detailing"}.intersection(checks)), *_ignored_inputs(table, checks))
    row_marks = _settled(merged(of_storeys, of_columns), table)
    marks = dict(_per_column(merged(row_marks, *(outcome.marks for outcome in outcomes)), table))
    for each in (each for each in of_storeys if each.sign is Sign.FAILED and each in marks):
        marks[each] = reach(marks[each], table.group_of_column)
    verdicts = _verdicts(marks, len(table.column_ids), PASS if "strength" in checks else LIMIT_ONLY)
    return ColumnOutcome(marks, row_marks, verdicts, *_governing(table, outcomes, row_marks))


def _governing(table: Table, outcomes: list[RowOutcome], row_marks: Marks) -> tuple[Indices, Indices]:
    """Each column's row and outcome with the worst verdict; among equals, by its own verdict and then by severity."""
    own = np.stack([np.where(each.rows, each.verdicts, -1) for each in outcomes], axis=1)
    overall = np.where(own < 0, -1, np.maximum(own, _verdicts(row_marks, len(table), LIMIT_ONLY)[:, None]))
    severity = np.stack([_severity(each) for each in outcomes], axis=1)
    column = np.repeat(table.column_of_row, len(outcomes))
    order = np.lexsort((-severity.ravel(), -own.ravel(), -overall.ravel(), column))
    return np.divmod(order[np.searchsorted(column[order], np.arange(len(table.column_ids)))], len(outcomes))


def _checks(evaluator: Evaluator, axis: str, checks: Collection[str]) -> Marks:
    frame = evaluator.about(axis)
    return merged(*(frame.check(each) for each in evaluator.rulebook.citations if each.clause.check in checks))


def _outcome(
    evaluator: Evaluator, axis: str, rows: Flags, names: Mapping[str, str], marks: Marks, checks: Collection[str]
) -> RowOutcome:
    frame, table = evaluator.about(axis if axis in AXES else ""), evaluator.table
    names = {
        key: name for key, name in names.items() if evaluator.rulebook.defines(name) and RESULTS[name].scope in checks
    }
    fields = {key: frame.lookup(Name(name)) for key, name in names.items()}
    for key, value in fields.items():
        ignored = () if key in _MUST_BE_KNOWN else (Sign.INAPPLICABLE,) if key in _MUST_BE_CERTAIN else GAPS
        marks = merged(marks, without(value.marks, *ignored))
    if "utilisation" in fields:
        marks = merged(marks, _overloaded(fields["utilisation"], marks))
    marks = only_on(_settled(marks, table), as_mask(rows))
    verdicts = _verdicts(marks, len(table), PASS if "strength" in checks else LIMIT_ONLY)
    untrusted = _table_doubts(table)
    return RowOutcome(
        axis,
        rows,
        names,
        {key: Value(v.data, merged(v.marks, untrusted)) for key, v in fields.items()},
        marks,
        verdicts,
    )


def _overloaded(utilisation: Value, marks: Marks) -> Marks:
    """A last guard against a rulebook whose requirements let a demand above the resistance through."""
    over = Value(~at_most(utilisation.data, np.float64(1)), utilisation.marks).where(True)
    unnoticed = both(over, outside(marked(marks, Sign.FAILED)))
    return mark(Sign.DOUBTFUL, "the utilisation is above 1, but no clause of this rulebook says so", rows=unnoticed)


def _table_doubts(table: Table) -> Marks:
    return mark(*UNTRUSTED, rows=as_mask(table.is_untrusted))


def _settled(marks: Marks, table: Table) -> Marks:
    """Keeps only the marks that explain a verdict: no value follows a failure, and none precedes a doubt."""
    explained = marked(marks, Sign.FAILED, *DOUBTS)
    inapplicable = {each: rows for each, rows in marks.items() if each.sign is Sign.INAPPLICABLE}
    marks = merged(without(marks, Sign.INAPPLICABLE), only_on(inapplicable, outside(explained)))
    untrusted = _table_doubts(table)
    return merged(only_on(marks, outside(any_of(untrusted.values()))), untrusted)


def _verdicts(marks: Marks, size: int, otherwise: int) -> Verdicts:
    verdicts = np.full(size, otherwise, dtype=np.int8)
    verdicts[spread(marked(marks, *GAPS), size)] = INCOMPLETE
    verdicts[spread(marked(marks, Sign.FAILED), size)] = FAIL
    return verdicts


def _ignored_inputs(table: Table, checks: Collection[str]) -> Iterator[Marks]:
    if "storey" in checks:
        reason = "the storey's data is given under names that its columns' loads do not have"
        yield mark(Sign.DOUBTFUL, reason, rows=as_mask(table.lacks_storey_data))
    for axis in AXES:
        unchecked = as_mask(~table.is_checked_about(axis))
        yield mark(
            Sign.UNCHECKED, f"Bending about {axis}, and biaxial bending: `axes` leaves out {axis}.", rows=unchecked
        )
        if "strength" in checks and unchecked is not False:
            bent = any_of(as_mask(np.abs(table.read(name, axis)) > 0) for name in ("M_top", "M_bottom", "M_span"))
            reason = f"a moment about {axis} is given, but `axes` leaves out {axis}"
            yield mark(Sign.DOUBTFUL, reason, rows=both(unchecked, bent))


def _per_column(marks: Marks, table: Table) -> Marks:
    def columns(rows: Mask) -> Mask:
        if isinstance(rows, bool):
            return rows
        return as_mask(np.bincount(table.column_of_row[rows], minlength=len(table.column_ids)) > 0)

    return {each: columns(rows) for each, rows in marks.items()}


def _severity(outcome: RowOutcome) -> Floats:
    if "utilisation" in outcome.fields:
        # A failing row with no utilisation has buckled, which is worse than any overload.
        return np.nan_to_num(outcome.numbers("utilisation"), nan=np.inf)
    is_slender = outcome.numbers("is_slender") == 1
    with np.errstate(all="ignore"):
        nearness = outcome.numbers("slenderness") / outcome.numbers("slenderness_limit")
    return np.asarray(np.nan_to_num(nearness) + is_slender)
