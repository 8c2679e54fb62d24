"""How numbers, units and symbols are spelt in print."""

import re

from colcheck.language.expressions import Number
from colcheck.record.trails import Step
from colcheck.reporting.typeset.boxes import Box, fenced, row, subscript, text

_RAISED = str.maketrans("-0123456789.", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹˙")
_SUBSCRIPT = re.compile(r"_([^/)]*)")
_WORDS = re.compile(r"[^_]*[a-z]{3}")


def number_text(digits: str) -> str:
    """Such as −8.414×10⁶ for -8.414e6."""
    mantissa, _, exponent = digits.lower().replace("-", "−").partition("e")
    return f"{mantissa}×10{str(int(exponent.replace('−', '-'))).translate(_RAISED)}" if exponent else mantissa


def unit_text(unit: str) -> str:
    """Such as kN·m for kNm, and kip·in² for kip*in^2."""
    spelt = re.sub(r"N(?=m)", "N·", unit).replace("*", "·")
    return re.sub(r"\^(-?[\d.]+)", lambda power: power[1].translate(_RAISED), spelt)


def quantity_text(number: Number) -> str:
    return f"{number_text(number.digits)} {unit_text(number.unit)}".strip()


def is_phrase(step: Step) -> bool:
    """Whether a step goes by words, such as "slender", and not by a mathematical symbol."""
    return step.role == "option" or isinstance(step.value, bool | str) or bool(_WORDS.match(step.symbol))


def is_quotient(step: Step) -> bool:
    """Whether a step's symbol, such as P_sus/P, would come apart beside an operator."""
    return not is_phrase(step) and "/" in re.sub(r"\(.*?\)", "", step.symbol)


def symbol_of(step: Step, axis: str = "") -> Box:
    if is_phrase(step):
        return text(f"{step.symbol} about {axis}" if axis else step.symbol)
    if not axis:
        return symbol(step.symbol)
    if is_quotient(step):
        return row(fenced(symbol(step.symbol)), subscript(axis))
    ends_in_subscript = "_" in re.split(r"[/)]", step.symbol)[-1]
    return symbol(f"{step.symbol}{',' if ends_in_subscript else '_'}{axis}")


def symbol(spelling: str) -> Box:
    """An underscore starts a subscript, which runs to the end or to "/" or ")"."""
    pieces = _SUBSCRIPT.split(spelling)
    return row(*(subscript(piece) if place % 2 else piece for place, piece in enumerate(pieces)))
