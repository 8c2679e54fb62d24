"""One rulebook run over one table: a whole project, or a piece of a large one."""

import functools
from collections import deque
from collections.abc import Collection, Iterator, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np

from colcheck.evaluation.combinations import combine
from colcheck.evaluation.evaluator import Evaluator
from colcheck.evaluation.verdicts import ColumnOutcome, RowOutcome, judge_columns, judge_rows
from colcheck.inputs.project import Load, Project
from colcheck.inputs.table import Flags, Table, build_table
from colcheck.rulebook.model import Citation, Rulebook
from colcheck.rulebook.vocabulary import SCOPES

# Enough rows to spread the cost of each step thin, and few enough for all their values to stay in memory.
ROWS_IN_A_PIECE = 25_000
_WORKERS = 2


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

    @functools.cached_property
    def is_shown(self) -> Flags:
        """The columns whose results are wanted."""
        focus, ids = self.project.focus, self.table.column_ids
        return np.full(len(ids), True) if focus is None else np.array([each == focus for each in ids])

    def cases_of(self, column: int) -> tuple[Load, ...]:
        return () if self.project.schedule else self.project.columns[column].cases


def runs(project: Project, rulebook: Rulebook) -> Iterator[Run]:
    """A project that comes from tables is run in pieces, each of whole columns and, where possible, whole storeys."""
    if project.schedule is None:
        yield run(project, rulebook)
        return
    # numpy lets other threads run while it computes, so the next pieces are evaluated while this one is written.
    with ThreadPoolExecutor(_WORKERS) as pool:
        pending: deque[tuple[int, Future[Run]]] = deque()
        for table in project.schedule.tables(project.storeys, ROWS_IN_A_PIECE, project.focus):
            while pending and sum(rows for rows, _ in pending) + len(table) > _WORKERS * ROWS_IN_A_PIECE * 2:
                yield pending.popleft()[1].result()
            pending.append((len(table), pool.submit(_run, project, rulebook, table, {})))
        while pending:
            yield pending.popleft()[1].result()


def run(project: Project, rulebook: Rulebook, unwanted: Collection[str] = ()) -> Run:
    """The run of a project's own `columns`. Fields of the results that are `unwanted` are not worked out."""
    project, combined_by = combine(project, rulebook)
    return _run(project, rulebook, build_table(project.columns, project.storeys), combined_by, unwanted)


def _run(
    project: Project,
    rulebook: Rulebook,
    table: Table,
    combined_by: Mapping[str, tuple[Citation, ...]],
    unwanted: Collection[str] = (),
) -> Run:
    evaluator = Evaluator(rulebook, table, project.options)
    checks = _switched_on(project.checks) & _switched_on(rulebook.scope)
    outcomes = judge_rows(evaluator, checks, unwanted)
    return Run(project, combined_by, checks, evaluator, outcomes, judge_columns(evaluator, outcomes, checks))


def _switched_on(scope: tuple[str, ...]) -> frozenset[str]:
    return frozenset(check for part in scope for check in SCOPES[part])
