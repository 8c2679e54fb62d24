"""What each operator and function computes, on numbers and arrays alike."""

import functools
import math
import zlib
from collections.abc import Callable
from typing import Any

import numpy as np

from colcheck.language.expressions import Binary, Call, Constant, Expression, Number, Truth, Unary, Word
from colcheck.units import UNITS, parse_unit

# Values this close, relatively, are equal: converting units must not flip a verdict at a limit.
TOLERANCE = 1e-9


def at_most(left: Any, right: Any) -> Any:
    if np.ndim(left) < np.ndim(right):
        return np.less_equal(left - TOLERANCE * abs(left), right)
    return np.less_equal(left, right + TOLERANCE * abs(right))


def equal(left: Any, right: Any) -> Any:
    if np.result_type(left) != np.float64:
        return np.equal(left, right)
    return np.less_equal(abs(left - right), TOLERANCE * abs(right))


OPERATORS: dict[str, Callable[[Any, Any], Any]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "^": lambda base, exponent: np.square(base) if np.ndim(exponent) == 0 and exponent == 2 else base**exponent,
    "<=": at_most,
    ">=": lambda left, right: at_most(right, left),
    "<": lambda left, right: ~at_most(right, left),
    ">": lambda left, right: ~at_most(left, right),
    "==": equal,
    "!=": lambda left, right: ~equal(left, right),
    "and": np.logical_and,
    "or": np.logical_or,
}
PREFIXES: dict[str, Callable[[Any], Any]] = {"-": np.negative, "not": np.logical_not}
FUNCTIONS: dict[str, Callable[..., Any]] = {
    "abs": np.abs,
    "floor": lambda value: np.floor(value + TOLERANCE * abs(value)),
    "max": lambda *values: functools.reduce(np.maximum, values),
    "min": lambda *values: functools.reduce(np.minimum, values),
    "sign": np.sign,
    "sqrt": np.sqrt,
    "tan": np.tan,
}


def word_code(word: str) -> np.int64:
    """Words travel through arrays as whole numbers."""
    return np.int64(zlib.crc32(word.encode("utf-8", "replace")))


def literal(node: Number | Constant | Word | Truth) -> Any:
    match node:
        case Number(digits, unit):
            return np.float64(float(digits) * parse_unit(unit).size)
        case Constant(name):
            return np.float64(math.pi if name == "pi" else UNITS[name].size)
        case Word(text):
            return word_code(text)
        case Truth(holds):
            return np.bool_(holds)


def operation(node: Unary | Binary | Call) -> Callable[..., Any]:
    """The function that gives a node's value from those of its children."""
    if isinstance(node, Call):
        return FUNCTIONS[node.function]
    return PREFIXES[node.operator] if isinstance(node, Unary) else OPERATORS[node.operator]


def calculate(node: Expression, lookup: Callable[[Any], Any] | None = None) -> Any:
    """The bare value of a formula. `lookup` gives the value of each name in it."""
    if isinstance(node, Number | Constant | Word | Truth):
        return literal(node)
    if isinstance(node, Unary | Binary | Call):
        operands = [calculate(child, lookup) for child in node.children]
        with np.errstate(all="ignore"):
            return operation(node)(*operands)
    if lookup is None:
        raise ValueError(f"{node} has no value of its own")
    return lookup(node)
