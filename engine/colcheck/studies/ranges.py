"""Reads the ranges of a sweep, written KEY=FROM:TO[:STEPS]."""

import math
import typing
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from colcheck.diagnostics import listing, refusal, suggestion
from colcheck.inputs import quantities
from colcheck.studies.variables import VARIABLES, Variable
from colcheck.units import STRESS, UnitError, parse_unit
from colcheck.validation import BadValueError, shorten

USUAL_STEPS = (21, 5)
"""Of the first input, and of the second."""
MOST_POINTS = 2_500

_EXAMPLE = "Write it like --vary P=500kN:3000kN:11."
_OTHER_NAMES = {"length": "lu", "steel": "As", "rho": "steel_ratio", "ratio": "moment_ratio"}


@dataclass(frozen=True)
class Range:
    variable: Variable
    values: list[float]


def read_ranges(texts: Sequence[str]) -> list[Range]:
    if not 1 <= len(texts) <= len(USUAL_STEPS):
        raise refusal(f"a sweep varies one input or two, not {len(texts)}", hint=_EXAMPLE)
    ranges = [_read_range(text, steps) for text, steps in zip(texts, USUAL_STEPS, strict=False)]
    if len({each.variable.family for each in ranges}) < len(ranges):
        raise refusal(f"{listing(each.variable.key for each in ranges)} set the same input", hint="Keep one of them.")
    if (points := math.prod(len(each.values) for each in ranges)) > MOST_POINTS:
        raise refusal(f"a sweep has at most {MOST_POINTS:,} points, and this has {points:,}", hint="Take fewer steps.")
    return ranges


def _read_range(text: str, usual_steps: int) -> Range:
    name, _, span = text.partition("=")
    parts = [part.strip() for part in span.split(":")]
    if len(parts) not in (2, 3):
        raise refusal(f"expected KEY=FROM:TO[:STEPS], but found {shorten(text)}", hint=_EXAMPLE)
    try:
        variable = _variable(name.strip(), parts[0])
        start, end = map(_READERS[variable.key], parts[:2])
        steps = _steps(parts[2]) if parts[2:] else usual_steps
    except BadValueError as error:
        raise refusal(f"{shorten(text)}: {error}", hint=error.hint) from None
    if start == end:
        raise refusal(f"{shorten(text)}: the range starts where it ends", hint=_EXAMPLE)
    return Range(variable, np.linspace(start, end, steps).tolist())


def _variable(name: str, start: str) -> Variable:
    """The unit tells a load from a stress, and an area of steel from a ratio."""
    known = {key.casefold(): key for key in VARIABLES} | _OTHER_NAMES
    if (key := known.get(name.casefold().replace("-", "_"))) is None:
        keys = f"The keys are {listing(VARIABLES)}."
        raise BadValueError(f"'{name}' cannot be varied", f"{suggestion(name, VARIABLES)} {keys}".strip())
    _, unit = quantities.split_quantity(start) or (0, "")
    if key == "As" and (unit == "%" or (not unit and name.casefold() == "steel")):
        return VARIABLES["steel_ratio"]
    return VARIABLES["P/Ag" if key == "P" and _is_stress(unit) else key]


def _is_stress(unit: str) -> bool:
    try:
        return parse_unit(unit).dimension == STRESS
    except UnitError:
        return False


def _steps(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 10 and 2 <= int(text) <= MOST_POINTS):
        raise BadValueError(f"the steps must be a whole number from 2 to {MOST_POINTS:,}", "They count both ends.")
    return int(text)


def _ratio(low: float, high: float, hint: str) -> Callable[[str], float]:
    def read(text: str) -> float:
        number, unit = quantities.split_quantity(text) or (math.nan, "")
        ratio = {"": number, "%": number / 100}.get(unit, math.nan)
        if not low <= ratio <= high:
            raise BadValueError(f"expected a ratio from {low:g} to {high:g}, but found {shorten(text)}", hint)
        return ratio

    return read


def _as_in_a_file(annotation: object) -> Callable[[str], float]:
    measure: quantities.Measure = typing.get_args(annotation)[1]
    return measure.read


_READERS = {
    "P": _as_in_a_file(quantities.Force),
    "P/Ag": quantities.Measure("-50 MPa", "250 MPa", ("MPa", "psi")).read,
    "fc": _as_in_a_file(quantities.ConcreteStrength),
    "lu": _as_in_a_file(quantities.MemberLength),
    "As": _as_in_a_file(quantities.SteelArea),
    "steel_ratio": _ratio(0.0001, 0.2, "Write 2% or 0.02."),
    "moment_ratio": _ratio(-1, 1, "It is positive in single curvature."),
}
