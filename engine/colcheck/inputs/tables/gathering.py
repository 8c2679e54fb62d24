"""Gathers the tables that a project names into one schedule."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import polars as pl

from colcheck.diagnostics import ColcheckError, Diagnostic, Place, refusal
from colcheck.files import file_size
from colcheck.inputs.entries import Entry
from colcheck.inputs.project import reversed_sign
from colcheck.inputs.tables.cells import PROBLEM, SOURCE, place, read_cells, rechecked
from colcheck.inputs.tables.fields import ID, LOAD, LOAD_KEYS, STOREY, STOREY_KEYS, STOREY_LOAD_KEYS, fields
from colcheck.inputs.tables.grids import MOST_TABLE_BYTES, ROW, Grid, too_large
from colcheck.inputs.tables.headers import Layout, find_layout, no_header
from colcheck.inputs.tables.joining import LABEL, join_tables, with_unloaded
from colcheck.inputs.tables.layering import DESCRIBED_BY, Layers
from colcheck.inputs.tables.schedule import Schedule
from colcheck.inputs.tables.storey_sums import refuse_near_names, with_sums_in_doubt
from colcheck.inputs.tables.storeys import storey_tables
from colcheck.inputs.tables.text_files import text_grid
from colcheck.inputs.tables.workbooks import workbook_grids

_OF_STOREYS = STOREY_KEYS | STOREY_LOAD_KEYS
_MOST_PROBLEMS_TOLD = 20
# Up to this many, the outputs give each column's reasons, so a warning need not repeat them.
_MOST_COLUMNS_IN_FULL = 10


@dataclass
class Gathered:
    """Rows under the project file's keys, in N and mm, with what else came of reading them."""

    rows: pl.DataFrame
    storeys: list[dict[str, Any]] = field(default_factory=list)
    notices: list[tuple[Any, str]] = field(default_factory=list)
    units: str = "si"


def open_grids(path: Path) -> list[Grid]:
    if file_size(path) > MOST_TABLE_BYTES:
        raise too_large(str(path), f"over {MOST_TABLE_BYTES // 10**9} GB")
    if path.suffix.lower() == ".xls":
        raise refusal("this is Excel's old format", Place(str(path)), "Save it as .xlsx.")
    return workbook_grids(path) if path.suffix.lower() in (".xlsx", ".xlsm") else [text_grid(path)]


def gather_tables(paths: Sequence[Path]) -> Gathered:
    """Each table is known by its headers: it holds loads, columns or storeys."""
    tables, notices = _layouts(paths)
    loads: list[pl.DataFrame] = []
    columns: list[pl.DataFrame] = []
    storeys: list[pl.DataFrame] = []
    for grid, layout in tables:
        if (frame := read_cells(grid, layout)).is_empty():
            continue
        if layout.keys <= {*_OF_STOREYS, ID, LOAD, STOREY}:
            storeys.append(frame if STOREY in layout.keys else frame.rename({ID: STOREY}))
            continue
        if layout.keys & _OF_STOREYS:
            storeys.append(frame.filter(pl.col(PROBLEM).is_null()))
        has_loads = LOAD in layout.keys or any(key == "P" or key.startswith("M") for key in layout.keys & LOAD_KEYS)
        (loads if has_loads else columns).append(frame.drop(_OF_STOREYS, strict=False))
    if not loads:
        hint = "A row is a column under one load, with headers such as id, load and P [kN]."
        raise refusal("there is no row with a load", Place("; ".join(map(str, paths))), hint)
    in_kips = any(
        each.key == "P" and each.unit.lower() in ("k", "kip", "kips")
        for _, layout in tables
        for each in layout.headings
    )
    return Gathered(join_tables(loads, columns), storey_tables(storeys), notices, "us" if in_kips else "si")


def restore(stored: Mapping[str, Any]) -> Gathered:
    """The opposite of `Schedule.stored`."""
    try:
        cells = {
            key: pl.Series(values, dtype=pl.String)
            if key == LABEL or fields()[key].holds == "text"
            else pl.Series([math.inf if value == "pinned" else value for value in values], dtype=pl.Float64)
            for key, values in stored["cells"].items()
        }
        problems = [stored["problems"].get(row) for row in range(len(stored["rows"]))]
        rows = pl.DataFrame({**cells, ROW: pl.Series(stored["rows"], dtype=pl.Int64)}).with_columns(
            pl.Series(SOURCE, stored["sources"], dtype=pl.String), pl.Series(PROBLEM, problems, dtype=pl.String)
        )
        if rows.is_empty() or rows.select(ID, LOAD, LABEL).null_count().sum_horizontal().item() or STOREY not in cells:
            raise ValueError("rows with no name")
    except (KeyError, TypeError, ValueError, pl.exceptions.PolarsError) as error:
        raise refusal(f"its tables do not fit together: {error}") from None
    return Gathered(rechecked(rows), list(stored["storeys"]), list(stored["notices"]))


