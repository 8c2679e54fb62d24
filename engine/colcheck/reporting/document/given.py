"""What the project file says about a column, in the user's own words."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from colcheck.record.figures import ColumnSheet

# These have tables of their own.
_TABULATED = re.compile(r"name|kind|P|M[xy]_(top|bottom|span)")
_LISTS = ("load", "case")


def given_keys(project: Mapping[str, Any], sheet: ColumnSheet) -> list[tuple[str, str]]:
    """Headings with their keys: of the column, of its loads and cases, of the defaults, and of its storey."""
    column, storey = _entry(project, "column", sheet.column), _entry(project, "storey", sheet.storey)
    defaults = {key: value for key, value in project.get("defaults", {}).items() if key not in column}
    groups = [
        ("Column", _without_lists(column)),
        ("Defaults", defaults),
        *_of_loads(column, ""),
        (f"Storey {sheet.storey}", _without_lists(storey)),
        *_of_loads(storey, "storey "),
    ]
    return [(heading, _spelt_out(keys)) for heading, keys in groups if keys]


def _entry(project: Mapping[str, Any], table: str, wanted: str | None) -> Mapping[str, Any]:
    return next((entry for entry in project.get(table, ()) if str(entry.get("id")) == wanted), {})


def _without_lists(entry: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in entry.items() if key not in ("id", *_LISTS)}


def _of_loads(entry: Mapping[str, Any], prefix: str) -> Iterator[tuple[str, dict[str, Any]]]:
    for table in _LISTS:
        for load in entry.get(table, ()):
            heading = f"{f'{prefix}{table}'.capitalize()} {load.get('name', load.get('kind', ''))}"
            tabulated = ("name", "kind") if prefix else [key for key in load if _TABULATED.fullmatch(key)]
            yield heading, {key: value for key, value in load.items() if key not in tabulated}


def _spelt_out(keys: Mapping[str, Any], separator: str = "; ") -> str:
    return separator.join(f"{key}\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}{_value(value)}" for key, value in keys.items())


def _value(value: Any) -> str:
    if isinstance(value, Mapping):
        return f"{{{_spelt_out(value, ', ')}}}"
    if isinstance(value, list):
        return f"[{', '.join(map(_value, value))}]"
    return str(value).lower() if isinstance(value, bool) else str(value).replace(" ", "\N{NO-BREAK SPACE}")
