"""One table of a project file with its keys validated, and how `[defaults]` fills in what it leaves out."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar, cast

from colcheck.inputs.keys import AXES, JointKeys
from colcheck.mechanics import Axis
from colcheck.tomlfile import KeyPath
from colcheck.validation import Faults, Keys

K = TypeVar("K", bound=Keys)

# Ways of saying one thing. A table that uses one way takes no default that belongs to another.
_RIVALS = (
    (("b", "h", "bars_b", "bars_h"), ("diameter",), ("outline", "holes")),
    (("bars", "As", "bars_b", "bars_h"), ("bar",)),
    (("edge",), ("cover",)),
    (("ties",), ("spiral",)),
    (("P_sustained",), ("sustained_ratio",)),
    (("flex_top",), ("psi_top",), ("top",)),
    (("flex_bottom",), ("psi_bottom",), ("bottom",)),
)
_END_RESTRAINTS = {"flex_top", "flex_bottom", "psi_top", "psi_bottom", "top", "bottom"}


@dataclass(frozen=True)
class Entry:
    """`refused` names the keys whose values were bad, so that nothing complains again of their absence."""

    path: KeyPath
    values: Mapping[str, Any] = field(default_factory=dict)
    refused: frozenset[str] = frozenset()
    inherited: Mapping[str, KeyPath] = field(default_factory=dict)

    def has(self, key: str) -> bool:
        return key in self.values or key in self.refused

    def path_of(self, key: str) -> KeyPath:
        return self.inherited.get(key, (*self.path, key))

    def keys(self, model: type[K]) -> K:
        known = model.model_fields
        return cast(K, model.model_construct(**{key: value for key, value in self.values.items() if key in known}))

    def over(self, defaults: "Entry") -> "Entry":
        displaced = displaced_by({*self.values, *self.refused})
        taken = {key: value for key, value in defaults.values.items() if not self.has(key) and key not in displaced}
        return Entry(
            self.path,
            {**taken, **self.values},
            self.refused | {key for key in defaults.refused if key not in self.values},
            {key: defaults.path_of(key) for key in taken},
        )

    def about(self, axis: Axis) -> "Entry":
        """The keys as one axis sees them: `lu_x` becomes `lu`, in place of the plain one."""
        suffixes = tuple(f"_{each}" for each in AXES)
        plain = {key: _turned(value, axis) for key, value in self.values.items() if not key.endswith(suffixes)}
        own = {key[:-2]: value for key, value in self.values.items() if key.endswith(f"_{axis}")}
        return replace(self, values=plain | own)


def read_entry(model: type[Keys], table: Any, path: KeyPath, faults: Faults, nested: Iterable[str] = ()) -> Entry:
    """Validates a table, keeping its good keys even where others are bad."""
    if not isinstance(table, dict):
        faults.validate(model, table, path)
        return Entry(path, refused=frozenset(model.model_fields))
    table = {key: value for key, value in table.items() if key not in nested}
    keys, refused = faults.validate(model, table, path)
    keys = keys or model.model_validate({key: table[key] for key in table.keys() - refused})
    return Entry(path, {key: getattr(keys, key) for key in table if key not in refused}, frozenset(refused))


def nested_tables(parent: Any, path: KeyPath, key: str, faults: Faults) -> list[tuple[KeyPath, Any]]:
    tables = parent.get(key, []) if isinstance(parent, Mapping) else []
    if not isinstance(tables, list):
        name = ".".join(part for part in (*path, key) if isinstance(part, str))
        faults.add((*path, key), f"'{key}' must be a list of tables", f"Write [[{name}]], with double brackets.")
        return []
    return [((*path, key, index), table) for index, table in enumerate(tables)]


def read_entries(model: type[Keys], parent: Any, path: KeyPath, key: str, faults: Faults) -> list[Entry]:
    return [read_entry(model, table, at, faults) for at, table in nested_tables(parent, path, key, faults)]


def displaced_by(own: set[str]) -> set[str]:
    """The keys that a table with these keys does not take from its defaults."""
    displaced = {"k"} if own & _END_RESTRAINTS else set()
    for ways in _RIVALS:
        if any(own.intersection(way) for way in ways):
            displaced.update(key for way in ways if not own.intersection(way) for key in way)
    return displaced


def _turned(value: Any, axis: Axis) -> Any:
    if axis == "x" or not isinstance(value, JointKeys):
        return value
    columns = [column.model_copy(update={"b": column.h, "h": column.b}) for column in value.columns]
    return value.model_copy(update={"columns": columns})
