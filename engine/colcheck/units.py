"""Dimensions and units. Inside colcheck every value is in newtons and millimetres.

The table is closed on purpose. A general units library reads "Nm" as a yarn count and "ton" as 2000 lb;
here an unknown or ambiguous unit is refused.
"""

import functools
import re
from dataclasses import dataclass
from fractions import Fraction

from colcheck.diagnostics import suggestion


@dataclass(frozen=True)
class Dimension:
    """Powers of force and length."""

    force: Fraction = Fraction(0)
    length: Fraction = Fraction(0)

    def __mul__(self, other: "Dimension") -> "Dimension":
        return Dimension(self.force + other.force, self.length + other.length)

    def __truediv__(self, other: "Dimension") -> "Dimension":
        return self * other**-1

    def __pow__(self, power: Fraction | int) -> "Dimension":
        return Dimension(self.force * power, self.length * power)

    def __str__(self) -> str:
        return _DIMENSION_NAMES.get(self) or f"a quantity in {self.spell()}"

    def spell(self, force: str = "N", length: str = "mm") -> str:
        """The unit of this dimension, as text that `parse_unit` reads."""
        powers = ((force, self.force), (length, self.length))
        return "*".join(unit if power == 1 else f"{unit}^{float(power):.12g}" for unit, power in powers if power)


NUMBER = Dimension()
FORCE = Dimension(force=Fraction(1))
LENGTH = Dimension(length=Fraction(1))
AREA = LENGTH**2
INERTIA = LENGTH**4
STRESS = FORCE / AREA
MOMENT = FORCE * LENGTH
RIGIDITY = FORCE * AREA

_DIMENSION_NAMES = {
    NUMBER: "a plain number",
    FORCE: "a force",
    LENGTH: "a length",
    AREA: "an area",
    INERTIA: "a second moment of area",
    STRESS: "a stress",
    MOMENT: "a moment",
    RIGIDITY: "a flexural stiffness",
}


@dataclass(frozen=True)
class Unit:
    size: float
    dimension: Dimension


class UnitError(ValueError):
    """Text that is not a unit."""


_INCH = 25.4
_KILOGRAM_FORCE = 9.80665
_POUND_FORCE = 0.45359237 * _KILOGRAM_FORCE

UNITS = {
    "mm": Unit(1, LENGTH),
    "cm": Unit(10, LENGTH),
    "m": Unit(1000, LENGTH),
    "in": Unit(_INCH, LENGTH),
    "ft": Unit(12 * _INCH, LENGTH),
    "N": Unit(1, FORCE),
    "kN": Unit(1e3, FORCE),
    "MN": Unit(1e6, FORCE),
    "lbf": Unit(_POUND_FORCE, FORCE),
    "kip": Unit(1e3 * _POUND_FORCE, FORCE),
    "kgf": Unit(_KILOGRAM_FORCE, FORCE),
    "tonf": Unit(1e3 * _KILOGRAM_FORCE, FORCE),
    "Pa": Unit(1e-6, STRESS),
    "kPa": Unit(1e-3, STRESS),
    "MPa": Unit(1, STRESS),
    "GPa": Unit(1e3, STRESS),
    "psi": Unit(_POUND_FORCE / _INCH**2, STRESS),
    "ksi": Unit(1e3 * _POUND_FORCE / _INCH**2, STRESS),
    "Nmm": Unit(1, MOMENT),
    "Nm": Unit(1e3, MOMENT),
    "kNm": Unit(1e6, MOMENT),
    "MNm": Unit(1e9, MOMENT),
}
_OTHER_SPELLINGS = {
    "inch": "in",
    "inches": "in",
    '"': "in",
    "foot": "ft",
    "feet": "ft",
    "'": "ft",
    "lb": "lbf",
    "lbs": "lbf",
    "kips": "kip",
    "k": "kip",
    "tf": "tonf",
}
_BY_FOLDED_NAME = {name.casefold(): unit for name, unit in UNITS.items()} | {
    spelling: UNITS[name] for spelling, name in _OTHER_SPELLINGS.items()
}
_SUPERSCRIPTS = str.maketrans("²³⁴", "234")
_FACTOR = re.compile(r"""\s*([-*·⋅×./]?)\s*([A-Za-z]+|['"])(?:(?:\^|\*\*)(-?\d{1,2}(?:\.\d+)?)|([234]))?""")
_MOST_FACTORS = 4


@functools.lru_cache(maxsize=512)
def parse_unit(text: str) -> Unit:
    """Read "kN", "kip-ft", "N/mm²" and the like, in any letter case. No text at all is a plain number."""
    rest = text.translate(_SUPERSCRIPTS).strip().removesuffix(".")
    size, dimension = 1.0, NUMBER
    for _ in range(_MOST_FACTORS):
        if not (factor := _FACTOR.match(rest)):
            break
        joiner, name, power, digit = factor.groups()
        if (unit := _BY_FOLDED_NAME.get(name.casefold())) is None:
            hint = "A tonne of force is tonf." if name.casefold() in ("t", "ton", "tonne") else suggestion(name, UNITS)
            raise UnitError(f"'{name}' is not a unit that colcheck knows. {hint}".strip())
        exponent = Fraction(power or digit or 1).limit_denominator(1000) * (-1 if joiner == "/" else 1)
        if abs(exponent) > 8:
            break
        size, dimension = size * unit.size ** float(exponent), dimension * unit.dimension**exponent
        rest = rest[factor.end() :]
    if rest:
        raise UnitError(f"'{text}' is not a unit that colcheck knows.")
    return Unit(size, dimension)
