"""Finds rulebooks by id, and gathers each one's clauses through the manifests that it extends."""

import functools
import re
from pathlib import Path

from colcheck.diagnostics import ColcheckError, Diagnostic, Place, listing, refusal, suggestion
from colcheck.language.statements import Clause
from colcheck.rulebook.linker import link
from colcheck.rulebook.manifest import Manifest
from colcheck.rulebook.model import Citation, Rulebook, scope_of
from colcheck.rulebook.pins import Pinned, resolve_pins
from colcheck.rulebook.shelves import LoadedShelf, Shelf, ShippedShelf, read_folder

MOST_ANCESTORS = 10


class Library:
    """The shipped rulebooks, and perhaps a firm's own beside them."""

    def __init__(self, shipped: Shelf, own: Shelf | None = None) -> None:
        self.shipped = shipped
        self.own = own or LoadedShelf({}, ())
        self._manifest_ids = [*self.shipped.manifest_ids(), *self.own.manifest_ids()]
        self._cited: dict[str, tuple[Citation, ...]] = {}
        self._linked: dict[str, Rulebook] = {}
        self._refuse_impostors()

    def standard_ids(self) -> list[str]:
        """Those that check strength come first. A manifest with no scope is only a base for others."""
        return list(self._standard_ids)

    @functools.cached_property
    def _standard_ids(self) -> list[str]:
        scopes = {each: scope_of(self.lineage(each)) for each in self._manifest_ids}
        return sorted(
            (each for each, scope in scopes.items() if scope), key=lambda each: "strength" not in scopes[each]
        )

    def rulebook(self, standard: str, place: Place | None = None) -> Rulebook:
        rulebook_id = next((each for each in self._manifest_ids if each.lower() == standard.strip().lower()), None)
        if rulebook_id in self._linked:
            return self._linked[rulebook_id]
        if rulebook_id is None or not scope_of(lineage := self.lineage(rulebook_id)):
            spelt = re.sub(r"(?i)^(ec|eurocode)[ -]?2", "en-1992-1-1", standard.strip())
            hint = f"{suggestion(spelt, self.standard_ids())} 'colcheck standards' lists them all."
            raise refusal(f"unknown standard '{standard}'", place, hint.strip())
        citations = self.cite(lineage)
        own = frozenset(manifest.id for manifest in lineage).intersection(self.own.manifest_ids())
        self._linked[rulebook_id] = Rulebook(lineage, citations, link(citations, lineage), own)
        return self._linked[rulebook_id]

    def lineage(self, rulebook_id: str) -> tuple[Manifest, ...]:
        chain = [self._manifest(rulebook_id)]
        while parent := chain[-1].keys.extends:
            place = chain[-1].place("extends")
            if parent not in self._manifest_ids:
                raise refusal(f"there is no rulebook '{parent}'", place, suggestion(parent, self._manifest_ids))
            if len(chain) > MOST_ANCESTORS:
                raise refusal(f"these rulebooks extend each other in a circle, or over {MOST_ANCESTORS} deep", place)
            chain.append(self._manifest(parent))
        return tuple(chain)

    def manifest_text(self, rulebook_id: str) -> str | None:
        return self._manifest(rulebook_id).file.text if rulebook_id in self._manifest_ids else None

    def clause_ids(self) -> list[str]:
        return [*self.shipped.clause_ids(), *self.own.clause_ids()]

    def versions(self, clause_id: str) -> list[Clause]:
        return self.own.versions(clause_id) or self.shipped.versions(clause_id)

    def _manifest(self, rulebook_id: str) -> Manifest:
        return (self.own if rulebook_id in self.own.manifest_ids() else self.shipped).manifest(rulebook_id)

    def _refuse_impostors(self) -> None:
        """A firm's file may replace a shipped one in its own manifest, but never pose as it."""
        if not (self.own.manifest_ids() or self.own.clause_ids()):
            return
        taken = {each.lower() for each in self.shipped.manifest_ids()}
        taken |= {each.partition("/")[0] for each in self.shipped.clause_ids()}
        faults = [
            Diagnostic(f"'{each}' is the id of a shipped rulebook", self.own.manifest(each).place(), "Rename the file.")
            for each in self.own.manifest_ids()
            if each.lower() in taken
        ]
        hint = "Give it an id of your own, and list it in your manifest with replaces = ..."
        faults += [
            Diagnostic(f"'{each}' poses as a shipped clause", self.own.versions(each)[-1].origin.place(), hint)
            for each in self.own.clause_ids()
            if each.partition("/")[0] in taken
        ]
        if faults:
            raise ColcheckError(*faults)

    def cite(self, lineage: tuple[Manifest, ...]) -> tuple[Citation, ...]:
        """The clauses of a rulebook in reading order, before they are linked."""
        if lineage[0].id not in self._cited:
            self._cited[lineage[0].id] = self._gather(lineage)
        return self._cited[lineage[0].id]

    def _gather(self, lineage: tuple[Manifest, ...]) -> tuple[Citation, ...]:
        citations: list[Citation] = []
        faults: list[Diagnostic] = []
        for pinned in resolve_pins(lineage):
            try:
                is_own = bool(self.own.versions(pinned.clause_id))
                citations.append(Citation(self._clause(pinned), pinned.document, pinned.number, is_own))
            except ColcheckError as error:
                faults += error.diagnostics
        if faults:
            raise ColcheckError(*faults)
        return tuple(citations)

    def _clause(self, pinned: Pinned) -> Clause:
        clause_id = pinned.clause_id
        if not (versions := self.versions(clause_id)):
            raise refusal(f"there is no clause '{clause_id}'", pinned.place, suggestion(clause_id, self.clause_ids()))
        for clause in versions:
            if clause.version == pinned.version:
                return clause
        found = listing(str(clause.version) for clause in versions)
        message = f"version {pinned.version} of {clause_id} is pinned, but the clause is at version {found}"
        hint = "Read what changed, then pin the new version."
        raise ColcheckError(Diagnostic(message, pinned.place, hint, (versions[-1].origin.place(),)))


@functools.cache
def shipped_library() -> Library:
    return Library(ShippedShelf())


def open_library(own_folder: Path | None = None) -> Library:
    return Library(ShippedShelf(), read_folder(own_folder)) if own_folder else shipped_library()
