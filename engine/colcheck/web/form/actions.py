"""The changes that give the form other fields, as typing does not."""

import itertools
from typing import Literal

from pydantic import BaseModel

from colcheck.web.form import storeys
from colcheck.web.form.column import column_fields
from colcheck.web.form.parts import Document, is_building
from colcheck.web.form.tables import TableFields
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
    elif action.name == "sway":
        _follow_sway(table, fields)
    elif action.name == "add-storey":
        storeys.add_storey(document, column)
    elif action.name == "add-load":
        effects = table.setdefault(key, [])
        effects.append(_next_load(effects) if key == "load" else {"kind": "live"})
        storeys.add_partner(document, column, key, effects[-1])
    elif action.name == "remove-load" and (index := _position(action.value, len(table.get(key, [])))) is not None:
        storeys.remove_partner(document, column, key, table[key].pop(index))


def _follow_sway(table: Document, fields: TableFields) -> None:
    """The k of a braced column would flatter one that sways, so it is set aside and k is asked for again."""
    if fields.get("sway") is not True:
        if table.get("k") == "" and "k_braced" in table:
            table["k"] = table.pop("k_braced")
    elif fields.get("k") and not fields.has("k_braced"):
        table |= {"k": "", "k_braced": fields.get("k")}


def _next_load(loads: list[Document]) -> Document:
    """A copy of the last, since loads differ in a few figures."""
    taken = [load.get("name") for load in loads]
    name = next(name for number in itertools.count(len(loads) + 1) if (name := f"ULS {number}") not in taken)
    return {**(loads[-1] if loads else {}), "name": name}


def _position(text: str, count: int) -> int | None:
    return next((index for index in range(count) if str(index) == text), None)
