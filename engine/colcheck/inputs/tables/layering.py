"""Lays a table's cells between the project file's `[[column]]` tables and its `[defaults]`.

Rows with the same cells filled take their values from the same places. So the project file's own rules are
applied once to each such pattern, with a stand-in for every cell, and the arrays are filled from the outcome.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import polars as pl

from colcheck.diagnostics import Place
from colcheck.inputs import keys as k
from colcheck.inputs import loads, properties
from colcheck.inputs.entries import Entry
from colcheck.inputs.project import Reinforced
from colcheck.inputs.properties import Key
from colcheck.inputs.sections import SectionError, section_from
from colcheck.inputs.table import Floats, Indices
from colcheck.inputs.tables.fields import ID, LOAD_KEYS, NAMES, fields, for_a_table
from colcheck.mechanics import Bars, Section
from colcheck.validation import Faults

# The position of the `[[column]]` table that describes a row's column, if one does.
DESCRIBED_BY = "described by"

_NO_SECTION = Reinforced(Section.rectangle(1000, 1000, Bars.none()))
_NO_ENTRY = Entry(())
_REPEAT_THE_SECTION = "the cells of the section are empty. Repeat the section in each row, or use a columns table."


@dataclass(frozen=True)
class Cell:
    """Stands for whatever number a row has under this key."""

    key: str


@dataclass
class Layered:
    values: dict[Key, Floats]
    sections: list[Reinforced]
    section_of_row: Indices
    problems: dict[int, str]


@dataclass
class Layers:
    defaults: Entry
    described: Sequence[Entry]
    _sections: dict[tuple[Any, ...], Reinforced | str] = field(default_factory=dict)

    def apply(self, rows: pl.DataFrame) -> Layered:
        keys = [key for key in rows.columns if key in fields() and key not in NAMES]
        section_keys = [key for key in keys if key in k.SectionKeys.model_fields]
        numeric = [key for key in keys if key not in (*section_keys, "axes")]
        filled = rows.select(DESCRIBED_BY, *(pl.col(key).is_not_null() for key in numeric), *({"axes"} & set(keys)))
        values, problems = self._values(rows, filled)

        samples, section_of_row = _distinct(rows.select(DESCRIBED_BY, *section_keys))
        built = [self._section(sample) for sample in samples]
        unbuilt = np.flatnonzero(np.array([isinstance(each, str) for each in built])[section_of_row]).tolist()
        left_blank = _left_blank(rows, section_keys) if unbuilt else set()
        for row in unbuilt:
            problems.setdefault(row, _REPEAT_THE_SECTION if row in left_blank else str(built[section_of_row[row]]))
        return Layered(
            values, [_NO_SECTION if isinstance(each, str) else each for each in built], section_of_row, problems
        )

    def column_entry(self, cells: Entry, described_by: int | None, axis: Any = None) -> Entry:
        """The keys of a column: from its `[[column]]` table, else from its cells, else from the defaults."""
        layers = (_NO_ENTRY if described_by is None else self.described[described_by], cells, self.defaults)
        top, middle, bottom = (layer.about(axis) if axis else layer for layer in layers)
        return top.over(middle.over(bottom))

    def _values(self, rows: pl.DataFrame, filled: pl.DataFrame) -> tuple[dict[Key, Floats], dict[int, str]]:
        patterns, pattern_of_row = _distinct(filled)
        order = np.argsort(pattern_of_row, kind="stable")
        groups = np.split(order, np.cumsum(np.bincount(pattern_of_row))[:-1])
        arrays = {key: rows[key].to_numpy() for key, kind in rows.schema.items() if kind == pl.Float64}
        values: dict[Key, Floats] = {}
        problems: dict[int, str] = {}
        for pattern, members in zip(patterns, groups, strict=True):
            faults = Faults(lambda _: Place(""))
            for key, value in self._resolved(pattern, faults):
                if value is not None:
                    if key not in values:
                        values[key] = np.full(len(rows), np.nan)
                    values[key][members] = arrays[value.key][members] if isinstance(value, Cell) else value
            if faults.found:
                problems |= dict.fromkeys(members.tolist(), faults.found[0].message)
        return values, problems

    def _resolved(self, pattern: Mapping[str, Any], faults: Faults) -> list[tuple[Key, Any]]:
        cells: dict[str, Any] = {key: Cell(key) for key, state in pattern.items() if state is True}
        cells |= {"axes": fields()["axes"].parse(pattern["axes"])} if pattern.get("axes") else {}
        of_column = Entry((), {key: value for key, value in cells.items() if key not in LOAD_KEYS})
        empty = frozenset(key for key, state in pattern.items() if state is False and key.startswith("M"))
        load = loads.column_load(
            Entry((), {key: cells[key] for key in LOAD_KEYS & cells.keys()}), self.defaults, 1, faults, empty
        )
        members = {
            axis: self.column_entry(of_column, pattern[DESCRIBED_BY], axis).keys(k.MemberKeys) for axis in k.AXES
        }
        column = self.column_entry(of_column, pattern[DESCRIBED_BY]).keys(k.ColumnKeys)
        return [*properties.of_column(column, members), *load.values.items()]

    def _section(self, sample: Mapping[str, Any]) -> Reinforced | str:
        """The section, or why there is none."""
        if (identity := tuple(sample.items())) not in self._sections:
            stated = {key: value for key, value in sample.items() if key != DESCRIBED_BY and value is not None}
            cells = {key: fields()[key].restored(value) for key, value in stated.items()}
            try:
                self._sections[identity] = section_from(self.column_entry(Entry((), cells), sample[DESCRIBED_BY]))
            except SectionError as error:
                self._sections[identity] = for_a_table(str(error), error.hint)
        return self._sections[identity]


def _left_blank(rows: pl.DataFrame, section_keys: Sequence[str]) -> set[int]:
    """The rows that give nothing of a section which another row of their column gives."""
    is_stated = pl.any_horizontal(False, *(pl.col(key).is_not_null() for key in section_keys))
    return set(
        rows.with_columns(stated=is_stated)
        .select(~pl.col("stated") & pl.col("stated").any().over(ID))
        .to_series()
        .arg_true()
    )


def _distinct(frame: pl.DataFrame) -> tuple[list[dict[str, Any]], Indices]:
    """The different rows, and which of them each row is."""
    samples = frame.unique(maintain_order=True)
    numbered = frame.join(
        samples.with_row_index("sample"), on=frame.columns, how="left", nulls_equal=True, maintain_order="left"
    )
    return samples.to_dicts(), numbered["sample"].to_numpy().astype(np.intp)
