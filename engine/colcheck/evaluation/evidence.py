"""What a checker needs to follow a value that no plain formula gives: a root, a storey sum or a section's state."""

import dataclasses
from collections.abc import Iterator
from typing import Any

import numpy as np

from colcheck.evaluation.evaluator import Branch
from colcheck.evaluation.findings import RowView
from colcheck.evaluation.results import unit_of
from colcheck.language import expressions as ex
from colcheck.language.operations import calculate
from colcheck.language.source import to_source
from colcheck.record.trails import Argument, StoreySum, StoreyTerm
from colcheck.rulebook.vocabulary import PROCEDURES

MOST_STOREY_TERMS = 30


def evidence(branch: Branch, view: RowView, *, is_known: bool) -> dict[str, Any]:
    """As fields of a Step."""
    formula, found = branch.case.outcome, dict[str, Any]()
    if isinstance(formula, ex.Root) and is_known:
        root, variable = view.lookup(ex.Name(branch.rule.statement.name)).data, ex.Name(formula.variable)
        found["root"] = float(
            calculate(formula.right, lambda name: root if name == variable else view.lookup(name).data)
        )
    if isinstance(formula, ex.Call) and formula.function in PROCEDURES:
        found["arguments"] = list(_arguments(formula, view))
        if formula.function == "storey_sum":
            found["storey_sum"] = _storey_sum(formula.arguments[0], view)
    if branch.state and is_known and (state := branch.state(view.row)):
        found["state"] = dataclasses.asdict(state)
    return found


def _arguments(call: ex.Call, view: RowView) -> Iterator[Argument]:
    for name, argument in zip(PROCEDURES[call.function].bind(call.keywords), call.arguments, strict=True):
        unit = unit_of(view.frame.evaluator.rulebook.kind_of(argument))
        yield Argument(name=name, formula=to_source(argument), value=view.value_of(argument), unit=unit)


def _storey_sum(term: ex.Expression, view: RowView) -> StoreySum:
    table = view.frame.evaluator.table
    rows = np.flatnonzero(table.storey_load_of_row == table.storey_load_of_row[view.row])
    counts = np.broadcast_to(table.read("count"), len(table))
    terms = [
        StoreyTerm(column=table.names(row)[0], count=int(counts[row]), value=RowView(view.frame, row).value_of(term))
        for row in rows[:MOST_STOREY_TERMS].tolist()
    ]
    return StoreySum(listed=len(rows), counted=int(counts[rows].sum()), terms=terms)
