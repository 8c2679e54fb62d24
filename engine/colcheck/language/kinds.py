"""The kinds of value that a clause can name."""

from collections.abc import Mapping
from dataclasses import dataclass

from colcheck.diagnostics import listing
from colcheck.units import Dimension


@dataclass(frozen=True)
class Sort:
    """A kind of value that is neither a quantity nor a word."""

    description: str

    def __str__(self) -> str:
        return self.description


@dataclass(frozen=True)
class Words:
    """One of a few words."""

    words: frozenset[str]

    def __str__(self) -> str:
        return listing((f'"{word}"' for word in sorted(self.words)), "or")


Kind = Dimension | Sort | Words

TRUTH = Sort("true or false")
# A bare 0 is zero in every unit, so `P > 0` needs none.
ZERO = Sort("zero")
NO_VALUE = Sort("no value")


@dataclass(frozen=True)
class Procedure:
    """A built-in that does more than arithmetic. A kind of None stands for any quantity, the same throughout."""

    meaning: str
    parameters: Mapping[str, Kind | None]
    result: Kind | None
    optional: tuple[str, ...] = ()
    per_axis: bool = False

    def bind(self, keywords: tuple[str, ...]) -> list[str]:
        """The parameter that each argument fills."""
        names = [*self.parameters, *[""] * len(keywords)]
        return [keyword or names[position] for position, keyword in enumerate(keywords)]


def common_kind(first: Kind, second: Kind) -> Kind | None:
    """The kind that covers both, if there is one."""
    for one, other in ((first, second), (second, first)):
        if one in (other, NO_VALUE) or (one == ZERO and isinstance(other, Dimension)):
            return other
    if isinstance(first, Words) and isinstance(second, Words):
        return Words(first.words | second.words)
    return None
