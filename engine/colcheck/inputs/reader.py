"""Reads a TOML project file, reporting all of its faults at once."""

import typing
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from colcheck.diagnostics import Place, listing, refusal, suggestion
from colcheck.files import read_text
from colcheck.inputs import keys as k
from colcheck.inputs import loads
from colcheck.inputs.entries import Entry, read_entry
from colcheck.inputs.project import Column, Project, Reinforced, Storey
from colcheck.inputs.sections import SectionError, build_section
from colcheck.tomlfile import KeyPath, TomlFile
from colcheck.validation import Faults, Keys, shorten

FORMAT = 1
MOST_PROJECT_BYTES = 5_000_000
ALL_CHECKS: tuple[str, ...] = typing.get_args(k.Check)

_TOP_KEYS = ("format", "project", "defaults", "options", "column", "storey")
_HOMES = {
    **dict.fromkeys(k.STOREY_LOAD_TABLE.model_fields, "[[storey.load]]"),
    **dict.fromkeys(k.StoreyKeys.model_fields, "[[storey]]"),
    **dict.fromkeys(k.ProjectKeys.model_fields, "[project]"),
    **dict.fromkeys(k.LOAD_TABLE.model_fields, "[[column.load]]"),
    **dict.fromkeys(k.COLUMN_TABLE.model_fields, "[[column]] or [defaults]"),
    "kind": "[[column.case]]",
    "checks": "[options]",
}

# Lets a caller add the faults that only the rulebooks can see, so that a user gets them all together.
Review = Callable[[str | None, Mapping[str, Any], Faults], None]


class _CheckKeys(Keys):
    checks: list[k.Check] = k.key("", list(ALL_CHECKS), min_length=1)


def read_project(path: Path, review: Review | None = None) -> Project:
    file = TomlFile(str(path), read_text(path, MOST_PROJECT_BYTES))
    return read_document(file.parse(), file.place, review)


def read_document(
    document: Mapping[str, Any], place: Callable[[KeyPath], Place], review: Review | None = None
) -> Project:
    faults = Faults(place, _HOMES)
    _check_top(document, faults)
    project = read_entry(k.ProjectKeys, document.get("project", {}), ("project",), faults).keys(k.ProjectKeys)
    options, checks = _read_options(document.get("options", {}), faults)
    reader = _ColumnReader(read_entry(k.DEFAULTS_TABLE, document.get("defaults", {}), ("defaults",), faults), faults)
    column_tables = _identified(document, "column", k.COLUMN_TABLE, faults)
    columns = [column for entry, table in column_tables if (column := reader.read(entry, table))]
    storeys = [_read_storey(*pair, faults) for pair in _identified(document, "storey", k.StoreyKeys, faults)]
    if not (column_tables or faults.found):
        faults.add((), "the file has no column", "Add a [[column]] table; 'colcheck init' writes a file to start from.")
    if review:
        review(project.standard, options, faults)
    faults.raise_any()
    by_id = {str(storey.keys.id): storey for storey in storeys}
    return Project(project, options, checks, tuple(columns), by_id, document, place)


def _check_top(document: Mapping[str, Any], faults: Faults) -> None:
    version = document.get("format", FORMAT)
    if type(version) is int and version > FORMAT:
        message = f"the file is in format {shorten(version)}, and this colcheck reads up to format {FORMAT}"
        raise refusal(message, faults.place(("format",)), "Upgrade colcheck.")
    if type(version) is not int or version != FORMAT:
        faults.add(("format",), f"format: expected {FORMAT}, but found {shorten(version)}", f"Write format = {FORMAT}")
    for key in document.keys() - _TOP_KEYS:
        home = f"'{key}' belongs in {_HOMES[key]}." if key in _HOMES else ""
        home = home or (f"Write [[column.{key}]]." if key in ("load", "case") else "")
        hint = home or suggestion(key, _TOP_KEYS, f"The keys here are {listing(_TOP_KEYS)}.")
        faults.add((key,), f"unknown key '{key}'", hint)


def _read_options(table: Any, faults: Faults) -> tuple[dict[str, Any], tuple[str, ...]]:
    if not isinstance(table, dict):
        faults.add(("options",), "'options' must be a table", "Write [options], with the choices under it.")
        return {}, ALL_CHECKS
    options = {key: value for key, value in table.items() if key != "checks"}
    chosen = read_entry(_CheckKeys, table, ("options",), faults, nested=options).keys(_CheckKeys).checks
    return options, tuple(check for check in ALL_CHECKS if check in chosen)


