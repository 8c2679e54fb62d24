"""One column under one load, about one axis, as one standard sees it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from colcheck.evaluation.evaluator import Evaluator
from colcheck.evaluation.run import Run
from colcheck.evaluation.values import GAPS, Value, in_words
from colcheck.inputs.keys import AXES
from colcheck.inputs.table import Table
from colcheck.language.expressions import Name
from colcheck.mechanics import Axis, Section
from colcheck.rulebook.vocabulary import INPUTS


@dataclass(frozen=True)
class Row:
    evaluator: Evaluator
    position: int
    axis: Axis

    @property
    def table(self) -> Table:
        return self.evaluator.table

    @property
    def column(self) -> str:
        return self.table.names(self.position)[0]

    @property
    def load(self) -> str:
        return self.table.names(self.position)[1]

    @property
    def doubt(self) -> str | None:
        """Why nothing on this row can be trusted, if that is so."""
        return self.table.doubts.get(self.position)

    @property
    def section(self) -> Section:
        return self.table.sections[int(self.table.section_of_row[self.position])].section

    def given(self, name: str) -> float | None:
        """An input as the user gave it, without any standard's default."""
        return self.table.number(name, self.axis if INPUTS[name].per_axis else "", self.position)

    def number(self, name: str) -> float | None:
        """An input, or what the standard works out. A truth is 1 or 0."""
        if self.doubt or not self._knows(name):
            return None
        value = self._value(name)
        return None if value.gap or not np.isfinite(value.data) else float(value.data)

    def gaps(self, names: Iterable[str]) -> list[str]:
        """Why some of these have no value, in words."""
        if self.doubt:
            return [self.doubt]
        marks = (each for name in names for each in self._value(name).marks if each.sign in GAPS)
        return list(dict.fromkeys(map(in_words, marks)))

    def _knows(self, name: str) -> bool:
        return name in INPUTS or self.evaluator.rulebook.defines(name)

    def _value(self, name: str) -> Value:
        return self.evaluator.about(self.axis).lookup(Name(name)).at(self.position)


def about_checked_axes(run: Run, position: int) -> Iterator[Row]:
    return (Row(run.evaluator, position, axis) for axis in AXES if run.table.is_checked_about(axis)[position])


def governing_rows(run: Run, column: str) -> list[Row]:
    """The column under its governing load, about each axis; nothing if it is in another piece of the building."""
    if column not in (ids := run.table.column_ids) or run.project.focus not in (None, column):
        return []
    return list(about_checked_axes(run, int(run.columns.governing_row[ids.index(column)])))
