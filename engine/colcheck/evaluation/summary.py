"""What a run assumed, what it rests on and what it left out: all that a signer must be told."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from colcheck.diagnostics import listing
from colcheck.evaluation.run import Run
from colcheck.evaluation.values import Sign
from colcheck.record.results import Notice, OptionUsed, Summary
from colcheck.rulebook.options import default_of
from colcheck.rulebook.vocabulary import SCOPES

_KINDS: dict[Sign, Any] = {
    Sign.WARN: "warning",
    Sign.ASSUMED: "assumption",
    Sign.UNCHECKED: "not checked",
    Sign.UNCONFIRMED: "unconfirmed",
    Sign.NOTE: "note",
}


def summarise(run: Run) -> Summary:
    rulebook, project = run.rulebook, run.project
    from_cases = {bool(column.cases) for column in project.columns}
    notices = [*_of_clauses(run), *_of_combinations(run), *_of_scope(run), *_of_inputs(run)]
    return Summary(
        id=rulebook.id,
        name=rulebook.name,
        title=rulebook.title,
        own=rulebook.is_own,
        criterion=rulebook.criterion,
        checks=[part for part in SCOPES if part in run.checks],
        loads="mixed" if len(from_cases) > 1 else "combined" if True in from_cases else "factored",
        options=[
            OptionUsed(
                name=name, value=project.options.get(name, default_of(option)), is_default=name not in project.options
            )
            for name, option in rulebook.options.items()
            if (name, "") in run.evaluator.values
        ],
        notices=sorted(notices, key=lambda notice: list(_KINDS.values()).index(notice.kind)),
    )


def _of_clauses(run: Run) -> Iterator[Notice]:
    ids = run.table.column_ids
    for each, columns in run.columns.marks.items():
        if each.sign in _KINDS:
            concerned = None if columns is True else [ids[column] for column in np.flatnonzero(columns).tolist()]
            yield Notice(kind=_KINDS[each.sign], text=each.text, clause=each.clause or None, columns=concerned)


def _of_combinations(run: Run) -> Iterator[Notice]:
    for citation in dict.fromkeys(citation for citations in run.combined_by.values() for citation in citations):
        if citation.clause.basis == "unconfirmed":
            yield Notice(kind="unconfirmed", text=citation.clause.title, clause=citation.id)


def _of_scope(run: Run) -> Iterator[Notice]:
    rulebook = run.rulebook
    if left_out := [part for part in rulebook.scope if part not in run.checks]:
        yield Notice(kind="not checked", text=f"{listing(left_out).capitalize()}: left out by `checks` in the options.")
    if "slenderness" in run.checks and "slenderness" not in run.project.checks:
        yield Notice(
            kind="note", text="`checks` leaves out slenderness, but strength depends on it, so it is included."
        )
    if beyond := [*(part for part in SCOPES if part not in rulebook.scope), *rulebook.not_covered]:
        text = listing(beyond)
        yield Notice(kind="not checked", text=f"{text[0].upper()}{text[1:]}: outside this rulebook.")


def _of_inputs(run: Run) -> Iterator[Notice]:
    yield from (Notice(kind="warning", text=text) for text in run.project.unused_storey_data())
    for name in run.project.options:
        if name not in run.rulebook.options:
            yield Notice(kind="note", text=f"The option {name} has no effect under {run.rulebook.name}.")
