"""Keeps a column's storey in step with its loads. A storey's loads find the column's by name, and cases by kind."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from colcheck.inputs.project import LATERAL_KINDS
from colcheck.web.form.parts import Document, is_building

_IDENTITY = ("kind", "name")


def loading_key(table: Document) -> str:
    """Whether a column has factored loads or unfactored cases."""
    return "case" if table.get("case") else "load"


def identity(effect: Document) -> Document:
    return {key: effect[key] for key in _IDENTITY if key in effect}


def storey_index(document: Document, column: int) -> int | None:
    wanted = _storey_id(document, document["column"][column])
    storeys = enumerate(document.get("storey", []))
    return next((index for index, each in storeys if wanted is not None and str(each.get("id")) == str(wanted)), None)


def partner_index(storey: Document, key: str, effect: Document) -> int | None:
    """The position of the storey's load or case that belongs with one of a column's."""
    return next((index for index, each in enumerate(storey.get(key, [])) if identity(each) == identity(effect)), None)


def unpartnered(storey: Document, column: Document) -> list[Document]:
    """The column's loads, or its lateral cases, that the storey says nothing of."""
    key = loading_key(column)
    effects = (each for each in column.get(key, []) if key == "load" or each.get("kind") in LATERAL_KINDS)
    return [each for each in effects if identity(each) and partner_index(storey, key, each) is None]


def add_storey(document: Document, column: int) -> None:
    """Makes room for storey data under every load. Only the user may ask for it: naming a storey can make a pass."""
    table = document["column"][column]
    if (index := storey_index(document, column)) is None:
        storeys = document.setdefault("storey", [])
        if _storey_id(document, table) is None:
            # A storey of its own: joining another would change that storey's sums.
            taken = {str(each.get("id")) for each in storeys}
            taken |= {str(_storey_id(document, each)) for each in document["column"]}
            table["storey"] = next(str(number) for number in range(1, len(taken) + 2) if str(number) not in taken)
        storeys.append({"id": _storey_id(document, table)})
        index = len(storeys) - 1
    storey = document["storey"][index]
    for effect in unpartnered(storey, table):
        storey.setdefault(loading_key(table), []).append(identity(effect))


def add_partner(document: Document, column: int, key: str, effect: Document) -> None:
    """Makes room for storey data under a new load, where the other loads have it."""
    if (index := storey_index(document, column)) is not None:
        storey = document["storey"][index]
        if storey.get(key) and effect in unpartnered(storey, document["column"][column]):
            storey[key].append(identity(effect))


def remove_partner(document: Document, column: int, key: str, effect: Document) -> None:
    """Figures that other columns may need are left."""
    if (index := storey_index(document, column)) is None:
        return
    storey = document["storey"][index]
    if (partner := partner_index(storey, key, effect)) is None:
        return
    if _own_storey(document, column) or storey[key][partner] == identity(effect):
        del storey[key][partner]
        if not storey[key]:
            del storey[key]


@contextmanager
def following_renames(document: Document, column: int) -> Iterator[None]:
    """A load that is renamed inside the block takes its storey data along, unless other columns share the storey."""
    pairs = []
    if not is_building(document) and (storey := _own_storey(document, column)):
        key = loading_key(table := document["column"][column])
        found = ((effect, partner_index(storey, key, effect)) for effect in table.get(key, []))
        pairs = [(effect, storey[key][index]) for effect, index in found if index is not None]
    yield
    for effect, partner in pairs:
        for each in partner.keys() & set(_IDENTITY) - effect.keys():
            del partner[each]
        partner.update(identity(effect))


def _storey_id(document: Document, column: Document) -> Any:
    return column.get("storey", document.get("defaults", {}).get("storey"))


def _own_storey(document: Document, column: int) -> Document | None:
    """The column's storey, if no other column is on it."""
    if (index := storey_index(document, column)) is None:
        return None
    storey: Document = document["storey"][index]
    on_it = [each for each in document["column"] if str(_storey_id(document, each)) == str(storey["id"])]
    return storey if len(on_it) == 1 else None
