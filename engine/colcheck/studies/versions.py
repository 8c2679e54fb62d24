"""Many versions of one row in one table, each in its own copy of the storey."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from colcheck.inputs.keys import AXES
from colcheck.inputs.project import Reinforced
from colcheck.inputs.properties import Key
from colcheck.inputs.table import NO_STOREY, Floats, Indices, Level, Table
from colcheck.studies.rows import Row


@dataclass(frozen=True)
class Changes:
    """What differs between versions, with an entry for each. A load's changes reach that load alone."""

    of_load: Mapping[Key, Floats] = field(default_factory=dict)
    of_column: Mapping[Key, Floats] = field(default_factory=dict)
    sections: Sequence[Reinforced] = ()

    def __or__(self, other: "Changes") -> "Changes":
        return Changes(
            {**self.of_load, **other.of_load}, {**self.of_column, **other.of_column}, self.sections or other.sections
        )


def storey_rows(row: Row) -> Indices:
    """The rows that can bear on this one, through its storey's sums or by swaying under another load."""
    table = row.table
    group = table.group_of_column[table.column_of_row]
    return np.flatnonzero(group == group[row.position])


def versions_of(row: Row, count: int, changes: Changes) -> tuple[Table, list[int]]:
    """The table, checked about the row's axis alone, and the position of each version in it."""
    table, copied = row.table, storey_rows(row)
    source, version = np.tile(copied, count), np.repeat(np.arange(count), len(copied))
    columns, column = np.unique(table.column_of_row[source], return_inverse=True)
    is_own_load = source == row.position
    is_own_column = table.column_of_row[source] == table.column_of_row[row.position]

    def changed(inputs: Mapping[Key, Floats], rows: Indices) -> dict[Key, Floats]:
        as_given = {key: np.broadcast_to(table.read(*key), len(table))[source] for key in inputs}
        for key, values in inputs.items():
            as_given[key][rows] = values[version[rows]]
        return as_given

    levels = [
        Level(changed(changes.of_load, np.flatnonzero(is_own_load))),
        Level(changed(changes.of_column, np.flatnonzero(is_own_column))),
        Level({("checked", axis): np.full(len(source), float(axis == row.axis)) for axis in AXES}),
        *(Level(level.values, source if level.index is None else level.index[source]) for level in table.levels),
    ]
    section_of_row = table.section_of_row[source]
    if changes.sections:
        section_of_row = np.where(is_own_column, len(table.sections) + version, section_of_row)
    storey = int(table.storey_of_column[columns[0]])
    declared = None if storey == NO_STOREY else table.storeys.get(table.storey_ids[storey])
    storey_ids = [] if storey == NO_STOREY else [str(number) for number in range(count)]
    versions = replace(
        table,
        column_ids=[table.column_ids[each] for each in columns] * count,
        storey_ids=storey_ids,
        storeys=dict.fromkeys(storey_ids, declared) if declared else {},
        sections=[*table.sections, *changes.sections],
        column_of_row=version * len(columns) + column,
        load_of_row=table.load_of_row[source],
        section_of_row=section_of_row,
        storey_of_column=np.repeat(np.arange(count) if storey_ids else np.full(count, NO_STOREY), len(columns)),
        levels=levels,
        doubts={
            place: table.doubts[int(source[place])] for place in np.flatnonzero(table.is_untrusted[source]).tolist()
        },
        blanks={key: rows[source] for key, rows in table.blanks.items()},
    )
    return versions, np.flatnonzero(is_own_load).tolist()
