"""Sums and questions over the columns of a storey. Doubt about one column reaches all the others."""

from collections.abc import Callable

import numpy as np

from colcheck.diagnostics import refusal
from colcheck.evaluation.masks import Mask, as_mask, outside, spread
from colcheck.evaluation.values import GAPS, Marks, Sign, Value, mark, merged, only_on
from colcheck.inputs.table import MOST_ROWS_IN_A_STOREY, Indices, Table


def storey_sum(table: Table, of: Value) -> Value:
    groups = table.storey_load_of_row
    terms = np.broadcast_to(np.where(of.gap, 0.0, of.data) * table.read("count"), groups.shape)
    no_storey = mark(Sign.MISSING, "storey", rows=as_mask(~table.in_storey))
    return Value(np.bincount(groups, terms)[groups], merged(_shared(of.marks, groups), no_storey))


def storey_any(table: Table, of: Value) -> Value:
    return _any(of, table.storey_load_of_row)


def storey_ever(table: Table, of: Value) -> Value:
    return _any(of, table.group_of_column[table.column_of_row])


STOREY_PROCEDURES: dict[str, Callable[[Table, Value], Value]] = {
    "storey_sum": storey_sum,
    "storey_any": storey_any,
    "storey_ever": storey_ever,
}


def over_storeys(procedure: str, table: Table, of: Value) -> Value:
    if not table.has_whole_storeys:
        message = (
            f"storey '{table.storey_ids[0]}' has over {MOST_ROWS_IN_A_STOREY:,} rows, and its columns depend on each "
            "other"
        )
        raise refusal(message, hint="Check it under fewer loads at a time.")
    return STOREY_PROCEDURES[procedure](table, of)


def reach(rows: Mask, groups: Indices) -> Mask:
    """All members of the groups that have one of these rows."""
    if isinstance(rows, bool):
        return rows
    return as_mask(np.bincount(groups[rows], minlength=groups.max() + 1).astype(np.bool_)[groups])


def _shared(marks: Marks, groups: Indices) -> Marks:
    # One column's own failure is its own affair; only the storey's requirements fail the others.
    return {each: reach(rows, groups) for each, rows in marks.items() if each.sign is not Sign.FAILED}


def _any(of: Value, groups: Indices) -> Value:
    found = reach(of.where(True), groups)
    doubts = {each: rows for each, rows in of.marks.items() if each.sign in GAPS}
    return Value(spread(found, len(groups)), only_on(_shared(doubts, groups), outside(found)))
