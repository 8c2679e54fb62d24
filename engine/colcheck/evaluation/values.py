"""A value for every row, with marks that say on which rows it is in doubt and what it rests on."""

import enum
import functools
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from colcheck.evaluation.masks import Mask, any_of, as_mask, both, either, holds_at, outside


class Sign(enum.Enum):
    MISSING = enum.auto()  # an input was needed and not given
    DOUBTFUL = enum.auto()  # out of range, or the arithmetic or a solver broke down
    INAPPLICABLE = enum.auto()
    FAILED = enum.auto()
    ASSUMED = enum.auto()
    UNCONFIRMED = enum.auto()
    NOTE = enum.auto()
    WARN = enum.auto()
    UNCHECKED = enum.auto()


DOUBTS = (Sign.MISSING, Sign.DOUBTFUL)
GAPS = (*DOUBTS, Sign.INAPPLICABLE)


class Mark(NamedTuple):
    sign: Sign
    text: str
    clause: str = ""


Marks = Mapping[Mark, Mask]


@dataclass(frozen=True)
class Value:
    """`data` is an array or, where all rows agree, a scalar. On the rows of `gap` it means nothing."""

    data: Any
    marks: Marks = field(default_factory=dict)

    @functools.cached_property
    def gap(self) -> Mask:
        return marked(self.marks, *GAPS)

    def where(self, holds: bool) -> Mask:
        """The rows on which a condition is known to be true, or known to be false."""
        if self.gap is True:
            return False
        true = as_mask(self.data)
        return both(true if holds else outside(true), outside(self.gap))

    def at(self, row: int) -> "Value":
        return Value(data_at(self.data, row), {mark: True for mark, rows in self.marks.items() if holds_at(rows, row)})


def data_at(data: Any, rows: Any) -> Any:
    return data[rows] if isinstance(data, np.ndarray) and data.ndim else data


def marked(marks: Marks, *signs: Sign) -> Mask:
    return any_of(rows for mark, rows in marks.items() if mark.sign in signs)


def mark(sign: Sign, text: str, clause: str = "", rows: Mask = True) -> Marks:
    return {} if rows is False else {Mark(sign, text, clause): rows}


def merged(*sets: Marks) -> Marks:
    filled = [marks for marks in sets if marks]
    if len(filled) == 1:
        return filled[0]
    result: dict[Mark, Mask] = {}
    for marks in filled:
        for each, rows in marks.items():
            result[each] = either(result[each], rows) if each in result else rows
    return result


def only_on(marks: Marks, rows: Mask) -> Marks:
    if rows is True:
        return marks
    return {each: kept for each, its_rows in marks.items() if (kept := both(its_rows, rows)) is not False}


def without(marks: Marks, *signs: Sign) -> Marks:
    return {each: rows for each, rows in marks.items() if each.sign not in signs}


def in_words(each: Mark) -> str:
    text = {Sign.MISSING: f"{each.text} is not given", Sign.INAPPLICABLE: f"{each.text} has no value here"}
    return f"{each.clause}: {each.text}" if each.sign not in text and each.clause else text.get(each.sign, each.text)
