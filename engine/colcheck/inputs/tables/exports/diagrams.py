"""Reads the diagrams of force along each member: their ends, their extremes and any sign of transverse load."""

import polars as pl

from colcheck.inputs.tables.cells import PROBLEM, SOURCE, flagged
from colcheck.inputs.tables.fields import ID, STOREY
from colcheck.inputs.tables.grids import ROW
from colcheck.inputs.tables.joining import LABEL

MEMBER, CASE, STEP, STEP_NUMBER, WHOLE_LENGTH = "member", "case", "step", "step number", "whole length"
MOMENTS = ("Mx", "My")

# A peak counts as transverse load once it clears the ends by more than the export's rounding could explain.
_PEAK_MARGIN, _PEAK_FLOOR = 1.001, 1e3
# P-δ alone bows a diagram with no peak by less than this share, up to a quarter of the Euler load.
BOW_SHARE = 0.25
# That share of a moment at the usual least eccentricity, 20 mm: smaller bows are noise, as are those under 1 kNm.
BOW_ECCENTRICITY, _BOW_FLOOR = 5.0, 1e6
# End offsets are the depths of beams: they may take up this much of a member, or this share of a tall one.
_MOST_OFFSET, _MOST_OFFSET_SHARE = 1500.0, 1 / 3


def along_members(stations: pl.DataFrame, lengths: pl.DataFrame) -> pl.DataFrame:
    """A row for each member, case and step. `Mx_span` is set by a peak, and `Mx_bow` by a diagram far from straight."""
    station = pl.col("station")
    rows = (
        stations.sort("station", maintain_order=True)
        .group_by(ID, CASE, STEP, STEP_NUMBER)
        .agg(
            pl.col(LABEL, STOREY, MEMBER, SOURCE).first(),
            pl.col(ROW).min(),
            pl.col(PROBLEM).drop_nulls().first(),
            station.min().alias("start"),
            station.n_unique().alias("stations"),
            (station.max() - station.min()).alias("lu"),
            (-pl.col("P").min()).alias("P"),
            (-pl.col("P").max()).alias("least P"),
            *(each for name in MOMENTS for each in _diagram(name)),
        )
        .with_columns(each for name in MOMENTS for each in _transverse(name))
        .join(lengths, on=ID, how="left")
    )
    working = (f"{name} {part}" for name in MOMENTS for part in ("peak", "inner", "above", "below"))
    return _with_short_marked(rows).drop("start", "stations", WHOLE_LENGTH, *working)


def _diagram(name: str) -> list[pl.Expr]:
    def greatest(values: pl.Expr) -> pl.Expr:
        return values.get(values.abs().fill_null(0).arg_max())

    moment, station = pl.col(name), pl.col("station")
    along = (station - station.first()) / (station.last() - station.first())
    off_line = (moment - moment.first() - along * (moment.last() - moment.first())).fill_nan(0)
    return [
        moment.first().alias(f"{name}_bottom"),
        moment.last().alias(f"{name}_top"),
        greatest(moment).alias(f"{name} peak"),
        greatest(moment * along.is_between(0, 1, closed="none")).alias(f"{name} inner"),
        off_line.max().alias(f"{name} above"),
        (-off_line.min()).alias(f"{name} below"),
    ]


def _transverse(name: str) -> list[pl.Expr]:
    peak, inner, above, below = (pl.col(f"{name} {part}") for part in ("peak", "inner", "above", "below"))
    at_ends = pl.max_horizontal(pl.col(f"{name}_bottom", f"{name}_top").abs())
    # An envelope of straight diagrams bows inwards, so only an outward bow tells of a load.
    bow = pl.max_horizontal(
        pl.when(pl.col(STEP).ne_missing("Min")).then(above), pl.when(pl.col(STEP).ne_missing("Max")).then(below)
    )
    is_bowed = bow > pl.max_horizontal(BOW_SHARE * peak.abs(), BOW_ECCENTRICITY * pl.col("P"), _BOW_FLOOR)
    return [
        pl.when(peak.abs() > _PEAK_MARGIN * at_ends + _PEAK_FLOOR).then(peak).alias(f"{name}_span"),
        # A span moment of zero would say that there is no transverse load.
        pl.when(is_bowed).then(pl.when(inner != 0).then(inner).otherwise(peak)).alias(f"{name}_bow"),
    ]


def _with_short_marked(rows: pl.DataFrame) -> pl.DataFrame:
    """Lost stations would pass a moment from mid-height off as an end moment, and shorten lu."""
    lu, start, count = pl.col("lu"), pl.col("start"), pl.col("stations")
    is_short = (lu == 0) | (lu < 0.999 * lu.max().over(ID))
    rows = flagged(
        rows, is_short.fill_null(False), "the stations of this combination do not reach both ends of the member"
    )

    most = pl.max_horizontal(_MOST_OFFSET, _MOST_OFFSET_SHARE * pl.coalesce(WHOLE_LENGTH, start + lu))
    # Stations are evenly spaced, so a start at a whole number of spaces means that the first ones are lost.
    spaces = start * (count - 1) / lu
    starts_late = (start > most) | ((spaces > 0.5) & ((spaces - spaces.round()).abs() < 0.01))
    rows = flagged(
        rows,
        starts_late.fill_null(False),
        pl.format("the stations start at {} mm, so those at the bottom of the member seem to be missing", _mm(start)),
    )

    # Two stations over no more than half of the member are what is left of three.
    rest = pl.col(WHOLE_LENGTH) - lu
    stops_short = (rest > most) | ((count == 2) & (rest > 0.99 * lu))
    why = "the stations cover {} mm of a member {} mm long, which is less than end offsets explain"
    return flagged(rows, stops_short.fill_null(False), pl.format(why, _mm(lu), _mm(pl.col(WHOLE_LENGTH))))


def _mm(length: pl.Expr) -> pl.Expr:
    return length.round().cast(pl.Int64, strict=False)
