"""Hands the table's inputs to clauses, marking the rows on which one is missing."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from colcheck.evaluation.masks import Mask, as_mask, both, either, outside
from colcheck.evaluation.values import Mark, Sign, Value, mark, merged
from colcheck.inputs.properties import WORDS
from colcheck.inputs.table import Table
from colcheck.language.kinds import TRUTH
from colcheck.language.operations import word_code
from colcheck.rulebook.vocabulary import INPUTS

# A name, and the axis where it differs between them.
Slot = tuple[str, str]

# On such a row itself its own reason is shown; the others of its storey show this.
UNTRUSTED = Mark(Sign.DOUBTFUL, "a row of this storey cannot be checked, and the storey's sums need it")


def user_key(name: str, axis: str) -> str:
    """What a user adds to the project file to supply this input."""
    return INPUTS[name].key.format(axis=axis) or name


class Sources:
    def __init__(self, table: Table, overrides: Mapping[Slot, Any]) -> None:
        self._table = table
        self._untrusted = as_mask(table.is_untrusted)
        self._read = {slot: Value(data) for slot, data in overrides.items()}

    def read(self, name: str, axis: str) -> Value:
        slot = (name, axis if INPUTS[name].per_axis else "")
        if slot not in self._read:
            numbers = self._table.read(*slot)
            absent = as_mask(np.isnan(numbers))
            missing = mark(Sign.MISSING, user_key(name, axis), rows=both(absent, outside(self._untrusted)))
            self._read[slot] = Value(_typed(name, numbers), merged(missing, mark(*UNTRUSTED, rows=self._untrusted)))
        return self._read[slot]

    def is_given(self, name: str, axis: str) -> Mask:
        """An empty cell under a moment's heading counts as given, so that it stays missing and takes no default."""
        return either(outside(self.read(name, axis).gap), as_mask(self._table.blanks.get((name, axis), False)))


def _typed(name: str, numbers: Any) -> Any:
    if INPUTS[name].kind == TRUTH:
        return numbers == 1
    if name in WORDS:
        return np.array([word_code(word) for word in WORDS[name]])[np.nan_to_num(numbers).astype(np.intp)]
    return numbers
