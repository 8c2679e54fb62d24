"""`verify` and `diff`, and opening a stored record for a report."""

from pathlib import Path

from colcheck.api.opening import FilePath, Source, library_of, open_project
from colcheck.audit.differences import clause_pairs, verdict_changes
from colcheck.audit.verification import verify_record
from colcheck.diagnostics import listing
from colcheck.evaluation.run import runs
from colcheck.record.document import Record
from colcheck.record.results import Notice
from colcheck.record.storage import read_record
from colcheck.record.verification import Difference, Verification
from colcheck.reporting import phrases


def verify(record: FilePath, *, rulebook: FilePath | None = None) -> Verification:
    """Re-runs an audit record, from its JSON or from a report's PDF, with the clauses inside it."""
    return verify_record(read_record(Path(record)), str(record), library_of(rulebook))


def diff(first: str, second: str, project: Source | None = None, *, rulebook: FilePath | None = None) -> Difference:
    """How two rulebooks differ and, for a project, which columns change verdict from the first to the second."""
    library = library_of(rulebook)
    one, other = library.rulebook(first), library.rulebook(second)
    pairs, changes = clause_pairs(one, other), None
    if project is not None:
        opened, _ = open_project(project, library, [first, second])
        pieces = zip(runs(opened, one), runs(opened, other), strict=True)
        changes = [change for before, after in pieces for change in verdict_changes(before, after, pairs)]
    own = [each.id for each in (one, other) if each.is_own]
    return Difference(first=one.id, second=other.id, own_rulebooks=own, clauses=pairs, verdict_changes=changes)


def open_record(path: Path) -> tuple[Record, Verification]:
    """A stored record, with a warning in it if it does not reproduce or its rules are not the ones they claim to be."""
    record = read_record(path)
    found = verify_record(record, str(path), library_of(None))
    return _with_warnings(record, found), found


def _with_warnings(record: Record, found: Verification) -> Record:
    altered = [*found.altered_clauses, *(f"the manifest of {each}" for each in found.altered_manifests)]
    warnings = [f"This record does not reproduce, so do not rely on it: {found.difference}."] * (not found.reproduces)
    warnings += [f"These rules in the record differ from those that colcheck ships: {listing(altered)}."] * bool(
        altered
    )
    warnings += [phrases.another_engine(found.engine_version)] * (not found.is_this_engine)
    if not warnings:
        return record
    notices = [Notice(kind="warning", text=text) for text in warnings]
    # The project's name heads every page.
    name = f"{'DOES NOT REPRODUCE: ' * (not found.reproduces)}{record.title_block.name}".removesuffix(": ")
    return record.model_copy(
        update={
            "title_block": record.title_block.model_copy(update={"name": name}),
            "standards": [
                each.model_copy(
                    update={"notices": [*notices, *each.notices], "own": each.own or bool(found.altered_clauses)}
                )
                for each in record.standards
            ],
            "citations": {
                standard: [each.model_copy(update={"own": each.own or each.clause in altered}) for each in citations]
                for standard, citations in record.citations.items()
            },
        }
    )
