"""Reads the results of a run into arrays: one entry for each row and axis, or for each column."""

import math
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from colcheck.evaluation.evaluator import Frame
from colcheck.evaluation.masks import Mask, as_mask, both, holds_at, spread
from colcheck.evaluation.run import Run
from colcheck.evaluation.sources import UNTRUSTED
from colcheck.evaluation.values import GAPS, Mark, Marks, Sign, Value, data_at, in_words
from colcheck.evaluation.verdicts import RowOutcome
from colcheck.inputs.advice import HOW_TO_GIVE
from colcheck.inputs.table import Floats, Indices
from colcheck.language.expressions import Call, Name
from colcheck.language.kinds import TRUTH, Kind, Words
from colcheck.language.operations import word_code
from colcheck.record.base import VERDICTS
from colcheck.record.columnar import Coded, Columnar
from colcheck.record.results import ColumnResult, Result
from colcheck.record.trails import Scalar
from colcheck.rulebook.vocabulary import AXES, CURVATURES, RESULTS
from colcheck.units import Dimension

_EXPLAINING = ("clause", "failed", "missing", "reasons")
_MOST_ROWS_NAMED = 5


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


def row_results(run: Run) -> Columnar[Result]:
    """In the order of the table, and within a row x, y, xy."""
    rows = [np.flatnonzero(outcome.rows & run.is_shown[run.table.column_of_row]) for outcome in run.outcomes]
    pieces = [_about(run, outcome).take(its_rows) for outcome, its_rows in zip(run.outcomes, rows, strict=True)]
    return Columnar.joined(pieces).take(np.argsort(np.concatenate(rows), kind="stable"))


def column_results(run: Run) -> Columnar[ColumnResult]:
    table, columns = run.table, run.columns
    rows, count = columns.governing_row, len(table.column_ids)
    chosen = columns.governing_outcome, rows
    doubts: dict[int, list[str]] = {}
    for row, reason in table.doubts.items():
        doubts.setdefault(int(table.column_of_row[row]), []).append(reason)
    row_kinds = np.stack([_kinds_of_row(run, outcome) for outcome in run.outcomes])[chosen]
    own_kinds = _kinds(_telling(columns.marks), count, apart=doubts)
    _, samples, codes = np.unique(
        (row_kinds * len(run.outcomes) + chosen[0]) * count + own_kinds, return_index=True, return_inverse=True
    )

    def explanation(column: int) -> dict[str, Any]:
        outcome, row = run.outcomes[chosen[0][column]], int(rows[column])
        marks = dict.fromkeys([*_marks_at(outcome.marks, row), *_marks_at(columns.marks, column)])
        return _explanation(run, outcome, row, list(marks), doubts.get(column, []))

    return Columnar(
        ColumnResult,
        {
            "standard": Coded(np.zeros(count, dtype=np.intp), [run.rulebook.id]),
            "column": Coded(np.arange(count), table.column_ids),
            "storey": Coded(table.storey_of_column + 1, [None, *table.storey_ids]),
            "verdict": Coded(columns.verdicts.astype(np.intp), VERDICTS),
            "load": Coded(table.load_of_row[rows], table.load_names),
            "axis": Coded(chosen[0], [outcome.axis for outcome in run.outcomes]),
            "utilisation": np.stack([outcome.numbers("utilisation") for outcome in run.outcomes])[chosen],
            **_explained(codes, [explanation(column) for column in samples.tolist()]),
        },
    ).take(np.flatnonzero(run.is_shown))


def _about(run: Run, outcome: RowOutcome) -> Columnar[Result]:
    table, same = run.table, np.zeros(len(run.table), dtype=np.intp)
    _, samples, codes = np.unique(_kinds_of_row(run, outcome), return_index=True, return_inverse=True)
    explanations = [
        _explanation(
            run, outcome, row, _marks_at(outcome.marks, row), [table.doubts[row]] if row in table.doubts else []
        )
        for row in samples.tolist()
    ]
    fields: dict[str, Floats | Coded] = {
        "standard": Coded(same, [run.rulebook.id]),
        "column": Coded(table.column_of_row, table.column_ids),
        "load": Coded(table.load_of_row, table.load_names),
        "axis": Coded(same, [outcome.axis]),
        "P": np.where(table.is_untrusted, np.nan, table.read("P")),
        "verdict": Coded(outcome.verdicts.astype(np.intp), VERDICTS),
        **{name: outcome.numbers(name) + 0.0 for name in RESULTS if name in Result.model_fields},
        "is_slender": _coded(outcome.numbers("is_slender"), {0: False, 1: True}),
        "curvature": _coded(outcome.numbers("curvature"), {int(word_code(word)): word for word in CURVATURES.words}),
        **_explained(codes, explanations),
    }
    return Columnar(Result, {name: fields[name] for name in Result.model_fields})


