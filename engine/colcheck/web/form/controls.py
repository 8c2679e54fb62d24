"""Turns a project's value into the text of a field, and back. What cannot be read is kept for the engine to refuse."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, ClassVar

from colcheck.inputs.quantities import split_quantity
from colcheck.reporting.numbers import significant
from colcheck.units import UnitError, parse_unit
from colcheck.validation import BadValueError

CONVERTED_DIGITS = 5

_BARE_NUMBER = re.compile(r"[-+−–]? ?[\d.,][\d., ]*([eE][-+]?\d+)?")


@dataclass(frozen=True)
class Control:
    """Plain text. `widget` names the macro that shows it."""

    widget: ClassVar[str] = "text"

    def show(self, value: Any) -> str:
        return str(value).lower() if isinstance(value, bool) else str(value)

    def read(self, text: str) -> Any:
        return text


@dataclass(frozen=True)
class Number(Control):
    """A plain number, or a word in its place, such as "pinned"."""

    def read(self, text: str) -> Any:
        with suppress(BadValueError):
            if (parts := split_quantity(text)) and not parts[1]:
                return int(parts[0]) if text.isdecimal() else parts[0]
        return text


@dataclass(frozen=True)
class Quantity(Control):
    """A bare number is in `unit`. One that is typed with another unit keeps it."""

    unit: str

    def show(self, value: Any) -> str:
        text = super().show(value)
        if _BARE_NUMBER.fullmatch(number := text.removesuffix(f" {self.unit}")):
            return number
        with suppress(BadValueError, UnitError):
            wanted = parse_unit(self.unit)
            if (parts := split_quantity(text)) and (given := parse_unit(parts[1])).dimension == wanted.dimension:
                digits = 12 if given == wanted else CONVERTED_DIGITS
                # An exponent can overflow, and infinity has no digits.
                with suppress(ValueError):
                    return significant(parts[0] * given.size / wanted.size, digits)
        return text

    def read(self, text: str) -> Any:
        return f"{text} {self.unit}" if _BARE_NUMBER.fullmatch(text) else text


@dataclass(frozen=True)
class Spacing(Quantity):
    """A size of bar at a spacing, as in "Ø10 @ 200"."""

    def show(self, value: Any) -> str:
        size, at, spacing = str(value).partition("@")
        return f"{size.strip()} @ {super().show(spacing.strip())}" if at else size

    def read(self, text: str) -> Any:
        size, at, spacing = text.partition("@")
        return f"{size.strip()} @ {super().read(spacing.strip())}" if at else text


@dataclass(frozen=True)
class Choice(Control):
    """`choices` holds the values by their captions. `blank` is the caption for giving none."""

    widget: ClassVar[str] = "choice"
    choices: Mapping[str, Any]
    blank: str = "Not given"

    def show(self, value: Any) -> str:
        captions = (
            caption
            for caption, each in self.choices.items()
            if each == value and isinstance(each, bool) == isinstance(value, bool)
        )
        return next(captions, f"{super().show(value)} (as in the file)")

    def read(self, text: str) -> Any:
        return self.choices.get(text, text)

    def including(self, value: Any) -> "Choice":
        """A file may hold what the form does not offer."""
        return Choice({**self.choices, self.show(value): value}, self.blank)


@dataclass(frozen=True)
class Ticks(Control):
    """Any number of `names`."""

    widget: ClassVar[str] = "ticks"
    names: Sequence[str]
    ticked: Sequence[str]
