"""The rows of a project that come from tables, handed out in pieces that can be evaluated one at a time."""

import functools
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import polars as pl

from colcheck.diagnostics import Place, refusal
from colcheck.inputs.keys import AXES
from colcheck.inputs.project import Storey
from colcheck.inputs.table import MOST_ROWS_IN_A_STOREY, NO_STOREY, Indices, Level, Table
from colcheck.inputs.tables.cells import PROBLEM, SOURCE, place
from colcheck.inputs.tables.fields import ID, LOAD, STOREY, fields
from colcheck.inputs.tables.grids import ROW
from colcheck.inputs.tables.joining import LABEL
from colcheck.inputs.tables.layering import Layers

Notices = Sequence[tuple[Any, str]]


@dataclass(frozen=True, eq=False)
class Schedule:
    """`storey_tables` came from the tables too. Each notice is a kind and a text."""

    rows: pl.DataFrame
    layers: Layers
    storey_tables: list[dict[str, Any]]
    notices: Notices

    def __len__(self) -> int:
        return self.rows.height

    @functools.cached_property
    def column_ids(self) -> list[str]:
        return self.rows[ID].unique(maintain_order=True).to_list()

    def loads_by_storey(self) -> dict[str | None, set[str]]:
        return {
            storey: set(names) for storey, names in self.rows.group_by(STOREY).agg(pl.col(LOAD).unique()).iter_rows()
        }

    def storeys_with(self, typed: Any) -> Any:
        """The project file's storeys, then the tables'. Of one that is in both, the project file's keys prevail."""
        if not isinstance(typed, list):
            return typed
        unused = {str(table.get("id")): table for table in self.storey_tables}
        own = [unused.pop(str(table.get("id")), {}) | table if isinstance(table, dict) else table for table in typed]
        return [*own, *unused.values()]

    def tables(self, storeys: Mapping[str, Storey], most_rows: int, focus: str | None = None) -> Iterator[Table]:
        """Pieces of about `most_rows`. Storey sums stay whole, because no piece ends inside a storey if it need not."""
        rows = self.rows
        if focus is not None:
            own = pl.col(ID) == focus
            mates = (pl.col(STOREY) == pl.col(STOREY).filter(own).first()) & (
                pl.len().over(STOREY) <= MOST_ROWS_IN_A_STOREY
            )
            rows = rows.filter(own | mates.fill_null(False))
        storey, column = _codes(rows[STOREY])[1], _codes(rows[ID])[1]
        is_cut = (storey != NO_STOREY) & (np.bincount(storey + 1)[storey + 1] > MOST_ROWS_IN_A_STOREY)
        unit = np.where((storey == NO_STOREY) | is_cut, storey.max() + 1 + column, storey)
        if np.bincount(unit).max() > MOST_ROWS_IN_A_STOREY:
            raise refusal(
                f"a column has more than {MOST_ROWS_IN_A_STOREY:,} loads", Place(rows[SOURCE][0]), "Check its id."
            )
        for among, is_whole in ((np.flatnonzero(~is_cut), True), (np.flatnonzero(is_cut), False)):
            for positions in _pieces(unit[among], most_rows):
                yield self._table(rows[among[positions]], storeys, has_whole_storeys=is_whole)

    def stored(self) -> dict[str, Any]:
        """As plain data for a record. No workbook goes into one whole: it may hold a licence number."""
        rows = self.rows
        keys = [key for key in rows.columns if key in fields()]
        return {
            "cells": {key: ["pinned" if value == math.inf else value for value in rows[key]] for key in (*keys, LABEL)},
            "sources": rows[SOURCE].cast(pl.String).to_list(),
            "rows": rows[ROW].to_list(),
            "problems": {row: problem for row, problem in enumerate(rows[PROBLEM]) if problem},
            "storeys": self.storey_tables,
            "notices": list(self.notices),
        }

    def _table(self, rows: pl.DataFrame, storeys: Mapping[str, Storey], *, has_whole_storeys: bool) -> Table:
        (ids, column_of_row), (load_names, load_of_row), (storey_ids, storey_of_row) = (
            _codes(rows[key]) for key in (ID, LOAD, STOREY)
        )
        storey_of_column = np.full(len(ids), NO_STOREY)
        np.maximum.at(storey_of_column, column_of_row, storey_of_row)
        layered = self.layers.apply(rows)
        places = rows[np.fromiter(layered.problems, dtype=np.intp)].select(place()).to_series()
        doubts = {row: f"{where}: {why}" for (row, why), where in zip(layered.problems.items(), places, strict=True)}
        doubts |= dict(rows.select(pl.int_range(pl.len()), PROBLEM).drop_nulls().iter_rows())
        return Table(
            column_ids=ids,
            load_names=load_names,
            storey_ids=storey_ids,
            sections=layered.sections,
            storeys=storeys,
            column_of_row=column_of_row,
            load_of_row=load_of_row,
            section_of_row=layered.section_of_row,
            storey_of_column=storey_of_column,
            levels=[Level(layered.values)],
            doubts=dict(sorted(doubts.items())),
            blanks={
                (f"M_{end}", axis): rows[key].is_null().to_numpy()
                for axis in AXES
                for end in ("top", "bottom")
                if (key := f"M{axis}_{end}") in rows.columns
            },
            has_whole_storeys=has_whole_storeys,
        )


def _codes(names: pl.Series) -> tuple[list[str], Indices]:
    """The different names in their order, and each row's position among them; -1 for none."""
    different = names.drop_nulls().unique(maintain_order=True)
    codes = names.cast(pl.Enum(different)).to_physical().cast(pl.Int64).fill_null(NO_STOREY)
    return different.to_list(), codes.to_numpy().astype(np.intp)


def _pieces(unit_of_row: Indices, most_rows: int) -> list[Indices]:
    """The rows of each piece, in their order. Units are taken whole, in the order in which they first appear."""
    if not len(unit_of_row):
        return []
    _, first, unit, sizes = np.unique(unit_of_row, return_index=True, return_inverse=True, return_counts=True)
    piece_of_unit = np.empty(len(sizes), dtype=np.intp)
    order = np.argsort(first)
    piece_of_unit[order] = (np.cumsum(sizes[order]) - sizes[order]) // most_rows
    piece_of_row = piece_of_unit[unit]
    ends = np.cumsum(np.bincount(piece_of_row))[:-1]
    return [piece for piece in np.split(np.argsort(piece_of_row, kind="stable"), ends) if len(piece)]
