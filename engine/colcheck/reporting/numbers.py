"""Numbers in the user's units, at a precision that never misleads."""

import math
from dataclasses import dataclass

from colcheck.language.expressions import Expression, Number, Unary
from colcheck.language.source import to_source
from colcheck.units import MOMENT, STRESS, Dimension, parse_unit

DIGITS = 4
MOST_DIGITS = 15

# US practice gives concrete strengths in psi, and steel strengths and moduli in ksi.
_LEAST_IN_KSI = 20 * parse_unit("ksi").size


def significant(number: float, digits: int = DIGITS) -> str:
    """Plain decimals for everyday sizes, and an exponent beyond them."""
    if number == 0:
        return "0"
    mantissa, exponent = f"{number:.{digits - 1}e}".split("e")
    if not -5 < int(exponent) < 6:
        return f"{_trimmed(mantissa)}e{int(exponent)}"
    return _trimmed(f"{number:.{max(0, digits - 1 - int(exponent))}f}")


def digits_to_tell_apart(first: float, second: float, least: int = DIGITS) -> int:
    """The fewest digits at which two different numbers do not look equal."""
    if math.isclose(first, second, rel_tol=1e-9):
        return least
    enough = (n for n in range(least, MOST_DIGITS) if significant(first, n) != significant(second, n))
    return next(enough, MOST_DIGITS)


def utilisation(ratio: float) -> str:
    """Three decimals, or as many more as keep it from looking like 1 when it is not."""
    return significant(ratio, digits_to_tell_apart(ratio, 1)) if abs(ratio - 1) < 0.0005 else f"{ratio:.3f}"


@dataclass(frozen=True)
class Display:
    """Shows values of the record, which are in N and mm, in `si` or `us` units."""

    system: str

    def unit(self, stored: str, size: float = 0.0) -> str:
        """The unit to show a value in, spelt as the clause language spells it."""
        dimension: Dimension = parse_unit(stored).dimension
        is_us = self.system == "us"
        if dimension == MOMENT:
            return "kip-ft" if is_us else "kNm"
        if dimension == STRESS:
            return "MPa" if not is_us else "ksi" if abs(size) >= _LEAST_IN_KSI else "psi"
        return dimension.spell("kip", "in") if is_us else dimension.spell("kN", "mm")

    def convert(self, value: float, stored: str) -> float:
        return value / parse_unit(self.unit(stored, value)).size

    def quantity(self, value: float, stored: str, digits: int = DIGITS) -> Expression:
        """The value as a piece of a formula."""
        number = Number(significant(abs(self.convert(value, stored)), digits), self.unit(stored, value))
        return Unary("-", number) if value < 0 else number

    def text(self, value: float, stored: str, digits: int = DIGITS) -> str:
        return to_source(self.quantity(value, stored, digits))


def _trimmed(decimal: str) -> str:
    return decimal.rstrip("0").rstrip(".") if "." in decimal else decimal
