"""Where manifests and clauses come from: the shipped folders, a firm's folder, or texts kept in a record."""

import functools
import itertools
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol

from colcheck.diagnostics import ColcheckError, Diagnostic, Place, refusal
from colcheck.files import data_folder, read_text
from colcheck.language.parser import MOST_CLAUSE_BYTES, parse_clause
from colcheck.language.statements import Clause
from colcheck.rulebook.manifest import MOST_MANIFEST_BYTES, Manifest, parse_manifest
from colcheck.tomlfile import TomlFile

MOST_FILES = 2000

_CLAUSE_ID = re.compile(r"[a-z0-9][a-z0-9.-]{0,60}/[A-Za-z0-9][A-Za-z0-9.-]{0,80}")


class Shelf(Protocol):
    def manifest_ids(self) -> list[str]: ...

    def manifest(self, rulebook_id: str) -> Manifest: ...

    def clause_ids(self) -> list[str]: ...

    def versions(self, clause_id: str) -> list[Clause]:
        """Every version of a clause, oldest first."""


def read_clause(path: Path) -> Clause:
    return parse_clause(read_text(path, MOST_CLAUSE_BYTES), str(path))


def _read_manifest(path: Path) -> Manifest:
    return parse_manifest(path.stem, TomlFile(str(path), read_text(path, MOST_MANIFEST_BYTES)))


class ShippedShelf:
    """Reads only the files that are asked for. An earlier version of `a/b.clause` is kept as `a/b@1.clause`."""

    def manifest_ids(self) -> list[str]:
        return sorted(path.stem for path in data_folder("rulebook").glob("*.toml"))

    def manifest(self, rulebook_id: str) -> Manifest:
        return _read_manifest(data_folder("rulebook") / f"{rulebook_id}.toml")

    def clause_ids(self) -> list[str]:
        paths = data_folder("clauses").glob("*/*.clause")
        return sorted(f"{path.parent.name}/{path.stem}" for path in paths if "@" not in path.stem)

    def versions(self, clause_id: str) -> list[Clause]:
        current = data_folder("clauses") / f"{clause_id}.clause"
        if not (_CLAUSE_ID.fullmatch(clause_id) and current.is_file()):
            return []
        earlier = (
            path
            for path in self._earlier_versions
            if path.with_name(f"{path.stem.partition('@')[0]}.clause") == current
        )
        return sorted(map(read_clause, [*earlier, current]), key=lambda clause: clause.version)

    @functools.cached_property
    def _earlier_versions(self) -> list[Path]:
        return list(data_folder("clauses").glob("*/*@*.clause"))


@dataclass(frozen=True)
class LoadedShelf:
    manifests: Mapping[str, Manifest]
    clauses: tuple[Clause, ...]

    def manifest_ids(self) -> list[str]:
        return sorted(self.manifests)

    def manifest(self, rulebook_id: str) -> Manifest:
        return self.manifests[rulebook_id]

    def clause_ids(self) -> list[str]:
        return sorted({clause.id for clause in self.clauses})

    def versions(self, clause_id: str) -> list[Clause]:
        return sorted((clause for clause in self.clauses if clause.id == clause_id), key=lambda clause: clause.version)


def read_folder(folder: Path) -> LoadedShelf:
    """A firm's own manifests and clauses, in a folder and those below it, with all their faults at once."""
    if not folder.is_dir():
        raise refusal("there is no such folder", Place(str(folder)), "Name the folder that holds your manifest.")
    paths = sorted(itertools.islice(folder.rglob("*"), MOST_FILES + 1))
    if len(paths) > MOST_FILES:
        raise refusal(f"a rulebook folder may hold at most {MOST_FILES} files", Place(str(folder)))
    manifests: list[Manifest] = []
    clauses: list[Clause] = []
    faults: list[Diagnostic] = []
    for path in paths:
        try:
            if path.suffix == ".clause":
                clauses.append(read_clause(path))
            elif path.suffix == ".toml" and not _is_project_file(path):
                manifests.append(_read_manifest(path))
        except ColcheckError as error:
            faults += error.diagnostics
    faults += _repeats((f"rulebook '{manifest.id}'", manifest.place()) for manifest in manifests)
    faults += _repeats((f"version {clause.version} of {clause.id}", clause.origin.place()) for clause in clauses)
    if faults:
        raise ColcheckError(*faults)
    return LoadedShelf({manifest.id: manifest for manifest in manifests}, tuple(clauses))


def _is_project_file(path: Path) -> bool:
    """People keep a trial project beside the rulebook that they are writing."""
    return bool(re.search(r"^\[\[?(column|project)\]", read_text(path, 100 * MOST_MANIFEST_BYTES), re.MULTILINE))


def _repeats(entries: Iterable[tuple[str, Place]]) -> list[Diagnostic]:
    first: dict[str, Place] = {}
    return [
        Diagnostic(f"{name} stands in two files", place, "Keep one.", (first[name],))
        for name, place in entries
        if first.setdefault(name, place) is not place
    ]
