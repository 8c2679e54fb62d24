"""Validates the tables of a TOML file with pydantic, gathering every fault with its place and its fix."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError
from pydantic_core import ErrorDetails

from colcheck.diagnostics import ColcheckError, Diagnostic, Place, listing, nearest, suggestion
from colcheck.tomlfile import KeyPath

_EXPECTED = {
    "bool_type": "true or false, without quotes",
    "int_type": "a whole number, without quotes",
    "float_type": "a number, without quotes",
    "finite_number": "a finite number",
    "string_type": 'text in "quotes"',
    "list_type": "a list in [brackets]",
    "dict_type": "a table",
    "model_type": "a table",
}


class Keys(BaseModel):
    """The keys of one table in a user's file."""

    model_config = ConfigDict(extra="forbid", strict=True, frozen=True, allow_inf_nan=False, defer_build=True)


class BadValueError(ValueError):
    def __init__(self, message: str, hint: str = "") -> None:
        super().__init__(message)
        self.hint = hint


K = TypeVar("K", bound=Keys)


@dataclass
class Faults:
    """The faults of one file. `homes` says where a key belongs, for one found in the wrong table.

    `advice` is for the keys, in small letters, that people bring from elsewhere.
    """

    place: Callable[[KeyPath], Place]
    homes: Mapping[str, str] = field(default_factory=dict)
    advice: Mapping[str, str] = field(default_factory=dict)
    found: list[Diagnostic] = field(default_factory=list)

    def add(self, path: KeyPath, message: str, hint: str = "", also: KeyPath = ()) -> None:
        self.found.append(Diagnostic(message, self.place(path), hint, (self.place(also),) if also else ()))

    def validate(self, model: type[K], table: Any, path: KeyPath) -> tuple[K | None, set[str]]:
        """The keys; or None, and the names of those that are bad or were probably meant."""
        try:
            return model.model_validate(table), set()
        except ValidationError as error:
            errors = error.errors()
        for details in errors:
            self.add(path + details["loc"], *self._explain(details, model))
        bad = {str(details["loc"][0]) for details in errors if details["loc"]}
        meant = {nearest(key, model.model_fields) for key in bad - model.model_fields.keys()}
        return None, bad | {key for key in meant if key and key not in table}

    def raise_any(self) -> None:
        if self.found:
            raise ColcheckError(*sorted(self.found, key=lambda fault: fault.place.line if fault.place else 0))

    def _explain(self, details: ErrorDetails, model: type[Keys]) -> tuple[str, str]:
        location, context = details["loc"], details.get("ctx", {})
        key = next((part for part in reversed(location) if isinstance(part, str)), "this")
        inside = f" in '{location[0]}'" if len(location) > 1 and location[0] != key else ""
        if details["type"] == "extra_forbidden":
            known = _model_at(model, location[:-1]).model_fields
            home = f"'{key}' belongs in {self.homes[key]}." if key in self.homes and not inside else ""
            fallback = f"The keys here are {listing(known)}." if len(known) < 12 else "See docs/input-keys.md."
            return f"unknown key '{key}'{inside}", home or self.advice.get(key.lower()) or suggestion(
                key, known, fallback
            )
        if details["type"] == "missing":
            return f"'{key}' is missing{inside}", f"Add {key} = ..."
        if isinstance(error := context.get("error"), BadValueError):
            return f"{key}{inside}: {error}", error.hint
        expected = _EXPECTED.get(details["type"]) or context.get("expected")
        wanted = f"expected {expected}" if expected else details["msg"].replace("Input should be", "expected a value")
        return f"{key}{inside}: {wanted}, but found {shorten(details['input'])}", ""


def shorten(value: object) -> str:
    if isinstance(value, dict | list):
        return "a table" if isinstance(value, dict) else "a list"
    if isinstance(value, int) and abs(value) > 10**18:
        return "a huge number"
    text = str(value).lower() if isinstance(value, bool) else str(value)
    text = text if len(text) <= 40 else f"{text[:40]}..."
    return f'"{text}"' if isinstance(value, str) else text


def _model_at(model: type[Keys], location: KeyPath) -> type[Keys]:
    for part in location:
        if isinstance(part, str) and part in model.model_fields:
            model = _model_within(model.model_fields[part].annotation) or model
    return model


def _model_within(annotation: Any) -> type[Keys] | None:
    if isinstance(annotation, type) and issubclass(annotation, Keys):
        return annotation
    return next(filter(None, map(_model_within, getattr(annotation, "__args__", ()))), None)
