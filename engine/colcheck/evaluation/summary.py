"""What the runs of one rulebook assumed, rest on and left out: all that a signer must be told."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np

from colcheck.diagnostics import listing
from colcheck.evaluation.masks import spread
from colcheck.evaluation.run import Run
from colcheck.evaluation.values import Mark, Sign
from colcheck.record.results import Notice, OptionUsed, Summary
from colcheck.rulebook.options import default_of
from colcheck.rulebook.vocabulary import SCOPES

MOST_COLUMNS_LISTED = 20

_KINDS: dict[Sign, Any] = {
    Sign.WARN: "warning",
    Sign.ASSUMED: "assumption",
    Sign.UNCHECKED: "not checked",
    Sign.UNCONFIRMED: "unconfirmed",
    Sign.NOTE: "note",
}


class Summariser:
    """Takes the pieces of a project one by one, and keeps none of their arrays."""

    def __init__(self) -> None:
        self._first: Summary | None = None
        self._columns = 0
        self._concerned = Counter[Mark]()
        self._named: dict[Mark, list[str]] = {}
        self._options: dict[str, OptionUsed] = {}

    def add(self, run: Run) -> None:
        self._first = self._first or _of_project(run)
        ids, chosen = run.table.column_ids, run.project.options
        self._columns += int(run.is_shown.sum())
        for each, mask in run.columns.marks.items():
            if each.sign in _KINDS and len(columns := np.flatnonzero(spread(mask, len(ids)) & run.is_shown)):
                self._concerned[each] += len(columns)
                named = self._named.setdefault(each, [])
                named += [ids[column] for column in columns[: MOST_COLUMNS_LISTED - len(named)].tolist()]
        for name, option in run.rulebook.options.items():
            if (name, "") in run.evaluator.values:
                value = chosen.get(name, default_of(option))
                self._options[name] = OptionUsed(name=name, value=value, is_default=name not in chosen)

    def summary(self) -> Summary:
        assert self._first is not None
        notices = [*map(self._notice, self._named), *self._first.notices]
        notices.sort(key=lambda notice: list(_KINDS.values()).index(notice.kind))
        return self._first.model_copy(update={"notices": notices, "options": list(self._options.values())})

    def _notice(self, each: Mark) -> Notice:
        named = [] if self._concerned[each] == self._columns else self._named[each]
        more = self._concerned[each] - len(named) if named else 0
        return Notice(
            kind=_KINDS[each.sign], text=each.text, clause=each.clause or None, columns=named or None, more=more
        )


def _of_project(run: Run) -> Summary:
    rulebook = run.rulebook
    from_cases = {bool(column.cases) for column in run.project.columns}
    return Summary(
        id=rulebook.id,
        name=rulebook.name,
        title=rulebook.title,
        own=rulebook.is_own,
        criterion=rulebook.criterion,
        checks=[part for part in SCOPES if part in run.checks],
        loads="mixed" if len(from_cases) > 1 else "combined" if True in from_cases else "factored",
        options=[],
        notices=[*_of_combinations(run), *_of_scope(run), *_of_inputs(run)],
    )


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
    project = run.project
    yield from (Notice(kind=kind, text=text) for kind, text in (project.schedule.notices if project.schedule else ()))
    yield from (Notice(kind="warning", text=text) for text in project.warnings())
    for name in project.options:
        if name not in run.rulebook.options:
            yield Notice(kind="note", text=f"The option {name} has no effect under {run.rulebook.name}.")
