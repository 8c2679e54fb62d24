"""Spells out a schedule as the `[[column]]` tables of a project file, for `design` to put bars into."""

from collections.abc import Mapping
from typing import Any

import polars as pl

from colcheck.diagnostics import ColcheckError, Diagnostic, Place
from colcheck.inputs.entries import displaced_by
from colcheck.inputs.keys import AXES
from colcheck.inputs.sources import SOURCE_KEYS
from colcheck.inputs.tables.cells import PROBLEM, flagged
from colcheck.inputs.tables.fields import ID, LOAD, LOAD_KEYS, fields
from colcheck.inputs.tables.layering import DESCRIBED_BY
from colcheck.inputs.tables.schedule import Schedule

MOST_ROWS_SPELT_OUT = 100_000


def spelt_out(document: Mapping[str, Any], schedule: Schedule, units: str) -> dict[str, Any]:
    """The document with its tables written into it. A project file has no empty cells, so those are refused."""
    if len(schedule) > MOST_ROWS_SPELT_OUT:
        raise ColcheckError(
            Diagnostic(f"design takes at most {MOST_ROWS_SPELT_OUT:,} rows", hint="Split the table, say by storey.")
        )
    rows = schedule.rows
    of_loads = [key for key in rows.columns if key in LOAD_KEYS]
    of_columns = [key for key in rows.columns if key in fields() and key not in (*of_loads, LOAD)]
    for key in (key for axis in AXES for end in ("top", "bottom") if (key := f"M{axis}_{end}") in of_loads):
        rows = rows if key in document.get("defaults", {}) else flagged(rows, pl.col(key).is_null(), f"{key} is empty")
    for key in of_columns:
        rows = flagged(rows, pl.col(key).n_unique().over(ID) > 1, f"the rows of this column differ in {key}")
    if problems := rows[PROBLEM].drop_nulls().to_list():
        raise ColcheckError(
            Diagnostic("design needs every row whole", Place(problems[0].partition(",")[0])), *map(Diagnostic, problems)
        )

    def typed(row: Mapping[str, Any], keys: list[str]) -> dict[str, Any]:
        return {key: fields()[key].in_a_file(row[key], units) for key in keys if row[key] is not None}

    columns: dict[str, dict[str, Any]] = {}
    for row in rows.iter_rows(named=True):
        if row[ID] not in columns:
            own = {} if row[DESCRIBED_BY] is None else document["column"][row[DESCRIBED_BY]]
            cells = {key: value for key, value in typed(row, of_columns).items() if key not in displaced_by(set(own))}
            columns[row[ID]] = cells | own | {ID: row[ID], "load": []}
        columns[row[ID]]["load"].append({"name": row[LOAD], **typed(row, of_loads)})
    kept = {key: value for key, value in document.items() if key not in (*SOURCE_KEYS, "column", "storey")}
    storeys = schedule.storeys_with(document.get("storey", []))
    project = {"units": units, **document.get("project", {})}
    return {
        "format": 1,
        **kept,
        "project": project,
        **({"storey": storeys} if storeys else {}),
        "column": list(columns.values()),
    }
