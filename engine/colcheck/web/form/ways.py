"""Things that a column can say in several ways: its shape, what confines its bars, and its restraint."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from colcheck.web.form.parts import Document, Field, Switch
from colcheck.web.form.tables import TableFields


@dataclass(frozen=True)
class Way:
    """`start` gives its first values from the column as it was. Without it, the form cannot edit this way."""

    caption: str
    keys: tuple[str, ...]
    start: Callable[[TableFields], object] | None = None
    also_drops: tuple[str, ...] = ()


@dataclass(frozen=True)
class Ways:
    """Where a column gives several, the first counts."""

    label: str
    ways: Mapping[str, Way]

    def chosen(self, column: TableFields) -> str:
        given = (name for name, way in self.ways.items() if any(map(column.has, way.keys)))
        return next(given, next(name for name, way in self.ways.items() if way.start))

    def items(self, action: str, column: TableFields) -> list[Field | Switch]:
        """No switch is offered that would throw away what the form cannot put back."""
        if any(column.has(key) for way in self.ways.values() if not way.start for key in way.keys):
            return []
        captions = {name: way.caption for name, way in self.ways.items() if way.start}
        chosen = self.chosen(column)
        return [Switch(action, self.label, captions, chosen), *column.fields(*self.ways[chosen].keys)]

    def change(self, table: Document, column: TableFields, name: str) -> None:
        if (way := self.ways.get(name)) is None or way.start is None or name == self.chosen(column):
            return
        value = way.start(column)
        for key in (*(key for each in self.ways.values() if each.start for key in each.keys), *way.also_drops):
            table.pop(key, None)
        # A blank is a fault that the engine points out. With no key at all, the column would fall back on another way.
        table.update(dict.fromkeys(way.keys, "" if value is None else value))


WAYS = {
    "shape": Ways(
        "Shape",
        {
            "outline": Way("Outline", ("outline",)),
            "rectangle": Way("Rectangle", ("b", "h"), lambda column: column.get("diameter")),
            "circle": Way("Circle", ("diameter",), lambda column: column.get("h"), also_drops=("bars_b", "bars_h")),
        },
    ),
    "confinement": Ways(
        "Bars held by",
        {
            "ties": Way("Ties", ("ties",), lambda column: column.get("spiral")),
            "spiral": Way("Spiral", ("spiral",), lambda column: column.get("ties")),
        },
    ),
    # No restraint is guessed: the user must give the new figures before there is a verdict.
    "restraint": Ways(
        "Restraint given as",
        {
            "k": Way("Factor k", ("k",), lambda _: None),
            "flex": Way("Eurocode k1, k2", ("flex_top", "flex_bottom"), lambda _: None),
            "psi": Way("Ratios ψ", ("psi_top", "psi_bottom"), lambda _: None),
            "joints": Way("Joints", ("top", "bottom", "top_x", "top_y", "bottom_x", "bottom_y")),
        },
    ),
}
