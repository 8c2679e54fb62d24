"""Works out which clauses a rulebook has, through the manifests that it extends, before any clause is read."""

from dataclasses import dataclass, replace

from colcheck.diagnostics import ColcheckError, Diagnostic, Place, listing, suggestion
from colcheck.language.statements import number_in
from colcheck.rulebook.manifest import Manifest


@dataclass(frozen=True)
class Pinned:
    """`pinned_by` names the version; `document` is the rulebook under whose name and `number` it is cited."""

    clause_id: str
    version: int
    pinned_by: Manifest
    document: Manifest
    number: str

    @property
    def place(self) -> Place:
        return self.pinned_by.place("clauses", self.clause_id)


def resolve_pins(lineage: tuple[Manifest, ...]) -> list[Pinned]:
    """In reading order. A clause that replaces another takes its place; any other goes last."""
    pins: dict[str, Pinned] = {}
    faults: list[Diagnostic] = []

    def is_inherited(clause_id: str, manifest: Manifest, *path: str) -> bool:
        if clause_id not in pins:
            faults.append(_not_inherited(clause_id, pins, manifest.place(*path)))
        return clause_id in pins

    for manifest in reversed(lineage):
        keys = manifest.keys
        if keys.reissue:
            pins = {clause_id: replace(pinned, document=manifest) for clause_id, pinned in pins.items()}
        for clause_id in keys.drops:
            if is_inherited(clause_id, manifest, "drops"):
                del pins[clause_id]
        for clause_id, pin in keys.clauses.items():
            pinned = Pinned(clause_id, pin.version, manifest, manifest, pin.number or number_in(clause_id))
            if pin.replaces and is_inherited(pin.replaces, manifest, "clauses", clause_id):
                pins = {clause_id if each == pin.replaces else each: pins[each] for each in pins}
            pins[clause_id] = pinned
        for clause_id, number in keys.numbers.items():
            if is_inherited(clause_id, manifest, "numbers", clause_id):
                pins[clause_id] = replace(pins[clause_id], document=manifest, number=number)
    if faults:
        raise ColcheckError(*faults)
    return list(pins.values())


def _not_inherited(clause_id: str, pins: dict[str, Pinned], place: Place) -> Diagnostic:
    # People know a clause by the number that reports print, which may differ from the id of its file.
    by_number = [each.clause_id for each in pins.values() if f"{each.document.id}/{each.number}" == clause_id]
    hint = f"Name it by its file: {listing(by_number, 'or')}." if by_number else suggestion(clause_id, pins)
    return Diagnostic(f"'{clause_id}' is not a clause of the rulebook that this one extends", place, hint)
