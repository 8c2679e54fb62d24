"""Writes a syntax tree as text that parses back to the same tree."""

from typing import assert_never

from colcheck.language import expressions as ex
from colcheck.language.expressions import Expression

_BINDING = {"or": 1, "and": 2, **dict.fromkeys(ex.COMPARISONS, 4), "+": 5, "-": 5, "*": 6, "/": 6, "^": 9}
_NOT, _SIGN, _QUANTITY, _ATOM = 3, 7, 8, 10


def binding(node: Expression) -> int:
    """How tightly a node holds together."""
    match node:
        case ex.Binary(operator):
            return _BINDING[operator]
        case ex.Unary(operator):
            return _NOT if operator == "not" else _SIGN
        case ex.Number(_, unit) if unit:
            return _QUANTITY
    return _ATOM


def needs_brackets(parent: ex.Unary | ex.Binary, child: Expression, *, on_left: bool) -> bool:
    """Whether `child` would be misread, by the parser or by a person, without brackets."""
    if binding(child) != binding(parent):
        follows_operator = not on_left and binding(child) == _SIGN and binding(parent) > _BINDING["<"]
        return binding(child) < binding(parent) or follows_operator
    return not on_left or parent.operator in ("^", *ex.COMPARISONS)


def to_source(node: Expression) -> str:
    match node:
        case ex.Number(digits, unit):
            return f"{digits} {unit}".strip()
        case ex.Constant(name):
            return name
        case ex.Word(text):
            return f'"{text}"'
        case ex.Truth(holds):
            return str(holds).lower()
        case ex.Name():
            return str(node)
        case ex.Unary(operator, operand):
            return f"{operator}{' ' if operator == 'not' else ''}{_operand(node, operand, on_left=False)}"
        case ex.Binary(operator, left, right):
            joiner = operator if operator == "^" else f" {operator} "
            return _operand(node, left, on_left=True) + joiner + _operand(node, right, on_left=False)
        case ex.Given(name):
            return f"given({name})"
        case ex.Call(function, arguments, keywords):
            pairs = zip(keywords, map(to_source, arguments), strict=True)
            return f"{function}({', '.join(f'{key} = {value}' if key else value for key, value in pairs)})"
        case ex.Root(variable):
            low, high, *sides = map(to_source, node.children)
            return f"root {variable} from {low} to {high} where {' == '.join(sides)}"
        case ex.Nothing():
            return "none"
        case ex.Lacking(name):
            return f"missing {name}"
        case ex.Unknown(reason):
            return f'unknown "{reason}"'
    assert_never(node)


def _operand(parent: ex.Unary | ex.Binary, child: Expression, *, on_left: bool) -> str:
    return f"({to_source(child)})" if needs_brackets(parent, child, on_left=on_left) else to_source(child)
