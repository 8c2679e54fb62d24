"""The statements of a clause file, and the clause that they make up."""

import hashlib
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TypeVar

from colcheck.diagnostics import Place
from colcheck.language.expressions import Expression, Name, Span


@dataclass(frozen=True)
class Origin:
    """The text of one statement and where it starts in its file."""

    file: str = ""
    line: int = 1
    text: str = ""

    def place(self, span: Span | None = None) -> Place:
        start, end = span or (0, len(self.text))
        line_start = self.text.rfind("\n", 0, start) + 1
        text = self.text[line_start:].partition("\n")[0]
        return Place(self.file, self.line + self.text.count("\n", 0, start), start - line_start + 1, end - start, text)


@dataclass(frozen=True, eq=False)
class Statement:
    origin: Origin = field(default=Origin(), repr=False, kw_only=True)

    @property
    def expressions(self) -> Iterator[Expression]:
        return iter(())


S = TypeVar("S", bound=Statement)


@dataclass(frozen=True, eq=False)
class Heading(Statement):
    """`clause`, `title`, `basis` or `check`, with what follows the keyword."""

    keyword: str
    text: str
    version: str = ""


@dataclass(frozen=True, eq=False)
class Applies(Statement):
    condition: Expression

    @property
    def expressions(self) -> Iterator[Expression]:
        yield self.condition


@dataclass(frozen=True, eq=False)
class Validity(Statement):
    """The range in which the clause holds. Outside it, the clause's values are in doubt."""

    condition: Expression
    message: str

    @property
    def expressions(self) -> Iterator[Expression]:
        yield self.condition


@dataclass(frozen=True, eq=False)
class Requirement(Statement):
    name: str
    condition: Expression
    guard: Expression | None
    message: str

    @property
    def expressions(self) -> Iterator[Expression]:
        yield from filter(None, (self.guard, self.condition))


@dataclass(frozen=True, eq=False)
class Remark(Statement):
    """A `note`, a `warn`ing, or something left `unchecked`. It never changes a verdict."""

    kind: str
    text: str
    guard: Expression | None

    @property
    def expressions(self) -> Iterator[Expression]:
        yield from filter(None, (self.guard,))


@dataclass(frozen=True, eq=False)
class Case:
    outcome: Expression
    guard: Expression | None = None
    comment: str = ""
    is_assumption: bool = False


@dataclass(frozen=True, eq=False)
class Definition(Statement):
    """A value: that of the first case whose guard holds. A default yields to the input of the same name."""

    name: str
    symbol: str
    meaning: str
    cases: tuple[Case, ...]
    is_default: bool = False

    @property
    def expressions(self) -> Iterator[Expression]:
        for case in self.cases:
            yield from filter(None, (case.guard, case.outcome))


@dataclass(frozen=True)
class Choice:
    """One value that an option may take, or with `high` a range of them."""

    low: Expression
    high: Expression | None


@dataclass(frozen=True, eq=False)
class Option(Statement):
    """Something the standard leaves to the engineer. The first choice is the default."""

    name: str
    meaning: str
    choices: tuple[Choice, ...]


@dataclass(frozen=True, eq=False)
class Action(Statement):
    """The standard's letter for some kinds of load. Its role is `sustained`, `lateral` or empty."""

    kinds: tuple[str, ...]
    letter: str
    role: str


@dataclass(frozen=True)
class Term:
    factor: float
    letter: str


@dataclass(frozen=True, eq=False)
class Combination(Statement):
    """A sum of groups; each group contributes one of its terms."""

    groups: tuple[tuple[Term, ...], ...]


@dataclass(frozen=True)
class Expectation:
    """`value` is None where the name should not apply."""

    name: Name
    value: Expression | None
    tolerance: float = 0.0


@dataclass(frozen=True, eq=False)
class Example(Statement):
    title: str
    givens: tuple[tuple[Name, Expression], ...]
    expectations: tuple[Expectation, ...]
    verdict: str


@dataclass(frozen=True, eq=False)
class Clause:
    id: str
    version: int
    title: str
    basis: str
    check: str
    applies: Applies | None
    body: tuple[Statement, ...]
    text: str = field(repr=False)
    origin: Origin = field(repr=False)

    def select(self, kind: type[S]) -> list[S]:
        return [statement for statement in self.body if isinstance(statement, kind)]

    @property
    def names(self) -> set[str]:
        """Those that it defines."""
        return {getattr(statement, "name", "") for statement in self.body} - {""}

    @property
    def forms_loads(self) -> bool:
        return any(isinstance(statement, Action | Combination) for statement in self.body)

    @property
    def number(self) -> str:
        return number_in(self.id)

    @property
    def hash(self) -> str:
        return text_hash(self.text)


def number_in(clause_id: str) -> str:
    """10.12.3 in `aci-318-02/10.12.3-stiffness`, or "" where the id is a name."""
    number = re.match(r"\d[\d.]*", clause_id.partition("/")[2])
    return number[0] if number else ""


def text_hash(text: str) -> str:
    """SHA-256 of a text, whatever its line endings."""
    return hashlib.sha256(re.sub(r"\r\n?", "\n", text).encode("utf-8", "replace")).hexdigest()
