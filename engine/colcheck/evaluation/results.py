"""Reads the results of single rows and columns out of a run."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from colcheck.evaluation.masks import holds_at
from colcheck.evaluation.run import Run
from colcheck.evaluation.values import GAPS, Mark, Marks, Sign, Value, data_at, in_words
from colcheck.evaluation.verdicts import RowOutcome
from colcheck.language.expressions import Name
from colcheck.language.kinds import TRUTH, Kind, Words
from colcheck.language.operations import word_code
from colcheck.record.base import VERDICTS
from colcheck.record.results import ColumnResult, Result
from colcheck.record.trails import Scalar
from colcheck.rulebook.vocabulary import AXES, RESULTS
from colcheck.units import NUMBER, Dimension


def scalar(value: Value, kind: Kind, row: int) -> Scalar:
    """One row's value as plain data."""
    if holds_at(value.gap, row):
        return None
    data = data_at(value.data, row)
    if kind == TRUTH:
        return bool(data)
    if isinstance(kind, Words):
        return next(word for word in kind.words if word_code(word) == data)
    if isinstance(data, np.floating | float) and math.isfinite(data):
        return float(data) + 0.0  # no negative zero
    return None


def unit_of(kind: Kind) -> str:
    return kind.spell() if isinstance(kind, Dimension) else ""


def row_results(run: Run) -> Iterator[Result]:
    for row in range(len(run.table)):
        yield from (row_result(run, outcome, row) for outcome in run.outcomes if outcome.rows[row])


def row_result(run: Run, outcome: RowOutcome, row: int) -> Result:
    table, marks = run.table, _marks_at(outcome.marks, row)
    fields: dict[str, Any] = {
        key: scalar(value, RESULTS[outcome.names[key]].kind, row)
        for key, value in outcome.fields.items()
        if key in Result.model_fields
    }
    return Result(
        standard=run.rulebook.id,
        column=table.column_ids[table.column_of_row[row]],
        load=table.load_names[table.load_of_row[row]],
        axis=outcome.axis,
        P=scalar(run.evaluator.sources.read("P", ""), NUMBER, row),
        verdict=VERDICTS[outcome.verdicts[row]],
        clause=_governing_clause(run, outcome, row, marks),
        **fields,
        **_explanation(marks),
    )


def column_results(run: Run) -> Iterator[ColumnResult]:
    table, columns = run.table, run.columns
    for column, column_id in enumerate(table.column_ids):
        row, outcome = int(columns.governing_row[column]), run.outcomes[columns.governing_outcome[column]]
        marks = list(dict.fromkeys([*_marks_at(outcome.marks, row), *_marks_at(columns.marks, column)]))
        storey = table.storey_of_column[column]
        yield ColumnResult(
            standard=run.rulebook.id,
            column=column_id,
            storey=table.storey_ids[storey] if storey >= 0 else None,
            verdict=VERDICTS[columns.verdicts[column]],
            load=table.load_names[table.load_of_row[row]],
            axis=outcome.axis,
            clause=_governing_clause(run, outcome, row, marks),
            utilisation=scalar(outcome.fields.get("utilisation", Value(None)), NUMBER, row),
            **_explanation(marks),
        )


def _marks_at(marks: Marks, position: int) -> list[Mark]:
    return [each for each, mask in marks.items() if holds_at(mask, position)]


def _explanation(marks: list[Mark]) -> dict[str, Any]:
    failures = [each for each in marks if each.sign is Sign.FAILED]
    return {
        "failed": list(dict.fromkeys(each.clause for each in failures)),
        "missing": [each.text for each in marks if each.sign is Sign.MISSING],
        "reasons": [in_words(each) for each in (*failures, *(each for each in marks if each.sign in GAPS))],
    }


def _governing_clause(run: Run, outcome: RowOutcome, row: int, marks: list[Mark]) -> str | None:
    """The first that fails or is in doubt; otherwise the one that gives the utilisation, or the limit."""
    for sign in (Sign.FAILED, Sign.DOUBTFUL):
        if clause := next((each.clause for each in marks if each.sign is sign and each.clause), None):
            return clause
    if any(each.sign in GAPS for each in marks):
        return None
    for key in (key for key in ("utilisation", "slenderness_limit", "is_slender") if key in outcome.names):
        slot = run.evaluator.slot(Name(outcome.names[key]), outcome.axis if outcome.axis in AXES else "")
        for branch in run.evaluator.branches.get(slot, ()):
            if holds_at(branch.rows, row):
                return branch.rule.citation.id
    return None
