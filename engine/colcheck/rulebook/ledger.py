"""The ledger of released clause versions. A line, once written, never changes: new text needs a new version."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from colcheck.diagnostics import Diagnostic, Place, refusal
from colcheck.files import read_text, write_file
from colcheck.language.statements import Clause

LEDGER_NAME = "versions.lock"

_HEADING = "# Clause, version, SHA-256 of its text. `colcheck clause lock` adds lines; none is ever changed or removed."
_MOST_BYTES = 5_000_000


class Ledger:
    def __init__(self, folder: Path) -> None:
        self.path = folder / LEDGER_NAME
        self.hashes: dict[tuple[str, str], str] = {}
        for number, line in enumerate(read_text(self.path, _MOST_BYTES).split("\n") if self.path.exists() else (), 1):
            if len(parts := line.partition("#")[0].split()) == 3:
                self.hashes.setdefault((parts[0], parts[1]), parts[2])
            elif parts:
                raise refusal("expected a clause, a version and a hash", Place(str(self.path), number, text=line))

    def unlisted(self, clauses: Iterable[Clause]) -> list[Clause]:
        return [clause for clause in clauses if (clause.id, str(clause.version)) not in self.hashes]

    def breaches(self, clauses: Iterable[Clause]) -> Iterator[Diagnostic]:
        for clause in clauses:
            if self.hashes.get((clause.id, str(clause.version)), clause.hash) != clause.hash:
                hint = (
                    f"Make it version {clause.version + 1}, pin that in the manifests, and run 'colcheck clause lock'."
                )
                yield Diagnostic(
                    f"the text of {clause.id} has changed, but not its version", clause.origin.place(), hint
                )

    def add(self, clauses: Iterable[Clause]) -> None:
        self.hashes |= {(clause.id, str(clause.version)): clause.hash for clause in self.unlisted(clauses)}
        lines = [f"{clause_id} {version} {digest}" for (clause_id, version), digest in sorted(self.hashes.items())]
        write_file(self.path, "\n".join([_HEADING, *lines, ""]))
