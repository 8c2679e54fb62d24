"""Reads a TOML project file, reporting all of its faults at once."""

import typing
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from colcheck.diagnostics import Place, listing, refusal, suggestion
from colcheck.files import read_text
from colcheck.inputs import keys as k
from colcheck.inputs import loads
from colcheck.inputs.advice import FOR_UNKNOWN_KEYS
from colcheck.inputs.columns import ColumnReader, described_columns
from colcheck.inputs.entries import Entry, nested_tables, read_entries, read_entry
from colcheck.inputs.near_names import first_near_names, near_names_fault
from colcheck.inputs.project import Column, Project, Storey
from colcheck.inputs.sources import SOURCE_KEYS, TABLE_SUFFIXES, Beside, read_source
from colcheck.tomlfile import KeyPath, TomlFile
from colcheck.validation import Faults, Keys, shorten

FORMAT = 1
MOST_PROJECT_BYTES = 5_000_000
ALL_CHECKS: tuple[str, ...] = typing.get_args(k.Check)

_TOP_KEYS = ("format", "project", "defaults", "options", "column", "storey", *SOURCE_KEYS)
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
    """A table stands for a project file that names it and says nothing else."""
    if path.suffix.lower() in TABLE_SUFFIXES:
        return read_document({"tables": {"loads": path.name}}, lambda _: Place(str(path)), review, Beside(path.parent))
    file = TomlFile(str(path), read_text(path, MOST_PROJECT_BYTES))
    project = read_document(file.parse(), file.place, review, Beside(path.parent))
    return replace(project, files=(path, *project.files))


def read_document(
    document: Mapping[str, Any],
    place: Callable[[KeyPath], Place],
    review: Review | None = None,
    beside: Beside | None = None,
) -> Project:
    faults = Faults(place, _HOMES, FOR_UNKNOWN_KEYS)
    _check_top(document, faults)
    heading = read_entry(k.ProjectKeys, document.get("project", {}), ("project",), faults)
    options, checks = _read_options(document.get("options", {}), faults)
    defaults = read_entry(k.DEFAULTS_TABLE, document.get("defaults", {}), ("defaults",), faults)
    column_tables = _identified(document, "column", k.COLUMN_TABLE, faults)
    columns, source, with_storeys = [], None, document
    if not document.keys() & set(SOURCE_KEYS):
        reader = ColumnReader(defaults, faults)
        columns = [column for entry, table in column_tables if (column := reader.read(entry, table))]
        if near := first_near_names(_storeys_and_loads(columns)):
            faults.found.append(near_names_fault(*near, place(())))
        if not (column_tables or faults.found):
            faults.add(
                (), "the file has no column", "Add a [[column]] table; 'colcheck init' writes a file to start from."
            )
    elif source := read_source(
        document, beside or Beside(), defaults, described_columns(column_tables, faults), faults
    ):
        heading = heading.over(Entry((), {"units": source.units}))
        with_storeys = {"storey": source.schedule.storeys_with(document.get("storey", []))}
    storeys = [_read_storey(*pair, faults) for pair in _identified(with_storeys, "storey", k.StoreyKeys, faults)]
    keys = heading.keys(k.ProjectKeys)
    if review:
        review(keys.standard, options, faults)
    faults.raise_any()
    by_id = {str(storey.keys.id): storey for storey in storeys}
    project = Project(keys, options, checks, tuple(columns), by_id, document, place)
    return replace(project, schedule=source.schedule, files=source.files) if source else project


def _storeys_and_loads(columns: Iterable[Column]) -> Iterator[tuple[str, str]]:
    for column in columns:
        if column.keys.storey:
            yield from ((column.keys.storey, name) for name in ("", *(load.name for load in column.loads)))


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


def _identified(document: Mapping[str, Any], key: str, model: type[Keys], faults: Faults) -> list[tuple[Entry, Any]]:
    """The `[[column]]` or `[[storey]]` tables, each of which needs an id of its own."""
    found, first = [], dict[str, Entry]()
    for path, table in nested_tables(document, (), key, faults):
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


def _read_storey(own: Entry, table: Any, faults: Faults) -> Storey:
    load_entries = read_entries(k.STOREY_LOAD_TABLE, table, own.path, "load", faults)
    case_entries = read_entries(k.STOREY_CASE_TABLE, table, own.path, "case", faults)
    factored = [loads.storey_load(entry, faults) for entry in load_entries]
    cases = [loads.storey_case(entry, faults) for entry in case_entries]
    loads.refuse_repeats([*factored, *cases], [*load_entries, *case_entries], faults)
    return Storey(own.keys(k.StoreyKeys), tuple(factored), tuple(cases))
