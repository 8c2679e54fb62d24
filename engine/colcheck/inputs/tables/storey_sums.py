"""Keeps a storey's sums from silently losing a column."""

import polars as pl

from colcheck.diagnostics import ColcheckError, Place
from colcheck.inputs.keys import AXES
from colcheck.inputs.near_names import first_near_names, near_names_fault
from colcheck.inputs.tables.cells import PROBLEM, flagged, place
from colcheck.inputs.tables.fields import LOAD, STOREY
from colcheck.inputs.tables.joining import NO_LOAD, UNNAMED_LOAD
from colcheck.inputs.tables.layering import DESCRIBED_BY, Layers
from colcheck.mechanics import Axis


def refuse_near_names(rows: pl.DataFrame) -> None:
    pairs = rows.lazy().filter(pl.col(STOREY).is_not_null() & pl.col(PROBLEM).is_null()).select(STOREY, LOAD)
    if near := first_near_names(pairs.unique(maintain_order=True).collect().fill_null("").iter_rows()):
        key, _, later = near
        where = rows.filter(pl.col(key) == later).select(place().first()).item()
        raise ColcheckError(near_names_fault(*near, Place(where)))


def with_sums_in_doubt(rows: pl.DataFrame, layers: Layers) -> tuple[pl.DataFrame, list[str]]:
    """Marks the rows that may sway beside one whose storey or load is not known. Also gives warnings."""
    if "P" not in rows.columns or rows[STOREY].null_count() == rows.height:
        return rows, []
    if not rows[STOREY].has_nulls() and rows[PROBLEM].null_count() == rows.height:
        return rows, []
    may_sway, is_sound = _may_sway(rows, layers), pl.col(PROBLEM).is_null()
    # A line of text under the table has no figures, and is no column.
    is_loaded = pl.any_horizontal(pl.col(pl.Float64).is_not_null()) & (pl.col(LOAD) != NO_LOAD)
    is_unnamed = ~is_sound & pl.col(LOAD).str.starts_with(UNNAMED_LOAD)
    astray = rows.filter(is_loaded & (pl.col(STOREY).is_null() | is_unnamed))
    if astray.is_empty():
        return rows, []
    lost = astray.filter(may_sway | ~is_sound).select(STOREY, pl.when(~is_unnamed).then(LOAD), place().alias("lost"))
    needed = rows.select(STOREY, LOAD)
    for known in ([STOREY], [LOAD], []):
        unknown = (pl.col(key).is_null() != (key in known) for key in (STOREY, LOAD))
        alike = lost.filter(*unknown).select(*known, pl.col("lost").alias(f"lost {known}"), any=0)
        on = [*known, "any"]
        needed = needed.with_columns(any=0).join(
            alike.unique(on, keep="first"), on=on, how="left", maintain_order="left"
        )
    culprit = pl.lit(needed.select(pl.coalesce(pl.col("^lost .*$"))).to_series())
    rows = flagged(
        rows,
        pl.col(STOREY).is_not_null() & may_sway & culprit.is_not_null(),
        "the sums of this storey may need ",
        culprit,
        ", whose storey or load is not known. Mend that row; give a column that stands alone a storey of its own.",
    )
    first = astray.select(place().first()).item()
    return rows, [f"Rows that count in no storey's sums: {astray.height:,}. The first is {first}."]


def _may_sway(rows: pl.DataFrame, layers: Layers) -> pl.Expr:
    """False only where a row is stated to be braced about both axes."""

    def about(axis: Axis) -> pl.Expr:
        keys = (f"sway_{axis}", "sway")
        own = {
            position: float(sway)
            for position, entry in enumerate(layers.described)
            if (sway := entry.about(axis).values.get("sway")) is not None
        }
        described = [pl.col(DESCRIBED_BY).replace_strict(own, default=None, return_dtype=pl.Float64)] if own else []
        default = float(layers.defaults.about(axis).values.get("sway", True))
        return pl.coalesce(*described, *(key for key in keys if key in rows.columns), default) != 0

    return pl.any_horizontal(map(about, AXES))
