"""Evaluates a formula on arrays, carrying doubt to just the rows that needed the doubtful part."""

from typing import Protocol

import numpy as np

from colcheck.evaluation.masks import as_mask, both, either, outside
from colcheck.evaluation.values import GAPS, Sign, Value, mark, marked, merged, only_on
from colcheck.language import expressions as ex
from colcheck.language.operations import literal, operation
from colcheck.language.source import to_source


class Scope(Protocol):
    def lookup(self, name: ex.Name) -> Value: ...

    def given(self, name: ex.Name) -> Value: ...


def evaluate(node: ex.Expression, scope: Scope, clause: str) -> Value:
    match node:
        case ex.Name():
            return scope.lookup(node)
        case ex.Number() | ex.Constant() | ex.Word() | ex.Truth():
            return Value(literal(node))
        case ex.Given(name):
            return scope.given(name)
        case ex.Binary("and" | "or"):
            return _connect(node, scope, clause)
        case ex.Unary() | ex.Binary() | ex.Call():
            return _operate(node, [evaluate(child, scope, clause) for child in node.children], clause)
    raise TypeError(f"'{to_source(node)}' is not a formula")


def _connect(node: ex.Binary, scope: Scope, clause: str) -> Value:
    """One side can settle `and` or `or` alone; then doubt about the other does not matter."""
    decisive = node.operator == "or"
    left = evaluate(node.left, scope, clause)
    if (by_left := left.where(decisive)) is True:
        return left
    right = evaluate(node.right, scope, clause)
    by_right = both(right.where(decisive), outside(by_left))
    settled = either(by_left, by_right)
    marks = merged(only_on(left.marks, outside(by_right)), only_on(right.marks, outside(by_left)))
    return Value(np.asarray(settled if decisive else outside(settled))[()], marks)


def _operate(node: ex.Unary | ex.Binary | ex.Call, operands: list[Value], clause: str) -> Value:
    marks = merged(*(operand.marks for operand in operands))
    function, arguments = operation(node), [operand.data for operand in operands]
    try:
        with np.errstate(all="raise", under="ignore"):
            return Value(function(*arguments), marks)
    except FloatingPointError:
        with np.errstate(all="ignore"):
            data = function(*arguments)
    broken = both(as_mask(~np.isfinite(data)), outside(marked(marks, *GAPS)))
    return Value(data, merged(marks, mark(Sign.DOUBTFUL, _breakdown(node), clause, broken)))


def _breakdown(node: ex.Expression) -> str:
    match node:
        case ex.Binary("/"):
            return f"division by zero in {to_source(node)}"
        case ex.Call("sqrt"):
            return f"root of a negative number in {to_source(node)}"
    return f"{to_source(node)} has no finite value"
