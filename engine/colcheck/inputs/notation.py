"""Bars as engineers write them: #8, 25M, Ø20, T20; "8-#10"; "Ø10 @ 200 mm"."""

import functools
import math
import re
import tomllib
from dataclasses import dataclass
from pathlib import Path

from colcheck.diagnostics import listing
from colcheck.inputs.quantities import TIE_SPACING
from colcheck.units import UNITS
from colcheck.validation import BadValueError, shorten

MOST_BARS = 400

_METRIC_MARK = "[ØøΦφϕ⌀∅THYNDBthy]"
_METRIC_SIZE = re.compile(rf"(?:{_METRIC_MARK} ?|(?=.*mm))([0-9]{{1,2}}(?:\.[0-9])?)(?: ?mm)?")
_COUNT_AND_SIZE = re.compile(rf"([0-9]{{1,4}})(?: ?[-–x×] ?| |(?=#|{_METRIC_MARK}))(.+)")
_METRIC_DIAMETERS = (4, 60)
_NUMBER_MARK = re.compile(r"no\.? ?(?=[0-9])", re.IGNORECASE)
_CENTRES = re.compile(r" ?(c/c|c\.c\.|o\.c\.|crs)$", re.IGNORECASE)


@dataclass(frozen=True)
class BarSize:
    name: str
    diameter: float
    area: float

    @classmethod
    def of_area(cls, area: float) -> "BarSize":
        return cls("", math.sqrt(4 * area / math.pi), area)


@dataclass(frozen=True)
class BarGroup:
    """`size` is None where the total area is given apart."""

    count: int
    size: BarSize | None

    def __str__(self) -> str:
        if self.size is None or not self.size.name:
            return f"{self.count} bars"
        return f"{self.count}{'' if self.size.name.startswith('Ø') else '-'}{self.size.name}"


@dataclass(frozen=True)
class Ties:
    size: BarSize
    spacing: float


@functools.cache
def named_sizes() -> dict[str, BarSize]:
    families = tomllib.loads(Path(__file__).with_name("bar_sizes.toml").read_text("utf-8"))
    return {
        name: BarSize(name, diameter * UNITS[family["unit"]].size, area * UNITS[family["unit"]].size ** 2)
        for family in families.values()
        for name, (diameter, area) in family["sizes"].items()
    }


def parse_size(value: object) -> BarSize:
    text = _plain(value) if isinstance(value, str) else ""
    if size := named_sizes().get(text.replace(" ", "").upper()):
        return size
    if (metric := _METRIC_SIZE.fullmatch(text)) and _METRIC_DIAMETERS[0] <= float(metric[1]) <= _METRIC_DIAMETERS[1]:
        return BarSize(f"Ø{metric[1]}", float(metric[1]), math.pi * float(metric[1]) ** 2 / 4)
    pattern = re.sub("[0-9]+", "[0-9]+", re.escape(text.upper()))
    family = [name for name in named_sizes() if re.fullmatch(pattern, name)]
    hint = f"The sizes are {listing(family)}. " * bool(family) + "Write a size like #8, 25M, Ø20 or T20."
    raise BadValueError(f"{shorten(value)} is not a bar size", hint)


def parse_bars(value: object) -> BarGroup:
    hint = 'Write "8-#10", "8-25M", "8Ø20" or "8T20"; or a count with the total As.'
    if type(value) is int:
        group = BarGroup(value, None)
    elif isinstance(value, str) and "+" in value:
        raise BadValueError("bars of different sizes need their positions", "List them: bar = [{x, y, size}, ...]")
    elif isinstance(value, str) and (parts := _COUNT_AND_SIZE.fullmatch(_plain(value))):
        group = BarGroup(int(parts[1]), parse_size(parts[2]))
    else:
        raise BadValueError(f"{shorten(value)} is not a count and a size of bar", hint)
    if not 1 <= group.count <= MOST_BARS:
        raise BadValueError(f"expected from 1 to {MOST_BARS} bars, but found {shorten(group.count)}", hint)
    return group


def parse_ties(value: object) -> Ties:
    if not (isinstance(value, str) and value.count("@") == 1):
        hint = 'Write "#3 @ 16 in" or "Ø10 @ 200 mm".'
        raise BadValueError(f"expected a size and a spacing, but found {shorten(value)}", hint)
    size, spacing = (part.strip() for part in value.split("@"))
    return Ties(parse_size(size), TIE_SPACING.read(_CENTRES.sub("", spacing)))


def _plain(text: str) -> str:
    return _NUMBER_MARK.sub("#", " ".join(text.split()))