def _coded(numbers: Floats, meanings: dict[int, Any]) -> Coded:
    codes = sum(position * (numbers == number) for position, number in enumerate(meanings, 1))
    return Coded(np.asarray(codes), [None, *meanings.values()])


def _explained(codes: Indices, explanations: list[dict[str, Any]]) -> dict[str, Coded]:
    return {name: Coded(codes, [each[name] for each in explanations]) for name in _EXPLAINING}


def _kinds_of_row(run: Run, outcome: RowOutcome) -> Indices:
    deciding = [rows for _, rows in _deciding_clauses(run, outcome)]
    return _kinds([*_telling(outcome.marks), *deciding], len(run.table), apart=run.table.doubts)


def _kinds(masks: Iterable[Mask], size: int, apart: Iterable[int]) -> Indices:
    """Numbers below `size`, shared by the entries that are in the same masks, so each kind is put into words once."""
    kinds = np.zeros(size, dtype=np.intp)
    kinds[list(apart)] = 1 + np.arange(len(list(apart)))
    for position, mask in enumerate((mask for mask in masks if not isinstance(mask, bool)), 1):
        kinds = 2 * kinds + spread(mask, size)
        if position % 30 == 0:
            kinds = np.unique(kinds, return_inverse=True)[1]
    return np.unique(kinds, return_inverse=True)[1] if kinds.any() else kinds


def _telling(marks: Marks) -> list[Mask]:
    return [mask for each, mask in marks.items() if each.sign in (Sign.FAILED, *GAPS)]


def _marks_at(marks: Marks, position: int) -> list[Mark]:
    return [each for each, mask in marks.items() if each.sign in (Sign.FAILED, *GAPS) and holds_at(mask, position)]


def _explanation(run: Run, outcome: RowOutcome, row: int, marks: list[Mark], doubts: list[str]) -> dict[str, Any]:
    failures = [each for each in marks if each.sign is Sign.FAILED]
    gaps = [each for each in marks if each.sign in GAPS and not (doubts and each == UNTRUSTED)]
    doubts = list(dict.fromkeys(doubts))
    more = [f"and {len(doubts) - _MOST_ROWS_NAMED} more rows like these"] * (len(doubts) > _MOST_ROWS_NAMED)
    in_doubt = (each.clause for each in gaps if each.sign is Sign.DOUBTFUL)
    deciding = (clause for clause, rows in _deciding_clauses(run, outcome) if not marks and holds_at(rows, row))
    return {
        "clause": next(filter(None, (*(each.clause for each in failures), *in_doubt, *deciding)), None),
        "failed": list(dict.fromkeys(each.clause for each in failures)),
        "missing": [each.text for each in gaps if each.sign is Sign.MISSING],
        "reasons": [*map(in_words, failures), *doubts[:_MOST_ROWS_NAMED], *more, *map(_with_advice, gaps)],
    }


def _with_advice(gap: Mark) -> str:
    advice = HOW_TO_GIVE.get(gap.text.removesuffix("_x").removesuffix("_y")) if gap.sign is Sign.MISSING else None
    return f"{in_words(gap)}: {advice}" if advice else in_words(gap)


def _deciding_clauses(run: Run, outcome: RowOutcome) -> list[tuple[str, Mask]]:
    """Where nothing fails or is in doubt, the clause that gives the utilisation governs, or else that of the limit."""
    frame = run.evaluator.about(outcome.axis if outcome.axis in AXES else "")
    names = [outcome.names[key] for key in ("utilisation", "slenderness_limit", "is_slender") if key in outcome.names]
    return [each for name in names for each in _giving(frame, Name(name))]


def _giving(frame: Frame, name: Name) -> Iterator[tuple[str, Mask]]:
    """The clauses that give a value, with their rows. Of a `max` of named values, the greatest one's comes first."""
    slot = frame.evaluator.slot(name, frame.axis)
    for branch in frame.evaluator.branches.get(slot, ()):
        match branch.case.outcome:
            case Call("max", arguments):
                for argument in (each for each in arguments if isinstance(each, Name)):
                    greatest = both(branch.rows, as_mask(frame.lookup(argument).data == frame.lookup(name).data))
                    yield from ((clause, both(rows, greatest)) for clause, rows in _giving(frame, argument))
        yield branch.rule.citation.id, branch.rows
