"""Re-runs a record with the rules inside it, and sets those rules beside the installed ones."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from colcheck.diagnostics import ColcheckError, Place, refusal
from colcheck.evaluation.recording import build_record, engine_hash
from colcheck.evaluation.results import column_results
from colcheck.evaluation.run import Run, runs
from colcheck.evaluation.selection import named_rows
from colcheck.inputs.project import Project
from colcheck.inputs.reader import read_document
from colcheck.inputs.sources import Beside
from colcheck.language.parser import parse_clause
from colcheck.language.statements import text_hash
from colcheck.record.document import Record
from colcheck.record.verification import VerdictChange, Verification
from colcheck.rulebook.library import Library
from colcheck.rulebook.manifest import parse_manifest
from colcheck.rulebook.shelves import LoadedShelf
from colcheck.studies.comparing import restudied
from colcheck.tomlfile import TomlFile

# Wide enough for another machine's rounding in the solvers, and far below what any report prints.
RELATIVE_TOLERANCE, ABSOLUTE_TOLERANCE = 1e-7, 1e-9

_PARTS = (
    *("results", "columns", "clauses", "manifests", "nonlinear", "standards", "citations", "title_block"),
    *("sheets", "trails", "figures", "comparisons"),
)
# Another build may word things differently, show more steps or draw other curves. It must give the same values.
_UP_TO_THE_BUILD = ("reasons", "clause", "notices", "heeded", "diagrams", "contours", "bar_description")
_NAMING_KEYS = ("standard", "column", "load", "axis", "about", "id", "key")


def verify_record(record: Record, name: str, installed: Library) -> Verification:
    try:
        stored = _stored_library(record)
        project = read_document(
            record.inputs,
            lambda _: Place(record.title_block.file),
            beside=Beside(stored=record.tables.model_dump() if record.tables else None),
        )
        project = replace(project, focus=record.focus)
        reruns = [each for summary in record.standards for each in runs(project, stored.rulebook(summary.id))]
    except ColcheckError as error:
        first = error.diagnostics[0]
        raise refusal(
            f"the record is damaged: what it holds cannot be run ({first.place or 'inputs'}: {first.message})",
            Place(name),
        ) from None
    if not reruns:
        raise refusal("the record is damaged: it names no standard", Place(name))
    changes, untried = _verdicts_today(record, project, Library(installed.shipped, stored.own), installed)
    return Verification(
        difference=next(_differences(record, project, reruns), None),
        engine_version=record.engine_version,
        is_this_engine=record.engine_hash == engine_hash(),
        own_rulebooks=list(dict.fromkeys(each.rulebook.id for each in reruns if each.rulebook.is_own)),
        **_against_installed(record, installed),
        verdict_changes=changes,
        not_tried_today=untried,
    )


def _stored_library(record: Record) -> Library:
    def shelf(*, own: bool) -> LoadedShelf:
        manifests = {
            each.id: parse_manifest(each.id, TomlFile(f"manifest {each.id}", each.text))
            for each in record.manifests
            if each.own == own
        }
        return LoadedShelf(
            manifests, tuple(parse_clause(each.text, f"clause {each.id}") for each in record.clauses if each.own == own)
        )

    return Library(shelf(own=False), shelf(own=True))


def _differences(record: Record, project: Project, reruns: Sequence[Run]) -> Iterator[str]:
    same_rows = named_rows({(trail.standard, trail.column, trail.load) for trail in record.trails})
    is_this_engine = record.engine_hash == engine_hash()
    rebuilt = restudied(record, build_record(project, reruns, same_rows), reruns)
    stored, fresh = (each.model_dump(mode="json") for each in (record, rebuilt))
    if not project.keys.date:
        fresh["title_block"]["date"] = stored["title_block"]["date"]
    for part in (part for part in _PARTS if is_this_engine or part != "trails"):
        ignored = (*_UP_TO_THE_BUILD, "title") if part == "comparisons" else _UP_TO_THE_BUILD
        yield from _compare(stored[part], fresh[part], part, () if is_this_engine else ignored)
    if not is_this_engine:
        then, now = _step_values(stored), _step_values(fresh)
        for where in (where for where in then if where in now):
            yield from _compare(then[where], now[where], where, ())


def _step_values(record: dict[str, Any]) -> dict[str, Any]:
    return {
        f"trails (standard {trail['standard']}, column {trail['column']}, load {trail['load']}), {step['key']}": step[
            "value"
        ]
        for trail in record["trails"]
        for step in (
            *trail["inputs"],
            *(step for stage in trail["stages"] for each in stage["clauses"] for step in each["steps"]),
        )
    }


def _compare(stored: Any, fresh: Any, where: str, ignored: tuple[str, ...]) -> Iterator[str]:
    if stored == fresh:
        return
    if isinstance(stored, dict) and isinstance(fresh, dict):
        names = ", ".join(f"{key} {fresh[key]}" for key in _NAMING_KEYS if isinstance(fresh.get(key), str))
        for key in (key for key in fresh | stored if key not in ignored):
            yield from _compare(
                stored.get(key), fresh.get(key), f"{where}{f' ({names})' * bool(names)}, {key}", ignored
            )
    elif isinstance(stored, list) and isinstance(fresh, list):
        for one, other in zip(stored, fresh, strict=False):
            yield from _compare(one, other, where, ignored)
        if len(stored) != len(fresh):
            yield f"{where}: the record has {len(stored)} entries, and the re-run gives {len(fresh)}"
    elif not _same(stored, fresh, where):
        yield f"{where}: the record has {str(stored)[:200]}, and the re-run gives {str(fresh)[:200]}"


def _same(stored: Any, fresh: Any, where: str) -> bool:
    if not (isinstance(stored, float) and isinstance(fresh, float)):
        return bool(stored == fresh)
    # States and curves hold forces and moments that are zero but for rounding, in N and N·mm.
    is_resultant = where.startswith("figures") or (", state" in where and where.endswith(("Mx", "My", "P", "force")))
    floor = 10.0 if is_resultant else 1e-3 if ", state" in where and where.endswith(("x", "y")) else ABSOLUTE_TOLERANCE
    return math.isclose(stored, fresh, rel_tol=RELATIVE_TOLERANCE, abs_tol=floor)


def _against_installed(record: Record, installed: Library) -> dict[str, Any]:
    """Texts are compared, never the hashes that the record states for them."""
    altered, superseded = [], []
    for clause in record.clauses:
        versions = installed.versions(clause.id)
        match = next((each for each in versions if each.hash == text_hash(clause.text)), None)
        if match is None and (versions or not clause.own):
            altered.append(clause.id)
        elif match and match is not versions[-1]:
            superseded.append(clause.id)
    manifests = [
        manifest.id
        for manifest in record.manifests
        if (text := installed.manifest_text(manifest.id)) is not None or not manifest.own
        if text is None or text_hash(text) != text_hash(manifest.text)
    ]
    return {"altered_clauses": altered, "superseded_clauses": superseded, "altered_manifests": manifests}


def _verdicts_today(
    record: Record, project: Project, with_stored_own: Library, installed: Library
) -> tuple[list[VerdictChange], list[str]]:
    then = {(column.standard, column.column): column.verdict for column in record.columns}
    changes, untried = [], []
    for summary in record.standards:
        library = installed if installed.manifest_text(summary.id) is not None else with_stored_own
        try:
            today = [column for each in runs(project, library.rulebook(summary.id)) for column in column_results(each)]
        except ColcheckError:
            untried.append(summary.id)
            continue
        changes += [
            VerdictChange(standard=now.standard, column=now.column, before=before, after=now.verdict, clause=now.clause)
            for now in today
            if (before := then.get((now.standard, now.column))) and before != now.verdict
        ]
    return changes, untried
