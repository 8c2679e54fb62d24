"""The syntax tree of a formula. The value, the symbols and the numbers that a report prints all come from it."""

from collections.abc import Iterator
from dataclasses import dataclass, field

Span = tuple[int, int]

COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
CONNECTIVES = ("and", "or")


@dataclass(frozen=True)
class Node:
    span: Span = field(default=(0, 0), compare=False, repr=False, kw_only=True)

    @property
    def children(self) -> tuple["Expression", ...]:
        return ()


@dataclass(frozen=True)
class Number(Node):
    """A number as it was written, perhaps with a unit."""

    digits: str
    unit: str = ""


@dataclass(frozen=True)
class Constant(Node):
    """`pi`, or a unit standing alone, as in `sqrt(fc / MPa)`."""

    name: str


@dataclass(frozen=True)
class Word(Node):
    text: str


@dataclass(frozen=True)
class Truth(Node):
    holds: bool


@dataclass(frozen=True)
class Name(Node):
    """A value by name. The qualifier is `x` or `y` for that axis, or `input` for what the user gave."""

    name: str
    qualifier: str = ""

    def __str__(self) -> str:
        return f"{self.qualifier}.{self.name}" if self.qualifier else self.name


@dataclass(frozen=True)
class Unary(Node):
    operator: str
    operand: "Expression"

    @property
    def children(self) -> tuple["Expression", ...]:
        return (self.operand,)


@dataclass(frozen=True)
class Binary(Node):
    operator: str
    left: "Expression"
    right: "Expression"

    @property
    def children(self) -> tuple["Expression", ...]:
        return (self.left, self.right)


@dataclass(frozen=True)
class Given(Node):
    """Whether the user gave this input."""

    input: Name


@dataclass(frozen=True)
class Call(Node):
    """A function or a procedure. `keywords` names each argument, or holds "" for one given by position."""

    function: str
    arguments: tuple["Expression", ...]
    keywords: tuple[str, ...]

    @property
    def children(self) -> tuple["Expression", ...]:
        return self.arguments


@dataclass(frozen=True)
class Root(Node):
    """The value of `variable` between `low` and `high` at which `left` equals `right`."""

    variable: str
    low: "Expression"
    high: "Expression"
    left: "Expression"
    right: "Expression"

    @property
    def children(self) -> tuple["Expression", ...]:
        return (self.low, self.high, self.left, self.right)


@dataclass(frozen=True)
class Nothing(Node):
    """The value does not apply."""


@dataclass(frozen=True)
class Lacking(Node):
    """The value cannot be found without this input."""

    input: str


@dataclass(frozen=True)
class Unknown(Node):
    """The value cannot be found, for this reason."""

    reason: str


Expression = (
    Number | Constant | Word | Truth | Name | Unary | Binary | Given | Call | Root | Nothing | Lacking | Unknown
)


def walk(expression: Expression) -> Iterator[Expression]:
    """Every node, parents first and left to right."""
    pending = [expression]
    while pending:
        node = pending.pop()
        yield node
        pending.extend(reversed(node.children))


def names_in(expression: Expression) -> list[Name]:
    """The values that a formula reads, each once."""
    bound = Name(expression.variable) if isinstance(expression, Root) else None
    return list(dict.fromkeys(node for node in walk(expression) if isinstance(node, Name) and node != bound))


def depth_of(expression: Expression) -> int:
    depth, level = 0, [expression]
    while level:
        depth, level = depth + 1, [child for node in level for child in node.children]
    return depth
