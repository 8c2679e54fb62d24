"""The changes that give the form other fields, as typing does not."""

import itertools
from typing import Literal

from pydantic import BaseModel

from colcheck.web.form import storeys
from colcheck.web.form.column import column_fields
from colcheck.web.form.parts import Document, is_building
from colcheck.web.form.ways import WAYS


class Action(BaseModel):
    name: Literal[
        "refresh",
        "units",
        "column",
        "shape",
        "confinement",
        "restraint",
        "sway",
        "add-storey",
        "add-load",
        "remove-load",
    ] = "refresh"
    value: str = ""


def apply(action: Action, document: Document, column: int) -> int:
    """Returns the position of the column to show next."""
    if action.name == "units":
        # Only the display changes. Rounding the values themselves could flip a verdict at a limit.
        document.setdefault("project", {})["units"] = "us" if action.value == "us" else "si"
    elif action.name == "column":
        return _position(action.value, len(document.get("column", []))) or 0
    elif not is_building(document):
        _change_column(action, document, column)
    return column


def _change_column(action: Action, document: Document, column: int) -> None:
    table, fields = document["column"][column], column_fields(document, column)
    key = storeys.loading_key(table)
    if action.name in WAYS:
        WAYS[action.name].change(table, fields, action.value)
    elif action.name == "add-storey" or (action.name == "sway" and fields.get("sway") is True):
        storeys.add_storey(document, column)
    elif action.name == "sway":
        storeys.remove_blank_storey(document, column)
    elif action.name == "add-load":
        table.setdefault(key, []).append(_next_load(table[key]) if key == "load" else {"kind": "live"})
        if storeys.storey_index(document, column) is not None:
            storeys.add_storey(document, column)
    elif action.name == "remove-load" and (index := _position(action.value, len(table.get(key, [])))) is not None:
        storeys.remove_partner(document, column, key, table[key].pop(index))


def _next_load(loads: list[Document]) -> Document:
    """A copy of the last, since loads differ in a few figures."""
    taken = [load.get("name") for load in loads]
    name = next(name for number in itertools.count(len(loads) + 1) if (name := f"ULS {number}") not in taken)
    return {**(loads[-1] if loads else {}), "name": name}


def _position(text: str, count: int) -> int | None:
    return next((index for index in range(count) if str(index) == text), None)
