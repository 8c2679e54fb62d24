"""Finds the clauses that an author names, each with a rulebook in which it can be checked and run."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from colcheck.diagnostics import ColcheckError, Diagnostic, refusal, suggestion
from colcheck.language.expressions import names_in
from colcheck.language.statements import Clause, Example
from colcheck.rulebook.library import Library
from colcheck.rulebook.linker import link
from colcheck.rulebook.model import Citation, Rulebook
from colcheck.rulebook.shelves import read_clause

_BASE_FOR_DRAFTS = "common"


@dataclass(frozen=True)
class Hosted:
    citation: Citation
    rulebook: Rulebook


class Workbench:
    """The clauses of a library as an author sees them. `faults` gathers what is wrong on the way."""

    def __init__(self, library: Library) -> None:
        self.library = library
        self.faults: list[Diagnostic] = []

    def select(self, targets: Sequence[str]) -> list[Hosted]:
        """Targets are clause ids, rulebook ids or files. With none: the library's own clauses, or else all."""
        library = self.library
        if not targets:
            targets = library.own.clause_ids() or library.clause_ids()
            self._rulebooks(library.own.manifest_ids() or library.standard_ids())
        hosted = []
        for target in targets:
            try:
                hosted += self._resolve(target)
            except ColcheckError as error:
                self.faults += error.diagnostics
        return list({each.citation.clause: each for each in hosted}.values())

    def citers(self, clause: Clause) -> list[Citation]:
        return [
            citation
            for rulebook in self._rulebooks(self.library.standard_ids())
            for citation in rulebook.citations
            if citation.clause.id == clause.id
        ]

    def _resolve(self, target: str) -> list[Hosted]:
        library = self.library
        if target.endswith(".clause") or Path(target).is_file():
            return [self._host(read_clause(Path(target)))]
        if versions := library.versions(target):
            return [self._host(versions[-1])]
        standard, _, number = target.partition("/")
        if standard in library.standard_ids():
            rulebook = library.rulebook(standard)
            if found := [Hosted(each, rulebook) for each in rulebook.citations if not number or each.id == target]:
                return found
        known = [*library.clause_ids(), *library.standard_ids()]
        raise refusal(f"there is no clause or rulebook '{target}'", hint=suggestion(target, known))

    def _rulebooks(self, ids: Sequence[str]) -> list[Rulebook]:
        rulebooks = []
        for each in (each for each in ids if each in self.library.standard_ids()):
            try:
                rulebooks.append(self.library.rulebook(each))
            except ColcheckError as error:
                self.faults += error.diagnostics
        return rulebooks

    def _host(self, clause: Clause) -> Hosted:
        """In the rulebook of its folder, or the first other that cites it; failing that, beside the common base."""
        library, home = self.library, clause.id.partition("/")[0]
        ordered = sorted(
            library.standard_ids(), key=lambda each: (each != home, each not in library.own.manifest_ids())
        )
        for lineage in map(library.lineage, ordered):
            citations = library.cite(lineage)
            if pinned := next((each for each in citations if each.clause.id == clause.id), None):
                if pinned.clause.text == clause.text and pinned.clause.origin.file == clause.origin.file:
                    rulebook = library.rulebook(lineage[0].id)
                    return Hosted(next(each for each in rulebook.citations if each.clause.id == clause.id), rulebook)
                draft = replace(pinned, clause=clause)
                citations = tuple(draft if each is pinned else each for each in citations)
                return Hosted(draft, Rulebook(lineage, citations, link(citations, lineage), frozenset()))
        lineage = library.lineage(_BASE_FOR_DRAFTS)
        draft = Citation(clause, lineage[0], clause.number, is_own=False)
        citations = (*(each for each in library.cite(lineage) if _suits_a_draft(each.clause, clause)), draft)
        return Hosted(draft, Rulebook(lineage, citations, link(citations, lineage), frozenset()))


def _suits_a_draft(base: Clause, draft: Clause) -> bool:
    """Leaves out of the base what the draft defines anew, and what waits for results that only a standard gives."""
    formulas = [formula for statement in base.body for formula in statement.expressions]
    reads = {name.name for formula in formulas for name in names_in(formula)}
    return not (base.names & draft.names or reads & {"is_short", "is_slender"})


def advice(hosted: Hosted) -> Iterator[Diagnostic]:
    """What does not stop a clause from running, but should be mended."""
    clause = hosted.citation.clause
    if not hosted.rulebook.scope:
        yield Diagnostic(
            "no rulebook uses this clause", clause.origin.place(), "List it under [clauses] in a manifest."
        )
    if not any(each.expectations for each in clause.select(Example)):
        yield Diagnostic(
            "no example pins a value of this clause",
            clause.origin.place(),
            "Add one, with a figure worked out elsewhere.",
        )
