"""A linked rulebook: its clauses as it cites them, and every name that they define."""

from collections.abc import Mapping
from dataclasses import dataclass

from colcheck.language.checker import Checker
from colcheck.language.expressions import Expression, Name
from colcheck.language.kinds import Kind
from colcheck.language.statements import Clause, Definition, Option, Origin, Requirement
from colcheck.rulebook.manifest import Manifest
from colcheck.rulebook.vocabulary import INPUTS, PROCEDURES


@dataclass(frozen=True, eq=False)
class Citation:
    """A clause as one rulebook cites it: under the number that it has in `document`, if it has one."""

    clause: Clause
    document: Manifest
    number: str
    is_own: bool

    @property
    def id(self) -> str:
        if self.is_own or self.is_general:
            return self.clause.id
        return f"{self.document.id}/{self.number or self.clause.id.partition('/')[2]}"

    @property
    def is_general(self) -> bool:
        """It is common practice or mechanics, which the document does not state under a number."""
        return not self.number and self.clause.id.startswith("common/")


@dataclass(frozen=True)
class Rule:
    """A statement that gives a name its value, and the clause that holds it."""

    citation: Citation
    statement: Definition | Requirement | Option


@dataclass(frozen=True)
class Named:
    """All that is known of a name before any column is seen. An input that no clause redefines has no rules."""

    kind: Kind
    per_axis: bool
    rules: tuple[Rule, ...] = ()
    inputs: frozenset[str] = frozenset()
    depth: int = 0


@dataclass(frozen=True, eq=False)
class Rulebook:
    """`lineage` holds its manifest first, then those that it extends."""

    lineage: tuple[Manifest, ...]
    citations: tuple[Citation, ...]
    names: Mapping[str, Named]
    own_manifests: frozenset[str]

    @property
    def id(self) -> str:
        return self.lineage[0].id

    @property
    def is_own(self) -> bool:
        return bool(self.own_manifests) or any(citation.is_own for citation in self.citations)

    @property
    def name(self) -> str:
        return self.lineage[0].keys.name

    @property
    def title(self) -> str:
        return self.lineage[0].keys.title

    @property
    def scope(self) -> tuple[str, ...]:
        return scope_of(self.lineage)

    @property
    def criterion(self) -> str:
        return next((each.keys.criterion for each in self.lineage if each.keys.criterion is not None), "")

    @property
    def not_covered(self) -> list[str]:
        return next((each.keys.not_covered for each in self.lineage if each.keys.not_covered is not None), [])

    @property
    def options(self) -> dict[str, Option]:
        return {option.name: option for citation in self.citations for option in citation.clause.select(Option)}

    def defines(self, name: str) -> bool:
        return name in self.names and bool(self.names[name].rules)

    def named(self, name: Name) -> Named:
        return look_up(self.names, name)

    def kind_of(self, expression: Expression) -> Kind:
        return Checker(Origin(), lambda name: self.named(name).kind, PROCEDURES).outcome(expression)


def scope_of(lineage: tuple[Manifest, ...]) -> tuple[str, ...]:
    return next((tuple(manifest.keys.scope) for manifest in lineage if manifest.keys.scope is not None), ())


def look_up(names: Mapping[str, Named], name: Name) -> Named:
    if name.qualifier != "input" and name.name in names:
        return names[name.name]
    given = INPUTS[name.name]
    return Named(given.kind, given.per_axis, inputs=frozenset({name.name}))
