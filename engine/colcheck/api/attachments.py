"""Tables that are handed over with a project, in place of the paths that it names. Not public."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path, PureWindowsPath
from typing import Any

from colcheck.diagnostics import ColcheckError, Diagnostic, Place, refusal
from colcheck.inputs.project import Project
from colcheck.inputs.sources import SOURCE_KEYS

# Any other key is taken to name a file, so that a new one cannot come to be read by oversight.
_NAMING_NO_FILE = ("combinations", "members", "mx_sways_along")


@dataclass(frozen=True)
class Attachment:
    """A table that its owner calls `name`. `path` is absolute, and its last part is like no other text."""

    name: str
    path: Path


@dataclass(frozen=True)
class Export:
    """What an analysis program's workbook holds. `program` is the table of a project file that names it."""

    program: str
    combinations: tuple[str, ...]

    def matching(self, patterns: Sequence[str]) -> list[str]:
        from colcheck.inputs.tables.exports.forces import matching

        try:
            return matching(self.combinations, patterns, "combination", Place(""))
        except ColcheckError:
            return []


def bare_name(path: str) -> str:
    return PureWindowsPath(path).name


def named_files(document: Mapping[str, Any]) -> dict[tuple[str, str], str]:
    """The paths that a project names, by table and key."""
    return {
        (table, key): value
        for table in SOURCE_KEYS
        if isinstance(document.get(table), dict)
        for key, value in document[table].items()
        if isinstance(value, str) and key not in _NAMING_NO_FILE
    }


def attachment_for(path: str, attachments: Sequence[Attachment]) -> Attachment | None:
    return next((each for each in attachments if each.name.casefold() == bare_name(path).casefold()), None)


def redirected(document: Mapping[str, Any], attachments: Sequence[Attachment]) -> dict[str, Any]:
    """The project, naming nothing but attachments."""
    safe, claims, lacking = dict(document), dict[Attachment, str](), []
    for (table, key), path in named_files(document).items():
        if (found := attachment_for(path, attachments)) is None:
            hint = "Drop that file on the page, or choose it with Open."
            lacking.append(Diagnostic(f"the project needs the table '{bare_name(path)}'", hint=hint))
        elif claims.setdefault(found, path) != path:
            raise refusal(f"'{claims[found]}' and '{path}' have the same name", hint="Rename one of them.")
        else:
            safe[table] = {**safe[table], key: str(found.path)}
    if lacking:
        raise ColcheckError(*lacking)
    return safe


def find_export(attachment: Attachment) -> Export | None:
    """None for a table that is no export."""
    # Imported here: the table libraries take longer to load than the page takes to start.
    from colcheck.inputs.tables.exports import forces
    from colcheck.inputs.tables.exports.sheets import find_sheets
    from colcheck.inputs.tables.gathering import open_grids

    with faults_renamed([attachment]):
        grids = open_grids(attachment.path)
        for program, wanted in (("etabs", forces.ETABS_FORCES), ("sap2000", forces.SAP2000_FORCES)):
            if sheets := find_sheets(grids, wanted):
                cases = forces.stations_of(sheets, wanted)[forces.CASE]
                return Export(program, tuple(cases.drop_nulls().unique(maintain_order=True)))
    return None


@contextmanager
def faults_renamed(attachments: Sequence[Attachment]) -> Iterator[None]:
    """Makes refusals call each table what its owner calls it."""

    def renamed(fault: Diagnostic) -> Diagnostic:
        place = fault.place and replace(fault.place, file=_renamed(fault.place.file, attachments))
        return Diagnostic(_renamed(fault.message, attachments), place, _renamed(fault.hint, attachments))

    try:
        yield
    except ColcheckError as error:
        raise ColcheckError(*map(renamed, error.diagnostics)) from None


def tables_renamed(project: Project, attachments: Sequence[Attachment]) -> Project:
    """Makes results and reports do the same."""
    if project.schedule is None:
        return project
    import polars as pl

    from colcheck.inputs.tables.cells import PROBLEM, SOURCE

    names = {each.path.name: each.name for each in attachments}
    rows = project.schedule.rows.with_columns(pl.col(SOURCE, PROBLEM).cast(pl.String).str.replace_many(names))
    notices = [(kind, _renamed(text, attachments)) for kind, text in project.schedule.notices]
    return replace(project, schedule=replace(project.schedule, rows=rows, notices=notices))


def _renamed(text: str, attachments: Sequence[Attachment]) -> str:
    for each in attachments:
        text = text.replace(str(each.path), each.name).replace(each.path.name, each.name)
    return text
