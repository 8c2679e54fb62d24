"""The project file's keys as a table's columns: what each holds, and how one cell of it is read."""

import functools
import math
import re
from dataclasses import dataclass
from typing import Any, Literal

from colcheck.diagnostics import Place
from colcheck.inputs import keys as k
from colcheck.inputs.quantities import Measure, split_quantity
from colcheck.units import UnitError, parse_unit
from colcheck.validation import BadValueError, Faults, Keys

ID, LOAD, STOREY = NAMES = ("id", "load", "storey")
ONLY_IN_A_PROJECT_FILE = ("outline", "holes", "bar", "top", "bottom", "top_x", "top_y", "bottom_x", "bottom_y", "kind")

LOAD_KEYS = frozenset(k.LOAD_TABLE.model_fields) - {"name"}
STOREY_KEYS = frozenset(k.StoreyKeys.model_fields) - {"id"}
STOREY_LOAD_KEYS = frozenset(k.STOREY_LOAD_TABLE.model_fields) - {"name"}

_TRUE = ("true", "yes", "y", "1", "evet", "doğru", "ja", "sann", "wahr", "oui", "vrai", "sway", "unbraced")
_FALSE = (
    "false",
    "no",
    "n",
    "0",
    "hayır",
    "yanlış",
    "nei",
    "usann",
    "nein",
    "falsch",
    "non",
    "faux",
    "braced",
    "nonsway",
)


@dataclass(frozen=True)
class Field:
    """A number is held in N and mm, a truth as 0 or 1, "fixed" as 0 and "pinned" as infinity."""

    key: str
    model: type[Keys]
    holds: Literal["quantity", "number", "count", "truth", "text"]
    low: float = -math.inf
    high: float = math.inf
    measure: Measure | None = None

    @property
    def base_unit(self) -> str:
        return parse_unit(self.measure.units[0]).dimension.spell() if self.measure else ""

    def size_of(self, unit: str) -> float | None:
        """What one of this unit is worth here; None if it does not fit."""
        if self.measure is None:
            return 1.0 if not unit else 0.01 if unit == "%" and self.key.startswith("sustained") else None
        try:
            parsed = parse_unit(unit)
        except UnitError:
            return None
        return parsed.size if parsed.dimension == parse_unit(self.base_unit).dimension else None

    def parse(self, text: str, unit: str = "") -> Any:
        """One cell, by the rules of a project file. Raises BadValueError with the whole message."""
        faults = Faults(lambda _: Place(""))
        keys, _ = faults.validate(self.model, {self.key: self.as_typed(text, unit)}, ())
        if keys is None:
            fault = faults.found[0]
            raise BadValueError(for_a_table(fault.message.removeprefix(f"{self.key}: "), fault.hint))
        return getattr(keys, self.key)

    def as_typed(self, text: str, unit: str = "") -> Any:
        """The cell as a project file would have it."""
        if self.holds == "truth":
            return True if text.lower() in _TRUE else False if text.lower() in _FALSE else text
        if self.key == "axes":
            return (
                list(k.AXES)
                if text.lower() == "both"
                else re.findall(r"[^\s,;+&\[\]\"']", text.lower().replace("and", ""))
            )
        if self.holds == "text":
            return (
                int(text)
                if self.key == "bars" and re.fullmatch("[0-9]{1,6}", text)
                else text.lower()
                if self.key == "drift_basis"
                else text
            )
        try:
            number, its_unit = split_quantity(text) or (None, "")
        except BadValueError:
            return text
        if number is None or its_unit:
            return text
        if self.holds == "quantity":
            return f"{number:.12g} {unit}".strip()
        return int(number) if self.holds == "count" and number.is_integer() else number * (self.size_of(unit) or 1)

    def restored(self, value: float | str) -> Any:
        """A value that was read, as the project file's models hold it."""
        return self.parse(value) if isinstance(value, str) else int(value) if self.holds == "count" else value

    def in_a_file(self, value: float | str, units: str = "si") -> Any:
        """A value that was read, as a project file would have it."""
        if isinstance(value, str):
            return self.as_typed(value)
        if self.measure:
            unit = self.measure.units[units == "us"]
            return f"{value / parse_unit(unit).size:.13g} {unit}"
        return "pinned" if value == k.PINNED else {"truth": bool, "count": int}.get(self.holds, float)(value)


def for_a_table(message: str, hint: str) -> str:
    """A project file's fault as one text, without its talk of TOML."""
    text = f"{message.rstrip('.')}{'' if message.endswith('?') else '.'} {hint}".strip()
    text = re.sub(r", with(?: the|out) quotes", "", text)
    return re.sub(r"(ist them)\b[^.]*?bar = \[.*", r"\1 in a project file that names this table.", text)


@functools.cache
def fields() -> dict[str, Field]:
    models = (k.DEFAULTS_TABLE, k.StoreyKeys, k.STOREY_LOAD_TABLE)
    skipped = (*ONLY_IN_A_PROJECT_FILE, "name")
    found = {key: _field(key, model) for model in models for key in model.model_fields if key not in skipped}
    return found | {LOAD: Field(LOAD, k.DEFAULTS_TABLE, "text")}


def _field(key: str, model: type[Keys]) -> Field:
    described = model.model_fields[key]
    types = getattr(described.annotation, "__args__", (described.annotation,))
    if measure := next((each for each in described.metadata if isinstance(each, Measure)), None):
        return Field(key, model, "quantity", *measure.bounds, measure)
    low = next((each.ge for each in described.metadata if hasattr(each, "ge")), 0)
    high = next((each.le for each in described.metadata if hasattr(each, "le")), k.MOST_RESTRAINT)
    if bool in types:
        return Field(key, model, "truth", 0, 1)
    if int in types or float in types:
        return Field(key, model, "count" if int in types else "number", low, high)
    return Field(key, model, "text")
