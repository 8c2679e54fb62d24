"""Quantities as users write them, with bounds wide enough to catch only a slip of units."""

import math
import re
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic_core import core_schema

from colcheck.units import UnitError, parse_unit
from colcheck.validation import BadValueError, shorten

_QUANTITY = re.compile(r"([-+]?) ?((?:\d[\d.,]*|\.\d+)(?:[eE][-+]?\d{1,3})?) ?(.*)", re.ASCII)
_FEET_AND_INCHES = re.compile(r"(\d+) ?(?:ft|')[ -]*(\d+(?:\.\d+)?) ?(?:in|\")")
_SPACED_THOUSANDS = re.compile(r"(?<=\d) (?=\d{3}(?!\d))")
_TYPOGRAPHY = str.maketrans("−–′’″”", "--''\"\"")
_MOST_CHARACTERS = 60


def parse_number(digits: str) -> float:
    """A comma is a decimal mark, unless it could as well mark thousands."""
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
        either = f"{digits.replace(',', '')} or {digits.replace(',', '.')}"
        raise BadValueError(f"'{digits}' could mean {either}", "Write one of those.")
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d+)?", digits):
        digits = digits.replace(",", "")
    try:
        return float(digits.replace(",", "."))
    except ValueError:
        raise BadValueError(f"'{digits}' is not a number", "Write it like 1250.5") from None


def split_quantity(text: str) -> tuple[float, str] | None:
    """The number and the unit as written, or None where the text does not start with a number."""
    text = _SPACED_THOUSANDS.sub("", " ".join(text.translate(_TYPOGRAPHY).split()))
    if len(text) > _MOST_CHARACTERS:
        return None
    if length := _FEET_AND_INCHES.fullmatch(text):
        return 12 * float(length[1]) + float(length[2]), "in"
    parts = _QUANTITY.fullmatch(text)
    return (parse_number(parts[2]) * (-1 if parts[1] == "-" else 1), parts[3]) if parts else None


@dataclass(frozen=True)
class Measure:
    """Marks a key as a quantity from `low` to `high`. `units` are the usual ones, SI and US."""

    low: str
    high: str
    units: tuple[str, str]

    def __get_pydantic_core_schema__(self, _source: Any, _handler: Any) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)

    def read(self, value: object) -> float:
        """The value in newtons and millimetres."""
        si, us = self.units
        wanted = parse_unit(si).dimension
        is_text = isinstance(value, str)
        parts = split_quantity(value) if isinstance(value, str) else None
        if (parts and not parts[1]) or type(value) in (int, float):
            number = shorten(value).strip('"')
            raise BadValueError(f"{number} needs a unit", f'Write "{number} {si}" or "{number} {us}", with the quotes.')
        if not (is_text and parts):
            raise BadValueError(
                f"expected {wanted}, but found {shorten(value)}", f'Write a number and a unit: "... {si}".'
            )
        try:
            unit = parse_unit(parts[1])
        except UnitError as error:
            raise BadValueError(str(error), f"Use a unit such as {si} or {us}.") from None
        if unit.dimension != wanted:
            message = f"expected {wanted}, but {shorten(value)} is {unit.dimension}"
            raise BadValueError(message, f"Use a unit such as {si} or {us}.")
        return self._plausible(parts[0] * unit.size, shorten(value))

    @property
    def bounds(self) -> tuple[float, float]:
        low, high = (float(bound.split()[0]) * parse_unit(bound.split()[1]).size for bound in (self.low, self.high))
        return low, high

    def _plausible(self, size: float, written: str) -> float:
        low, high = self.bounds
        if size < 0 <= low or size == 0 < low:
            raise BadValueError(
                f"{written} must be {'above zero' if low else 'zero or more'}", "Give a positive value."
            )
        if not (math.isfinite(size) and low <= size <= high):
            hint = f"Check the unit: expected from {self.low} to {self.high}."
            raise BadValueError(f"{written} is implausible, and likely a slip of units", hint)
        return size


_LENGTHS, _FORCES, _STRESSES = ("mm", "in"), ("kN", "kip"), ("MPa", "ksi")

SIDE = Measure("50 mm", "20 m", _LENGTHS)
COORDINATE = Measure("-1000 m", "1000 m", _LENGTHS)
TIE_SPACING = Measure("15 mm", "3 m", _LENGTHS)
MEMBER_LENGTH = Measure("100 mm", "100 m", ("m", "ft"))

Side = Annotated[float | None, SIDE]
Cover = Annotated[float | None, Measure("5 mm", "1 m", _LENGTHS)]
MemberLength = Annotated[float | None, MEMBER_LENGTH]
Drift = Annotated[float | None, Measure("-2 m", "2 m", _LENGTHS)]
SteelArea = Annotated[float | None, Measure("10 mm2", "2 m2", ("mm2", "in2"))]
ConcreteStrength = Annotated[float | None, Measure("5 MPa", "250 MPa", ("MPa", "psi"))]
SteelStrength = Annotated[float | None, Measure("150 MPa", "1200 MPa", _STRESSES)]
ConcreteModulus = Annotated[float | None, Measure("5 GPa", "80 GPa", _STRESSES)]
SteelModulus = Annotated[float | None, Measure("150 GPa", "250 GPa", _STRESSES)]
Force = Annotated[float | None, Measure("-500 MN", "500 MN", _FORCES)]
StoreyForce = Annotated[float | None, Measure("-50000 MN", "50000 MN", _FORCES)]
StoreyWeight = Annotated[float | None, Measure("0 kN", "500000 MN", _FORCES)]
Moment = Annotated[float | None, Measure("-2000 MNm", "2000 MNm", ("kNm", "kip-ft"))]
