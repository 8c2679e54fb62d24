"""The table that is evaluated: a row for each column under each factored load, held as arrays."""

import functools
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from colcheck.inputs import properties
from colcheck.inputs.project import Column, Reinforced, Storey
from colcheck.inputs.properties import Key
from colcheck.mechanics import SectionRows

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]

NO_STOREY = -1
# A storey is evaluated whole up to this size. A larger one is cut, which only independent columns allow.
MOST_ROWS_IN_A_STOREY = 250_000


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
    """An array named `a_of_b` has an entry for each b.

    `doubts` says, by row, why a row cannot be trusted. `blanks` holds the rows on which an input was asked for and
    left empty, so that no default may stand in. `has_whole_storeys` is false for a piece of a larger storey.
    """

    column_ids: Sequence[str]
    load_names: Sequence[str]
    storey_ids: Sequence[str]
    sections: Sequence[Reinforced]
    storeys: Mapping[str, Storey]
    column_of_row: Indices
    load_of_row: Indices
    section_of_row: Indices
    storey_of_column: Indices
    levels: Sequence[Level]
    doubts: Mapping[int, str] = field(default_factory=dict)
    blanks: Mapping[Key, Flags] = field(default_factory=dict)
    has_whole_storeys: bool = True

    def __len__(self) -> int:
        return len(self.column_of_row)

    def read(self, name: str, axis: str = "") -> Floats | np.float64:
        """An input for every row, NaN where it is missing; one number where all rows agree."""
        if name == "storey_complete":
            return self._is_listed_in_full.astype(np.float64)
        if name == "in_storey":
            return self.in_storey.astype(np.float64)
        if name.removesuffix("_top").removesuffix("_bottom") in properties.OF_RESTRAINT:
            values = properties.of_restraint(name, lambda raw: self._stored(raw, axis))
            return values if values.ndim else np.float64(values)
        return self._stored(name, axis)

    def number(self, name: str, axis: str, row: int) -> float | None:
        values = self.read(name, axis)
        value = float(values[row] if isinstance(values, np.ndarray) else values)
        return None if np.isnan(value) else value

    def is_checked_about(self, axis: str) -> Flags:
        return np.broadcast_to(self.read("checked", axis) == 1, len(self))

    def names(self, row: int) -> tuple[str, str]:
        """The column and the load."""
        return self.column_ids[self.column_of_row[row]], self.load_names[self.load_of_row[row]]

    @functools.cached_property
    def is_untrusted(self) -> Flags:
        untrusted = np.zeros(len(self), dtype=np.bool_)
        untrusted[list(self.doubts)] = True
        return untrusted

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
    def lacks_storey_data(self) -> Flags:
        """Rows with no storey load, in a storey that has one which no row takes: a name is probably misspelt."""
        lacking = np.zeros(len(self), dtype=np.bool_)
        storey_of_row = self.storey_of_column[self.column_of_row]
        for number, storey_id in enumerate(self.storey_ids):
            if storey := self.storeys.get(storey_id):
                rows = np.flatnonzero(storey_of_row == number)
                taken = {self.load_names[load]: load for load in np.unique(self.load_of_row[rows]).tolist()}
                stated = {load.name for load in storey.loads}
                if storey.cases or stated - taken.keys():
                    lacking[rows] = ~np.isin(self.load_of_row[rows], [taken[name] for name in stated & taken.keys()])
        return lacking

    def _stored(self, name: str, axis: str) -> Floats | np.float64:
        for level in self._all_levels:
            if (values := level.values.get((name, axis))) is not None:
                if values[0] == values[-1] and (values == values[0]).all():
                    return np.float64(values[0])
                return values if level.index is None else values[level.index]
        return np.float64(np.nan)

    @functools.cached_property
    def _all_levels(self) -> list[Level]:
        levels = [*self.levels, Level.of([each.properties for each in self.sections], self.section_of_row)]
        declared = [self.storeys.get(storey_id) for storey_id in self.storey_ids]
        if not any(declared):
            return levels
        # The empty last entry of a storey level is the one that an index of -1 finds.
        storey_of_row = self.storey_of_column[self.column_of_row]
        of_storeys = [properties.of_storey(each.keys) if each else () for each in declared]
        load_numbers = numbered(self.load_names)
        loads = [
            (storey, load)
            for storey, each in enumerate(declared)
            for load in (each.loads if each else ())
            if load.name in load_numbers
        ]
        entry = np.full((len(declared) + 1, len(self.load_names)), -1)
        for position, (storey, load) in enumerate(loads):
            entry[storey, load_numbers[load.name]] = position
        of_loads = [load.values.items() for _, load in loads]
        return [
            *levels,
            Level.of([*of_storeys, ()], storey_of_row),
            Level.of([*of_loads, ()], entry[storey_of_row, self.load_of_row]),
        ]

    @functools.cached_property
    def _is_listed_in_full(self) -> Flags:
        """A storey declared complete is not so under a load that one of its columns lacks."""
        loaded = np.bincount(self.storey_load_of_row)[self.storey_load_of_row]
        listed = np.bincount(self.group_of_column)[self.group_of_column[self.column_of_row]]
        return np.asarray((self._stored("complete", "") == 1) & (loaded == listed))


def build_table(columns: Sequence[Column], storeys: Mapping[str, Storey]) -> Table:
    """The table of some columns, whose loads are all factored."""
    loads = [load for column in columns for load in column.loads]
    load_names = numbered(load.name for load in loads)
    storey_ids = numbered(column.keys.storey for column in columns if column.keys.storey)
    sections = {each: number for number, each in enumerate(dict.fromkeys(column.reinforced for column in columns))}
    column_of_row = np.repeat(np.arange(len(columns)), [len(column.loads) for column in columns])
    return Table(
        column_ids=[column.id for column in columns],
        load_names=list(load_names),
        storey_ids=list(storey_ids),
        sections=list(sections),
        storeys=storeys,
        column_of_row=column_of_row,
        load_of_row=_indices(load_names[load.name] for load in loads),
        section_of_row=_indices(sections[column.reinforced] for column in columns)[column_of_row],
        storey_of_column=_indices(storey_ids.get(column.keys.storey or "", NO_STOREY) for column in columns),
        levels=[
            Level.of([load.values.items() for load in loads]),
            Level.of([properties.of_column(column.keys, column.members) for column in columns], column_of_row),
        ],
        doubts={row: load.doubt for row, load in enumerate(loads) if load.doubt},
    )


def numbered(names: Iterable[str]) -> dict[str, int]:
    return {name: number for number, name in enumerate(dict.fromkeys(names))}


def _indices(numbers: Iterable[int]) -> Indices:
    return np.fromiter(numbers, dtype=np.intp)
