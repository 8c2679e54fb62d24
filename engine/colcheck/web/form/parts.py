"""What a form is made of."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from colcheck.diagnostics import refusal
from colcheck.inputs.sources import SOURCE_KEYS
from colcheck.tomlfile import KeyPath
from colcheck.web.form.controls import Control

Document = dict[str, Any]


def name_of(path: KeyPath) -> str:
    return ".".join(map(str, path))


@dataclass(frozen=True)
class Field:
    """One key. `fallback` is what counts while it is blank. Changing it sets off `action`, if it has one."""

    path: KeyPath
    label: str
    control: Control
    text: str = ""
    fallback: str = ""
    hint: str = ""
    description: str = ""
    action: str = ""
    is_wide: bool = False

    @property
    def name(self) -> str:
        return name_of(self.path)

    def write(self, document: Document, typed: str | list[str]) -> None:
        *parents, key = self.path
        table: Any = document
        for part in parents:
            table = table[part] if isinstance(part, int) else table.setdefault(part, {})
        if entered := typed if isinstance(typed, list) else typed.strip():
            table[key] = entered if isinstance(entered, list) else self.control.read(entered)
        else:
            table.pop(key, None)


@dataclass(frozen=True)
class Switch:
    """A choice between ways of saying one thing, each with keys of its own. `captions` is by way."""

    action: str
    label: str
    captions: Mapping[str, str]
    chosen: str


@dataclass(frozen=True)
class Button:
    action: str
    label: str
    value: str = ""


@dataclass(frozen=True)
class Group:
    """`more` holds fields that are seldom needed. `kept` names the keys that the form cannot edit."""

    title: str
    path: KeyPath
    items: Sequence[Field | Switch] = ()
    more: Sequence[Field] = ()
    note: str = ""
    kept: Sequence[str] = ()
    buttons: Sequence[Button] = ()
    is_folded: bool = False
    is_part_of_last: bool = False


@dataclass(frozen=True)
class Form:
    """`column` is the position, among `columns`, of the one that is shown."""

    groups: Sequence[Group]
    columns: Sequence[str] = field(default_factory=list)
    column: int = 0

    def fields(self) -> Iterator[tuple[Group, Field]]:
        for group in self.groups:
            yield from ((group, item) for item in (*group.items, *group.more) if isinstance(item, Field))

    def write(self, document: Document, typed: Mapping[str, str | list[str]]) -> None:
        by_name = {each.name: each for _, each in self.fields()}
        for name, text in typed.items():
            # Passing over it would check something other than what the user sees.
            if name not in by_name:
                raise refusal(f"the form has no field '{name}' any more", hint="Open the project again.")
            by_name[name].write(document, text)


def is_building(document: Document) -> bool:
    """Its loads come from tables."""
    return any(key in document for key in SOURCE_KEYS)


def is_well_shaped(document: Document) -> bool:
    """Tables stand where the form looks for tables, whatever they hold."""

    def are_tables(parent: Document, *keys: str) -> bool:
        lists = [parent.get(key, []) for key in keys]
        return all(isinstance(each, list) and all(isinstance(table, dict) for table in each) for each in lists)

    return (
        all(isinstance(document.get(key, {}), dict) for key in ("project", "defaults", "options", *SOURCE_KEYS))
        and are_tables(document, "column", "storey")
        and all(are_tables(each, "load", "case") for key in ("column", "storey") for each in document.get(key, []))
        and (is_building(document) or bool(document.get("column")))
    )
