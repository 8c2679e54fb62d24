"""What the project file says about a column, in the user's own words."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from colcheck.record.document import Record, StoredTables
from colcheck.record.figures import ColumnSheet

_NAMING = re.compile(r"name|kind")
# These have tables of their own.
_TABULATED = re.compile(r"name|kind|P|M[xy]_(top|bottom|span)")
_LISTS = ("load", "case")


def given_keys(record: Record, sheet: ColumnSheet) -> list[tuple[str, str]]:
    """Headings with their keys: of the column, of its loads and cases, of the defaults, and of its storey."""
    project = record.inputs
    column, storey = _entry(project, "column", sheet.column), _entry(project, "storey", sheet.storey)
    defaults = {key: value for key, value in project.get("defaults", {}).items() if key not in column}
    lines = [
        ("Column", _spelt_out(_without_lists(column))),
        ("Table", _source(record.tables, sheet.column) if record.tables else ""),
        ("Defaults", _spelt_out(defaults) + " (where the table has no value)" * bool(defaults and record.tables)),
        *_of_loads(column, "", _TABULATED),
        ("Storey", _spelt_out(_without_lists(storey))),
        *_of_loads(storey, "storey ", _NAMING),
    ]
    return [(heading, keys) for heading, keys in lines if keys]


def _source(tables: StoredTables, column: str) -> str:
    rows: dict[str | None, list[int]] = {}
    for name, source, row in zip(tables.cells["id"], tables.sources, tables.rows, strict=False):
        if name == column and row is not None:
            rows.setdefault(source, []).append(row)
    return "; ".join(f"{source}, from row {min(numbers)} to row {max(numbers)}" for source, numbers in rows.items())


def _entry(project: Mapping[str, Any], table: str, wanted: str | None) -> Mapping[str, Any]:
    return next((entry for entry in project.get(table, ()) if str(entry.get("id")) == wanted), {})


def _without_lists(entry: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in entry.items() if key not in ("id", *_LISTS)}


def _of_loads(entry: Mapping[str, Any], prefix: str, left_out: re.Pattern[str]) -> Iterator[tuple[str, str]]:
    for table in _LISTS:
        for load in entry.get(table, ()):
            if keys := {key: value for key, value in load.items() if not left_out.fullmatch(key)}:
                yield f"{prefix}{table}".capitalize(), f"“{load.get('name') or load.get('kind')}”: {_spelt_out(keys)}"


def _spelt_out(keys: Mapping[str, Any], separator: str = "; ") -> str:
    return separator.join(f"{key}\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}{_value(value)}" for key, value in keys.items())


def _value(value: Any) -> str:
    if isinstance(value, Mapping):
        return f"{{{_spelt_out(value, ', ')}}}"
    if isinstance(value, list):
        return f"[{', '.join(map(_value, value))}]"
    return str(value).lower() if isinstance(value, bool) else str(value).replace(" ", "\N{NO-BREAK SPACE}")
