"""The tables and exports that a project file names."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from colcheck.diagnostics import ColcheckError, listing
from colcheck.inputs.entries import Entry, read_entry
from colcheck.inputs.keys import ExportKeys, TablesKeys
from colcheck.validation import Faults

if TYPE_CHECKING:
    from colcheck.inputs.tables.schedule import Schedule

SOURCE_KEYS = ("tables", "etabs", "sap2000")
TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls")


@dataclass(frozen=True)
class Beside:
    """Where a project's tables are: in files under `folder`, or `stored` in a record. With neither, none is read."""

    folder: Path | None = None
    stored: Mapping[str, Any] | None = None


@dataclass(frozen=True)
class Sourced:
    schedule: "Schedule"
    files: tuple[Path, ...]
    units: str


def read_source(
    document: Mapping[str, Any], beside: Beside, defaults: Entry, described: Sequence[Entry], faults: Faults
) -> Sourced | None:
    """None if the tables cannot be read; `faults` then says why."""
    kind, *others = (key for key in SOURCE_KEYS if key in document)
    if others:
        faults.add((others[0],), f"both [{kind}] and [{others[0]}] are given", "Keep one.")
        return None
    entry = read_entry(TablesKeys if kind == "tables" else ExportKeys, document[kind], (kind,), faults)
    needed = ("loads",) if kind == "tables" else ("file", "combinations")
    if lacking := [key for key in needed if not entry.has(key)]:
        hint = 'Name the strength combinations, as in combinations = ["ULS*"].' if "combinations" in lacking else ""
        faults.add((kind,), f"[{kind}] needs {listing(lacking)}", hint)
    elif beside.folder is None and beside.stored is None:
        faults.add(
            (kind,), f"[{kind}] names other files, which are not read here", "Open the project file from its folder."
        )
    elif not entry.refused:
        try:
            return _read(kind, entry, beside, defaults, described, faults)
        except ColcheckError as error:
            faults.found += error.diagnostics
    return None


def _read(
    kind: str, entry: Entry, beside: Beside, defaults: Entry, described: Sequence[Entry], faults: Faults
) -> Sourced:
    # Imported here: the table libraries take longer to load than one column takes to check.
    from colcheck.inputs.tables import gathering
    from colcheck.inputs.tables.exports.reading import gather_export

    names = [entry.values[key] for key in ("file", "columns", "loads", "storeys") if key in entry.values]
    files = tuple(dict.fromkeys(beside.folder / name.replace("\\", "/") for name in names)) if beside.folder else ()
    if beside.stored is not None:
        gathered = gathering.restore(beside.stored)
    elif kind == "tables":
        gathered = gathering.gather_tables(files)
    else:
        gathered = gather_export(
            kind, files[0], entry.keys(ExportKeys), defaults, lambda key: faults.place((kind, key))
        )
    file = Path(faults.place(()).file).name
    return Sourced(
        gathering.schedule_of(gathered, defaults, described, file, is_new=beside.stored is None), files, gathered.units
    )
