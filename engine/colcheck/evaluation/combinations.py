"""Forms factored loads from unfactored cases, by the combinations that a rulebook's clauses state."""

import itertools
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from colcheck.evaluation.superposition import CaseId, Factors, column_load, storey_load, with_totals
from colcheck.inputs.project import LATERAL_KINDS, Column, Load, Project, Storey
from colcheck.language.statements import Action, Combination, Term
from colcheck.rulebook.model import Citation, Rulebook


@dataclass(frozen=True)
class Formed:
    """One combination, and the clauses that it rests on."""

    name: str
    factors: Factors
    citations: tuple[Citation, ...]


def case_id(case: Load) -> CaseId:
    """Gravity cases of one kind act together; lateral ones act one at a time, so they keep their names."""
    return case.kind, case.name if case.kind in LATERAL_KINDS else ""


def combine(project: Project, rulebook: Rulebook) -> tuple[Project, dict[str, tuple[Citation, ...]]]:
    """The project with factored loads only, and the clauses behind each load that was formed."""
    combiner = Combiner(rulebook)
    present: dict[object, dict[CaseId, None]] = {}
    relieving: dict[object, set[CaseId]] = {}
    for column in project.columns:
        if column.cases:
            relieving.setdefault(_group(column), set()).update(_relieving(column.cases))
            storey = project.storeys.get(column.keys.storey or "")
            cases = (*column.cases, *(storey.cases if storey else ()))
            present.setdefault(_group(column), {}).update(dict.fromkeys(map(case_id, cases)))
    formed = {group: combiner.form(cases, relieving[group]) for group, cases in present.items()}

    def factored_column(column: Column) -> Column:
        if not column.cases:
            return column
        cases = _by_id(column.cases)
        loads = [column_load(each.name, each.factors, cases) for each in formed[_group(column)]]
        return replace(column, loads=(*loads, *combiner.left_out(present[_group(column)], formed[_group(column)])))

    def factored_storey(storey_id: str, storey: Storey) -> Storey:
        if storey_id not in formed or storey.loads:
            return storey
        cases = _by_id(storey.cases)
        loads = [storey_load(each.name, each.factors, cases, storey.keys) for each in formed[storey_id]]
        return Storey(with_totals(storey.keys, cases, present[storey_id]), tuple(loads))

    columns = tuple(map(factored_column, project.columns))
    storeys = {storey_id: factored_storey(storey_id, storey) for storey_id, storey in project.storeys.items()}
    sources = {each.name: each.citations for combinations in formed.values() for each in combinations}
    return replace(project, columns=columns, storeys=storeys), sources


class Combiner:
    def __init__(self, rulebook: Rulebook) -> None:
        self._rulebook = rulebook
        self._actions = {
            kind: (action, citation)
            for citation in rulebook.citations
            for action in citation.clause.select(Action)
            for kind in action.kinds
        }

    def form(self, present: Iterable[CaseId], relieving: Collection[CaseId]) -> list[Formed]:
        """Every distinct combination. A term with no case drops out; one that relieves is also tried left out."""
        covered = [case for case in present if case[0] in self._actions]
        formed: dict[frozenset[tuple[CaseId, float]], Formed] = {}
        for citation in self._rulebook.citations:
            for combination in citation.clause.select(Combination):
                choices = [
                    [way for term in group for way in self._ways(term, covered, relieving)]
                    for group in combination.groups
                ]
                for ways in itertools.product(*filter(None, choices)):
                    if each := self._formed(ways, citation):
                        formed.setdefault(frozenset(each.factors.by_case.items()), each)
        return list(formed.values())

    def left_out(self, present: Iterable[CaseId], formed: Sequence[Formed]) -> list[Load]:
        """A load that stands for the cases which no combination takes, so that they cannot be overlooked."""
        used = {case for each in formed for case in each.factors.by_case}
        kinds = ", ".join(dict.fromkeys(kind for kind, name in present if (kind, name) not in used))
        doubt = f"{self._rulebook.name} has no combination here for {kinds} load: give factored loads instead"
        return [Load(f"{kinds} (not combined)", {}, doubt=doubt)] if kinds else []

    def _ways(
        self, term: Term, covered: Sequence[CaseId], relieving: Collection[CaseId]
    ) -> Iterator[tuple[str, float, list[CaseId]]]:
        """Each way in which a term can act: its letter, its signed factor and its cases."""
        cases = [case for case in covered if self._actions[case[0]][0].letter == term.letter]
        if together := [case for case in cases if self._role(case) != "lateral"]:
            yield term.letter, term.factor, together
            optional = [case for case in together if case in relieving]
            for count in range(1, len(optional) + 1):
                for absent in itertools.combinations(optional, count):
                    rest = [case for case in together if case not in absent]
                    yield f"{term.letter}({', '.join(kind for kind, _ in rest)})", term.factor * bool(rest), rest
        for case in (case for case in cases if self._role(case) == "lateral"):
            letter = f"{term.letter}({case[1]})" if case[1] else term.letter
            yield from ((letter, sign * term.factor, [case]) for sign in ((1, -1) if term.factor else (1,)))

    def _formed(self, ways: Sequence[tuple[str, float, list[CaseId]]], citation: Citation) -> Formed | None:
        by_case: dict[CaseId, float] = {}
        name = ""
        for letter, factor, cases in (way for way in ways if way[1]):
            name += f"{factor:+.1f}{letter}" if round(factor, 1) == factor else f"{factor:+g}{letter}"
            by_case |= {case: by_case.get(case, 0) + factor for case in cases}
        if not by_case:
            return None
        sustained, lateral = (
            {case for case in by_case if self._role(case) == role} for role in ("sustained", "lateral")
        )
        citations = dict.fromkeys([citation, *(self._actions[kind][1] for kind, _ in by_case)])
        return Formed(name.removeprefix("+"), Factors(by_case, sustained, lateral), tuple(citations))

    def _role(self, case: CaseId) -> str:
        return self._actions[case[0]][0].role


def _relieving(cases: Sequence[Load]) -> set[CaseId]:
    """The variable gravity cases that work against another. They need not be there when it is."""
    gravity = [case for case in cases if case.kind not in LATERAL_KINDS]
    return {case_id(case) for case in gravity if case.kind != "dead" and any(map(case.opposes, gravity))}


def _group(column: Column) -> object:
    """Columns of one storey take the same combinations, so that storey sums line up."""
    return column.keys.storey or ("alone", column.id)


def _by_id(cases: Iterable[Load]) -> Mapping[CaseId, list[Load]]:
    grouped: dict[CaseId, list[Load]] = {}
    for case in cases:
        grouped.setdefault(case_id(case), []).append(case)
    return grouped
