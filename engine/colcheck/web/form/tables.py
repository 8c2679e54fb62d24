"""Makes the fields of one table of a project, and keeps count, so that no key of it goes unmentioned."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from colcheck.inputs.entries import displaced_by
from colcheck.tomlfile import KeyPath
from colcheck.web.form import vocabulary
from colcheck.web.form.controls import Choice, Control
from colcheck.web.form.parts import Document, Field, Group, Switch

_NESTED = ("load", "case")
_CHANGING_THE_FORM = ("standard", "sway_x", "sway_y", "storey", "kind")


class TableFields:
    """`inherited` holds the defaults that reach this table."""

    def __init__(self, document: Document, path: KeyPath, *, defaults: Iterable[str] = ()) -> None:
        table: Any = document
        for part in path:
            table = table[part] if isinstance(part, int) else table.get(part, {})
        self.path = path
        self.own: Mapping[str, Any] = table
        reaching = set(defaults) - displaced_by(set(table)) - set(table)
        self.inherited = {key: value for key, value in document.get("defaults", {}).items() if key in reaching}
        self._units = document.get("project", {}).get("units", "si")
        self._shown = set(_NESTED)

    def has(self, key: str) -> bool:
        return key in self.own or key in self.inherited

    def get(self, key: str) -> Any:
        return self.own.get(key, self.inherited.get(key))

    def skip(self, *keys: str) -> None:
        """For keys that the page shows in another way."""
        self._shown.update(keys)

    def field(self, key: str, control: Control | None = None, **changes: Any) -> Field:
        self._shown.add(key)
        control = control or vocabulary.control(key, self._units)
        if isinstance(control, Choice) and key in self.own:
            control = control.including(self.own[key])
        made = Field(
            (*self.path, key),
            vocabulary.label(key),
            control,
            text=control.show(self.own[key]) if key in self.own else "",
            fallback=control.show(self.inherited[key]) if key in self.inherited else "",
            hint="blank: as under Defaults" if key in self.inherited else vocabulary.hint(key),
            description=vocabulary.description(key),
            action="refresh" if key in _CHANGING_THE_FORM else "",
        )
        return replace(made, **changes)

    def fields(self, *keys: str) -> list[Field]:
        return [self.field(key) for key in keys]

    def group(
        self,
        title: str,
        items: Iterable[Field | Switch],
        optional: Iterable[str] = (),
        within: Iterable[str] | None = None,
        **more: Any,
    ) -> Group:
        """Every other key that is given `within` these, or by default at all, follows `items` or is named as kept."""
        items, optional = list(items), list(optional)
        scope = None if within is None else {*within, *optional}
        given = [
            key
            for key in {**self.own, **self.inherited}
            if key not in self._shown and (scope is None or vocabulary.plain(key) in scope)
        ]
        kept = [key for key in given if self._is_beyond_a_field(key)]
        self.skip(*kept)
        items += self.fields(*(key for key in given if key not in kept))
        seldom = self.fields(*(key for key in optional if key not in self._shown))
        return Group(title, self.path, items, seldom, kept=list(map(vocabulary.in_words, kept)), **more)

    def _is_beyond_a_field(self, key: str) -> bool:
        is_nested = isinstance(self.get(key), dict | list)
        return is_nested and not isinstance(vocabulary.control(key, self._units), Choice)
