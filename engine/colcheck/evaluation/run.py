"""One rulebook run over one project."""

from collections.abc import Mapping
from dataclasses import dataclass

from colcheck.evaluation.combinations import combine
from colcheck.evaluation.evaluator import Evaluator
from colcheck.evaluation.verdicts import ColumnOutcome, RowOutcome, judge_columns, judge_rows
from colcheck.inputs.project import Project
from colcheck.inputs.table import Table, build_table
from colcheck.rulebook.model import Citation, Rulebook
from colcheck.rulebook.vocabulary import SCOPES


@dataclass(frozen=True)
class Run:
    """`project` has factored loads only; `combined_by` holds the clauses behind those that the rulebook formed."""

    project: Project
    combined_by: Mapping[str, tuple[Citation, ...]]
    checks: frozenset[str]
    evaluator: Evaluator
    outcomes: list[RowOutcome]
    columns: ColumnOutcome

    @property
    def rulebook(self) -> Rulebook:
        return self.evaluator.rulebook

    @property
    def table(self) -> Table:
        return self.evaluator.table


def run(project: Project, rulebook: Rulebook) -> Run:
    project, combined_by = combine(project, rulebook)
    evaluator = Evaluator(rulebook, build_table(project.columns, project.storeys), project.options)
    checks = _switched_on(project.checks) & _switched_on(rulebook.scope)
    outcomes = judge_rows(evaluator, checks)
    return Run(project, combined_by, checks, evaluator, outcomes, judge_columns(evaluator, outcomes, checks))


def _switched_on(scope: tuple[str, ...]) -> frozenset[str]:
    return frozenset(check for part in scope for check in SCOPES[part])
