"""The table that is evaluated: a row for each column under each factored load, held as arrays."""

import functools
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from colcheck.inputs import properties
from colcheck.inputs.keys import AXES
from colcheck.inputs.project import Column, Reinforced, Storey
from colcheck.inputs.properties import Key
from colcheck.mechanics import SectionRows

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]

NO_STOREY = -1


@dataclass(frozen=True)
class Level:
    """Values kept once for each section, column or storey. `index` finds a row's entry; None means the row itself."""

    values: Mapping[Key, Floats]
    index: Indices | None = None

    @classmethod
    def of(cls, entries: Sequence[Iterable[tuple[Key, float | None]]], index: Indices | None = None) -> "Level":
        values: dict[Key, Floats] = {}
        for position, entry in enumerate(entries):
            for key, value in entry:
                if value is not None:
                    if key not in values:
                        values[key] = np.full(len(entries), np.nan)
                    values[key][position] = value
        return cls(values, index)


@dataclass(frozen=True, eq=False)
class Table:
    """An array named `a_of_b` has an entry for each b. `doubts` holds reasons why some rows cannot be trusted."""

    column_ids: Sequence[str]
    load_names: Sequence[str]
    storey_ids: Sequence[str]
    sections: Sequence[Reinforced]
    column_of_row: Indices
    load_of_row: Indices
    section_of_row: Indices
    storey_of_column: Indices
    count_of_column: Floats
    axes_of_column: Mapping[str, Flags]
    is_complete_of_storey: Flags
    levels: Sequence[Level]
    doubts: Mapping[str, Flags] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.column_of_row)

    def read(self, name: str, axis: str) -> Floats | np.float64:
        """An input for every row, NaN where it is missing; one number where all rows agree."""
        if name == "storey_complete":
            return self._is_listed_in_full.astype(np.float64)
        for level in self.levels:
            if (values := level.values.get((name, axis))) is not None:
                if values[0] == values[-1] and (values == values[0]).all():
                    return np.float64(values[0])
                return values if level.index is None else values[level.index]
        return np.float64(np.nan)

    def is_checked_about(self, axis: str) -> Flags:
        return self.axes_of_column[axis][self.column_of_row]

    @functools.cached_property
    def section_rows(self) -> SectionRows:
        return SectionRows([each.section for each in self.sections], self.section_of_row)

    @functools.cached_property
    def in_storey(self) -> Flags:
        return np.asarray(self.storey_of_column != NO_STOREY)[self.column_of_row]

    @functools.cached_property
    def group_of_column(self) -> Indices:
        """The storey of each column; one with no storey forms a group of its own."""
        alone = len(self.storey_ids) + np.arange(len(self.column_ids))
        return np.where(self.storey_of_column == NO_STOREY, alone, self.storey_of_column)

    @functools.cached_property
    def storey_load_of_row(self) -> Indices:
        """Rows of one storey under one load share a number."""
        pairs = self.group_of_column[self.column_of_row] * len(self.load_names) + self.load_of_row
        return np.unique(pairs, return_inverse=True)[1]

    @functools.cached_property
    def _is_listed_in_full(self) -> Flags:
        """A storey declared complete is not so under a load that one of its columns lacks."""
        group = self.group_of_column[self.column_of_row]
        declared = np.append(self.is_complete_of_storey, False)[self.storey_of_column][self.column_of_row]
        loaded = np.bincount(self.storey_load_of_row)[self.storey_load_of_row]
        return np.asarray(declared & (loaded == np.bincount(self.group_of_column)[group]))


def build_table(columns: Sequence[Column], storeys: Mapping[str, Storey]) -> Table:
    """The table of some columns, whose loads are all factored."""
    loads = [(column, load) for column in columns for load in column.loads]
    load_names = _numbered(load.name for _, load in loads)
    storey_ids = _numbered(column.keys.storey for column in columns if column.keys.storey)
    sections = {reinforced: number for number, reinforced in enumerate(dict.fromkeys(c.reinforced for c in columns))}
    column_of_row = np.repeat(np.arange(len(columns)), [len(column.loads) for column in columns])
    section_of_row = _indices(sections[column.reinforced] for column in columns)[column_of_row]
    storey_of_column = _indices(storey_ids.get(column.keys.storey or "", NO_STOREY) for column in columns)

    declared = [storeys.get(storey_id) for storey_id in storey_ids]
    storey_loads = {(each, load.name): load for each, storey in storeys.items() for load in storey.loads}
    storey_load_numbers = {key: number for number, key in enumerate(storey_loads)}
    storey_load_of_row = _indices(storey_load_numbers.get((c.keys.storey or "", load.name), -1) for c, load in loads)
    # The empty last entry of each storey level is the one that an index of -1 finds.
    levels = [
        Level.of([load.values.items() for _, load in loads]),
        Level.of([properties.of_column(column) for column in columns], column_of_row),
        Level.of([properties.of_section(each) for each in sections], section_of_row),
        Level.of(
            [*(properties.of_storey(each.keys) if each else () for each in declared), ()],
            storey_of_column[column_of_row],
        ),
        Level.of([*(load.values.items() for load in storey_loads.values()), ()], storey_load_of_row),
    ]
    reasons = dict.fromkeys(load.doubt for _, load in loads if load.doubt)
    return Table(
        column_ids=[column.id for column in columns],
        load_names=list(load_names),
        storey_ids=list(storey_ids),
        sections=list(sections),
        column_of_row=column_of_row,
        load_of_row=_indices(load_names[load.name] for _, load in loads),
        section_of_row=section_of_row,
        storey_of_column=storey_of_column,
        count_of_column=np.array([column.keys.count for column in columns], dtype=np.float64),
        axes_of_column={axis: np.array([axis in column.keys.axes for column in columns]) for axis in AXES},
        is_complete_of_storey=np.array([bool(each and each.keys.complete) for each in declared], dtype=np.bool_),
        levels=levels,
        doubts={reason: np.array([load.doubt == reason for _, load in loads]) for reason in reasons},
    )


def _numbered(names: Iterable[str]) -> dict[str, int]:
    return {name: number for number, name in enumerate(dict.fromkeys(names))}


def _indices(numbers: Iterable[int]) -> Indices:
    return np.fromiter(numbers, dtype=np.intp)
