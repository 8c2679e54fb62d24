"""Solves `root x from a to b where left == right` on every row that needs it."""

from typing import Any

import numpy as np

from colcheck.evaluation.formulas import Scope, evaluate
from colcheck.evaluation.masks import Mask, as_mask, both, outside, spread
from colcheck.evaluation.values import GAPS, Sign, Value, data_at, mark, marked, merged
from colcheck.language import expressions as ex
from colcheck.language.operations import calculate
from colcheck.mechanics import find_root

# The ends of a search are often poles, as in the alignment charts, so it starts just inside them.
_INSET = 1e-12
# A change of sign across a pole leaves a mismatch at least as large as those at the ends; a true root leaves none.
_MOST_MISMATCH = 1e-3


def solve(node: ex.Root, scope: Scope, clause: str, needed: Mask, size: int) -> Value:
    ends = [evaluate(end, scope, clause) for end in (node.low, node.high)]
    known = {name: scope.lookup(name) for name in ex.names_in(node)}
    marks = merged(*(value.marks for value in (*ends, *known.values())))
    needed = both(needed, outside(marked(marks, *GAPS)))
    rows = np.flatnonzero(spread(needed, size))

    def mismatch(trial: Any, among: Any) -> Any:
        def lookup(name: ex.Name) -> Any:
            return data_at(known[name].data, rows[among]) if name in known else trial

        with np.errstate(all="ignore"):
            return np.broadcast_to(calculate(node.left, lookup) - calculate(node.right, lookup), trial.shape)

    low, high = (np.broadcast_to(data_at(end.data, rows), rows.shape) for end in ends)
    low, high = low + _INSET * (high - low), high - _INSET * (high - low)
    found, every = find_root(mismatch, low, high), np.arange(len(rows))
    inner = np.maximum(*(abs(mismatch(low + share * (high - low), every)) for share in (0.31, 0.67)))
    data = np.full(size, np.nan)
    data[rows] = np.where(abs(mismatch(found, every)) <= _MOST_MISMATCH * inner, found, np.nan)
    unsolved = both(needed, as_mask(np.isnan(data)))
    reason = f"the equation for {node.variable} has no root in its range"
    return Value(data, merged(marks, mark(Sign.DOUBTFUL, reason, clause, unsolved)))