def _tables(parent: Any, path: KeyPath, key: str, faults: Faults) -> list[tuple[KeyPath, Any]]:
    tables = parent.get(key, []) if isinstance(parent, Mapping) else []
    if not isinstance(tables, list):
        name = ".".join(part for part in (*path, key) if isinstance(part, str))
        faults.add((*path, key), f"'{key}' must be a list of tables", f"Write [[{name}]], with double brackets.")
        return []
    return [((*path, key, index), table) for index, table in enumerate(tables)]


def _entries(parent: Any, path: KeyPath, key: str, model: type[Keys], faults: Faults) -> list[Entry]:
    return [read_entry(model, table, at, faults) for at, table in _tables(parent, path, key, faults)]


def _identified(document: Mapping[str, Any], key: str, model: type[Keys], faults: Faults) -> list[tuple[Entry, Any]]:
    """The `[[column]]` or `[[storey]]` tables, each of which needs an id of its own."""
    found, first = [], dict[str, Entry]()
    for path, table in _tables(document, (), key, faults):
        entry = read_entry(model, table, path, faults, nested=("load", "case"))
        if not entry.has("id"):
            faults.add(path, f"the {key} has no 'id'", 'Add id = "..."')
        elif "id" in entry.values and (earlier := first.setdefault(entry.values["id"], entry)) is not entry:
            message = f"duplicate {key} id '{entry.values['id']}'"
            faults.add(entry.path_of("id"), message, "Give each an id of its own.", also=earlier.path_of("id"))
        if isinstance(table, dict) and table.get("load") and table.get("case"):
            hint = "Give factored loads or unfactored cases, not both."
            faults.add((*path, "case"), f"the {key} has both loads and cases", hint)
        found.append((entry, table))
    return found


class _ColumnReader:
    def __init__(self, defaults: Entry, faults: Faults) -> None:
        self.defaults, self.faults = defaults, faults
        self._sections: dict[str, Reinforced] = {}

    def read(self, own: Entry, table: Any) -> Column | None:
        defaults, faults = self.defaults, self.faults
        load_entries = _entries(table, own.path, "load", k.LOAD_TABLE, faults)
        case_entries = _entries(table, own.path, "case", k.CASE_TABLE, faults)
        factored = [loads.column_load(entry, defaults, number, faults) for number, entry in enumerate(load_entries, 1)]
        cases = [loads.column_case(entry, defaults, faults) for entry in case_entries]
        loads.refuse_repeats([*factored, *cases], [*load_entries, *case_entries], faults)
        if isinstance(table, dict) and not (table.get("load") or table.get("case") or own.refused & {"loads", "cases"}):
            faults.add(own.path, "the column has no load", "Add [[column.load]] or [[column.case]] tables under it.")
        if cases and not any(case.kind == "dead" for case in cases):
            faults.add(case_entries[0].path, "the column has no dead load", 'Add a case with kind = "dead".')

        whole = own.over(defaults)
        members = {axis: own.about(axis).over(defaults.about(axis)).keys(k.MemberKeys) for axis in k.AXES}
        if (reinforced := self._section(whole)) is None:
            return None
        keys = whole.keys(k.ColumnKeys)
        return Column(str(keys.id), keys, whole.keys(k.SectionKeys), reinforced, members, tuple(factored), tuple(cases))

    def _section(self, entry: Entry) -> Reinforced | None:
        if entry.refused & k.SectionKeys.model_fields.keys():
            return None
        keys = entry.keys(k.SectionKeys)
        if keys.bars and keys.bars.size and "As" in entry.inherited:
            keys = keys.model_copy(update={"As": None})
        try:
            # Columns of one section share one object, so its properties are found once.
            if (identity := repr(keys)) not in self._sections:
                self._sections[identity] = build_section(keys)
        except SectionError as error:
            column = f"column '{entry.values['id']}': " if "id" in entry.values else ""
            self.faults.add(entry.path_of(error.key), f"{column}{error}", error.hint)
            return None
        return self._sections[identity]


def _read_storey(own: Entry, table: Any, faults: Faults) -> Storey:
    load_entries = _entries(table, own.path, "load", k.STOREY_LOAD_TABLE, faults)
    case_entries = _entries(table, own.path, "case", k.STOREY_CASE_TABLE, faults)
    factored = [loads.storey_load(entry, faults) for entry in load_entries]
    cases = [loads.storey_case(entry, faults) for entry in case_entries]
    loads.refuse_repeats([*factored, *cases], [*load_entries, *case_entries], faults)
    return Storey(own.keys(k.StoreyKeys), tuple(factored), tuple(cases))
