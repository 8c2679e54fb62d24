"""Values of the record as plain text for print, in the user's units."""

from colcheck.reporting.numbers import DIGITS, Display, significant
from colcheck.reporting.typeset.notation import number_text, unit_text


def figure(value: float, stored: str, display: Display, digits: int = DIGITS) -> str:
    """The number alone, for a table or an axis that names the unit."""
    return number_text(significant(display.convert(value, stored), digits))


def unit(stored: str, display: Display) -> str:
    return unit_text(display.unit(stored))


def quantity(value: float, stored: str, display: Display, digits: int = DIGITS) -> str:
    return f"{figure(value, stored, display, digits)} {unit_text(display.unit(stored, value))}".strip()
