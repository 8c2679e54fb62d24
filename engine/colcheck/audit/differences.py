"""Sets two rulebooks side by side, clause by clause, and traces the verdicts that differ to those clauses."""

import difflib
import math
from collections.abc import Iterator, Sequence

import numpy as np

from colcheck.evaluation.recording import cited
from colcheck.evaluation.results import column_results, row_results
from colcheck.evaluation.run import Run
from colcheck.evaluation.trail import read_trail
from colcheck.language.statements import Action, Clause, Combination, Example
from colcheck.record.base import VERDICTS
from colcheck.record.results import Result
from colcheck.record.trails import Scalar
from colcheck.record.verification import ClausePair, VerdictChange
from colcheck.rulebook.model import Citation, Rulebook


def clause_pairs(first: Rulebook, second: Rulebook) -> list[ClausePair]:
    """A clause's counterpart is the same file, or else the one that has most names in common with it."""
    partner: dict[Citation, Citation] = {}
    scored = [(_likeness(one, other), one, other) for one in first.citations for other in second.citations]
    for likeness, one, other in sorted(scored, key=lambda entry: -entry[0]):
        if likeness and one not in partner and other not in partner.values():
            partner[one] = other
    pairs = [_pair(one, partner.get(one)) for one in first.citations]
    return pairs + [_pair(None, other) for other in second.citations if other not in partner.values()]


def verdict_changes(first: Run, second: Run, pairs: Sequence[ClausePair]) -> Iterator[VerdictChange]:
    """Each column that changes verdict; or, where something else holds its verdict, its first load that changes."""
    rows_before = {(row.column, row.load, row.axis): row for row in row_results(first)}
    changed_rows: dict[str, tuple[Result, Result]] = {}
    for row in row_results(second):
        if (earlier := rows_before.get((row.column, row.load, row.axis))) and earlier.verdict != row.verdict:
            changed_rows.setdefault(row.column, (earlier, row))
    for column, overall in enumerate(zip(column_results(first), column_results(second), strict=True)):
        is_overall = overall[0].verdict != overall[1].verdict
        if changed := overall if is_overall else changed_rows.get(overall[0].column):
            before, after = changed
            worse = before if VERDICTS.index(before.verdict) > VERDICTS.index(after.verdict) else after
            yield VerdictChange(
                standard=after.standard,
                column=after.column,
                load=None if is_overall else after.load,
                before=before.verdict,
                after=after.verdict,
                clause=worse.clause,
                through=list(dict.fromkeys(_through(first, second, column, worse.load, pairs))),
            )


def _names(clause: Clause) -> set[str]:
    kinds = {kind for action in clause.select(Action) for kind in action.kinds}
    return clause.names | kinds | ({"combine"} if clause.select(Combination) else set())


def _likeness(one: Citation, other: Citation) -> float:
    if one.clause.id == other.clause.id:
        return math.inf
    if not (shared := len(_names(one.clause) & _names(other.clause))):
        return float(one.clause.title == other.clause.title)
    openings = (" ".join([each.clause.title, *_rules(each.clause)[:2]]).lower().split() for each in (one, other))
    return shared + difflib.SequenceMatcher(None, next(openings), next(openings)).ratio()


def _rules(clause: Clause) -> list[str]:
    statements = [*filter(None, [clause.applies]), *(each for each in clause.body if not isinstance(each, Example))]
    lines = (line.rstrip() for statement in statements for line in statement.origin.text.splitlines())
    return [f"basis {clause.basis}", *(line for line in lines if line and not line.lstrip().startswith("#"))]


def _pair(one: Citation | None, other: Citation | None) -> ClausePair:
    before, after = _rules(one.clause) if one else [], _rules(other.clause) if other else []
    lines = [
        line
        for line in difflib.unified_diff(before, after, n=1, lineterm="")
        if not line.startswith(("---", "+++", "@@"))
    ]
    return ClausePair(
        status="added" if one is None else "removed" if other is None else "changed" if lines else "same",
        first=one and cited(one),
        second=other and cited(other),
        lines=lines,
    )


def _through(first: Run, second: Run, column: int, load: str, pairs: Sequence[ClausePair]) -> Iterator[str]:
    (one, one_values), (other, other_values) = _findings(first, column, load), _findings(second, column, load)

    def differs(own: dict[str, dict[str, Scalar]], clause: str, against: dict[str, Scalar]) -> bool:
        return any(
            not _alike(value, against.get(key, value if key != "failure" else None))
            for key, value in own.get(clause, {}).items()
        )

    for pair in (pair for pair in pairs if pair.status != "same"):
        if (pair.second and differs(other, pair.second.clause, one_values)) or (
            pair.first and differs(one, pair.first.clause, other_values)
        ):
            yield " / ".join(dict.fromkeys(each.id for each in (pair.first, pair.second) if each))


def _findings(run: Run, column: int, load: str) -> tuple[dict[str, dict[str, Scalar]], dict[str, Scalar]]:
    """The values in the trail of one load, by clause and all together. A clause that does not pass adds a `failure`."""
    table = run.table
    rows = [
        row for row in np.flatnonzero(table.column_of_row == column) if table.load_names[table.load_of_row[row]] == load
    ]
    trail = read_trail(run, int(rows[0] if rows else run.columns.governing_row[column]))
    by_clause: dict[str, dict[str, Scalar]] = {clause: {"load": trail.load} for clause in trail.combined_by}
    for clause in (clause for stage in trail.stages for clause in stage.clauses):
        by_clause.setdefault(clause.clause, {}).update(
            {step.key: step.value for step in clause.steps if step.role == "value"}
        )
    together = {key: value for values in by_clause.values() for key, value in values.items()}
    for clause in (clause for stage in trail.stages for clause in stage.clauses):
        if clause.verdict in ("fail", "incomplete"):
            by_clause[clause.clause]["failure"] = clause.verdict
    return by_clause, together


def _alike(one: Scalar, other: Scalar) -> bool:
    return math.isclose(one, other) if isinstance(one, float) and isinstance(other, float) else one == other
