"""Joins tables of loads with tables of columns, and marks the rows that contradict one another."""

from collections.abc import Collection, Sequence

import polars as pl

from colcheck.inputs.keys import AXES, SectionKeys
from colcheck.inputs.tables.cells import PROBLEM, SOURCE, flagged, place
from colcheck.inputs.tables.fields import ID, LOAD, STOREY
from colcheck.inputs.tables.grids import ROW

# The id as it was typed, before any storey was put in front of it.
LABEL = "label"
NO_LOAD = "(no load)"
# How the name starts that is given to a load with none.
UNNAMED_LOAD = "(row "

# Lengths and restraints may differ from load to load; the column as built may not.
_AS_BUILT = (*SectionKeys.model_fields, "fc", "fy", "count")


def join_tables(loads: Sequence[pl.DataFrame], columns: Sequence[pl.DataFrame]) -> pl.DataFrame:
    rows, described = _stacked(loads), _stacked(columns) if columns else None
    rows = _named(rows)
    by_storey = any(_repeats_ids(frame) for frame in (rows, described) if frame is not None)
    rows = _with_ids(rows, by_storey=by_storey)
    if described is not None:
        rows = _with_columns(rows, _with_ids(_named(described), by_storey=by_storey))
    return _with_blank_spans_marked(with_contradictions_marked(rows))


def with_unloaded(rows: pl.DataFrame, ids: Collection[str], source: str) -> pl.DataFrame:
    """Adds a row that says so for each of these columns that has none, so that no column vanishes."""
    loaded = {*rows[ID].unique(), *rows[LABEL].unique()} if ids else set()
    extra = [
        {ID: each, LABEL: each, LOAD: NO_LOAD, PROBLEM: f"{source}: no table has a load for this column"}
        for each in ids
        if each not in loaded
    ]
    return pl.concat([rows, pl.DataFrame(extra)], how="diagonal") if extra else rows


def with_contradictions_marked(rows: pl.DataFrame) -> pl.DataFrame:
    rows = flagged(rows, pl.len().over(ID, LOAD) > 1, "this column has more than one row for load '", pl.col(LOAD), "'")
    for key in (key for key in _AS_BUILT if key in rows.columns):
        differs = pl.col(key).min().over(ID) != pl.col(key).max().over(ID)
        rows = flagged(rows, differs.fill_null(False), f"the rows of this column give different values for {key}")
    for axis in (axis for axis in AXES if f"M{axis}_span" in rows.columns):
        if flags := [key for key in (f"transverse_load_{axis}", "transverse_load") if key in rows.columns]:
            denied = (pl.coalesce(flags) == 0) & (pl.col(f"M{axis}_span") != 0)
            rows = flagged(rows, denied.fill_null(False), f"M{axis}_span is given, but transverse_load is false")
    return rows


def _with_blank_spans_marked(rows: pl.DataFrame) -> pl.DataFrame:
    """A blank is no load between the ends only where the column has a span moment under none of its loads."""
    for axis in AXES:
        if (key := f"M{axis}_span") not in rows.columns or not rows[key].has_nulls():
            continue
        flags = [flag for flag in (f"transverse_load_{axis}", "transverse_load") if flag in rows.columns]
        is_blank = pl.col(key).is_null() & (pl.coalesce(*flags, 1) != 0)
        why = f"{key} is empty, but other loads of this column have one. Write 0 where no load acts between the ends."
        rows = flagged(rows, is_blank & pl.col(key).is_not_null().any().over(ID, SOURCE), why)
    return rows


def _stacked(frames: Sequence[pl.DataFrame]) -> pl.DataFrame:
    frame = pl.concat(frames, how="diagonal")
    return frame.with_columns(pl.lit(None, pl.String).alias(key) for key in (ID, STOREY) if key not in frame.columns)


def _named(rows: pl.DataFrame) -> pl.DataFrame:
    rows = flagged(rows, pl.col(ID).is_null(), "the id is empty")
    if rows[ID].has_nulls():
        rows = rows.with_columns(pl.col(ID).fill_null(pl.concat_str(pl.lit("("), place(), pl.lit(")"))))
    if LOAD not in rows.columns:
        return rows.with_columns(pl.format("load {}", pl.int_range(1, pl.len() + 1).over(ID, STOREY)).alias(LOAD))
    rows = flagged(rows, pl.col(LOAD).is_null(), "the load has no name")
    return (
        rows.with_columns(pl.col(LOAD).fill_null(pl.format(UNNAMED_LOAD + "{})", ROW)))
        if rows[LOAD].has_nulls()
        else rows
    )


def _repeats_ids(frame: pl.DataFrame) -> bool:
    pairs = frame.select(ID, STOREY).drop_nulls().unique()
    return pairs[ID].n_unique() < pairs.height


def _with_ids(rows: pl.DataFrame, *, by_storey: bool) -> pl.DataFrame:
    """Where labels repeat from storey to storey, a column is known as "storey/label"."""
    rows = rows.with_columns(pl.col(ID).alias(LABEL))
    if by_storey:
        if rows[STOREY].null_count() < rows.height:
            rows = flagged(rows, pl.col(STOREY).is_null(), "the storey is empty, and ids repeat from storey to storey")
        return rows.with_columns(pl.concat_str(STOREY, ID, separator="/", ignore_nulls=True).alias(ID))
    return rows.with_columns(pl.col(STOREY).max().over(ID)) if rows[STOREY].has_nulls() else rows


def _with_columns(rows: pl.DataFrame, described: pl.DataFrame) -> pl.DataFrame:
    described = flagged(described, pl.len().over(ID) > 1, "this column is described more than once").unique(
        ID, keep="first", maintain_order=True
    )
    match = pl.when(pl.col(ID).is_in(described[ID].implode())).then(ID).otherwise(LABEL).alias("match")
    rows = flagged(
        rows.with_columns(match),
        ~pl.col("match").is_in(described[ID].implode()),
        "this id is not in the table of columns",
    )
    details = described.drop(LABEL, LOAD, SOURCE, ROW)
    joined = rows.join(details, left_on="match", right_on=ID, how="left", suffix=" of column", maintain_order="left")
    shared = [key for key in details.columns if key in rows.columns and key != ID]
    joined = joined.with_columns(pl.coalesce(key, f"{key} of column") for key in shared).drop(
        f"{key} of column" for key in shared
    )
    unloaded = described.filter(~pl.col(ID).is_in(joined["match"].unique().implode())).with_columns(
        pl.lit(NO_LOAD).alias(LOAD)
    )
    return pl.concat(
        [joined.drop("match"), flagged(unloaded, pl.col(ID).is_not_null(), "no table has a load for this column")],
        how="diagonal",
    )