def schedule_of(
    gathered: Gathered, defaults: Entry, described: Sequence[Entry], file: str, *, is_new: bool
) -> Schedule:
    """`described` holds the project file's `[[column]]` tables. One applies by a column's id, or else by its label."""
    positions = {entry.values["id"]: position for position, entry in enumerate(described)}
    rows = with_unloaded(gathered.rows, positions, file)
    by_id, by_label = (
        pl.col(key).replace_strict(positions, default=None, return_dtype=pl.Int64) for key in (ID, LABEL)
    )
    rows = rows.with_columns(
        (pl.coalesce(by_id, by_label) if positions else pl.lit(None, pl.Int64)).alias(DESCRIBED_BY)
    )
    storeys = {position: entry.values[STOREY] for position, entry in enumerate(described) if STOREY in entry.values}
    own = [pl.col(DESCRIBED_BY).replace_strict(storeys, default=None, return_dtype=pl.String)] if storeys else []
    rows = rows.with_columns(pl.coalesce(*own, STOREY, pl.lit(defaults.values.get(STOREY), pl.String)).alias(STOREY))
    layers, warnings = Layers(defaults, described), []
    if is_new:
        refuse_near_names(rows)
        warnings = [*_warnings(rows), *_defaulted_moments(rows, defaults)]
        rows, of_sums = with_sums_in_doubt(rows, layers)
        warnings += of_sums
    return Schedule(rows, layers, gathered.storeys, [*(("warning", text) for text in warnings), *gathered.notices])


def _layouts(paths: Sequence[Path]) -> tuple[list[tuple[Grid, Layout]], list[tuple[Any, str]]]:
    tables: list[tuple[Grid, Layout]] = []
    notices: list[tuple[Any, str]] = []
    faults: list[Diagnostic] = []
    for path in paths:
        found = [(grid, find_layout(grid, faults)) for grid in open_grids(path)]
        if not any(layout for _, layout in found):
            faults.append(no_header([str(path)]))
        for grid, layout in found:
            if layout is None:
                notices.append(("warning", f"{grid.name} has no header row, so it was not read."))
                continue
            if any(cell.startswith("TABLE:") for row in grid.head[:1] for cell in row):
                hint = 'Name it in a project file: [etabs], then file = "..." and combinations = [...].'
                raise refusal("this is an export from ETABS or SAP2000", Place(str(path)), hint)
            if ID not in layout.keys and not layout.keys <= {*_OF_STOREYS, LOAD, STOREY}:
                faults.append(
                    Diagnostic(
                        "there is no header 'id'", grid.place(layout.header_row), "Add one, to name the columns."
                    )
                )
            tables.append((grid, layout))
            notices += [*(("warning", text) for text in layout.warnings), *[("note", grid.note)] * bool(grid.note)]
    if faults:
        raise ColcheckError(*faults)
    return tables, notices


def _defaulted_moments(rows: pl.DataFrame, defaults: Entry) -> list[str]:
    texts = []
    for key in (key for key in rows.columns if key.startswith("M") and key in defaults.values):
        if (blank := rows.filter(pl.col(key).is_null() & pl.col(PROBLEM).is_null())).height:
            first = blank.select(place().first()).item()
            texts.append(
                f"Rows where {key} is empty, and is taken from [defaults]: {blank.height:,}. The first is {first}."
            )
    return texts


def _warnings(rows: pl.DataFrame) -> list[str]:
    problems = rows[PROBLEM].drop_nulls()
    told = problems.head(50 * _MOST_PROBLEMS_TOLD).unique(maintain_order=True).head(_MOST_PROBLEMS_TOLD).to_list()
    texts = [f"Rows that cannot be read, and count as incomplete: {len(problems):,}."] if told else []
    texts += told if told and rows[ID].n_unique() > _MOST_COLUMNS_IN_FULL else []
    if "P" in rows.columns:
        greatest = rows.group_by(ID).agg(pull=-pl.col("P").min() > pl.col("P").max())["pull"].drop_nulls()
        texts[:0] = reversed_sign(int(greatest.sum()), len(greatest))
    return texts
