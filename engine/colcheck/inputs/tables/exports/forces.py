"""Turns forces at stations along each member into one row for each column and combination."""

import re
from collections.abc import Sequence

import polars as pl

from colcheck.diagnostics import ColcheckError, Diagnostic, Place, listing, refusal, suggestion
from colcheck.inputs.tables.cells import PROBLEM, SOURCE, flagged
from colcheck.inputs.tables.exports.sheets import Sheet, Wanted, one_table
from colcheck.inputs.tables.fields import ID, LOAD, STOREY
from colcheck.inputs.tables.grids import ROW
from colcheck.inputs.tables.joining import LABEL, NO_LOAD
from colcheck.units import FORCE, LENGTH, MOMENT

MEMBER, CASE, STEP = "member", "case", "step"

_SHARED = {
    CASE: Wanted(("Combo", "Output Case", "Load Case/Combo")),
    STEP: Wanted(("Step Type",), required=False),
    "step number": Wanted(("Step Number", "StepNum"), required=False),
    "station": Wanted(("Station",), LENGTH),
    "P": Wanted(("P",), FORCE),
    "Mx": Wanted(("M3",), MOMENT),
    "My": Wanted(("M2",), MOMENT),
}
_UNIQUE_NAME = Wanted(("Unique Name",), required=False)
ETABS_FORCES = {STOREY: Wanted(("Story",)), LABEL: Wanted(("Column",)), MEMBER: _UNIQUE_NAME, **_SHARED}
SAP2000_FORCES = {STOREY: Wanted((), required=False), LABEL: Wanted(("Frame",)), MEMBER: _UNIQUE_NAME, **_SHARED}

_MOMENTS = ("Mx", "My")
_VALUES = ("P", "least P", *(f"{moment}_{place}" for moment in _MOMENTS for place in ("top", "bottom", "span")))
# A peak counts as transverse load once it clears the ends by more than the export's rounding could explain.
_PEAK_MARGIN, _PEAK_FLOOR = 1.001, 1e3


def stations_of(sheets: Sequence[Sheet], wanted: dict[str, Wanted]) -> pl.DataFrame:
    """All stations, with " Max" and " Min" moved from the case's name to its step."""
    rows = one_table(sheets, wanted)
    rows = flagged(rows, pl.col(LABEL).is_null() | pl.col(CASE).is_null(), "the member or the case has no name")
    suffix = pl.col(CASE).str.extract(r" (Max|Min)$")
    label = pl.concat_str(STOREY, pl.col(LABEL).fill_null("(unnamed)"), separator="/", ignore_nulls=True)
    rows = rows.with_columns(
        pl.col(CASE).str.replace(r" (Max|Min)$", ""),
        pl.coalesce(pl.col(STEP).str.to_titlecase(), suffix).alias(STEP),
        pl.col(MEMBER).fill_null(label),
        pl.col(LABEL).fill_null("(unnamed)"),
        label.alias(ID),
    )
    # Where one label serves two members of a storey, their unique names tell them apart.
    shared = pl.col(MEMBER).n_unique().over(ID) > 1
    return rows.with_columns(pl.when(shared).then(pl.format("{} ({})", ID, MEMBER)).otherwise(ID).alias(ID))


def matching(names: Sequence[str], patterns: Sequence[str], what: str, place: Place) -> list[str]:
    """Only * is special, and only in a pattern that is not itself one of the names."""
    chosen: list[str] = []
    faults = []
    for pattern in patterns:
        regex = re.compile(".*".join(map(re.escape, re.split(r"\*+", pattern, maxsplit=4))), re.IGNORECASE)
        # Design forces put -1, -2 and so on after the name of a combination.
        found = [name for name in names if pattern in (name, re.sub(r"-\d+$", "", name))]
        chosen += (found := found or [name for name in names if regex.fullmatch(name)])
        if not found:
            hint = suggestion(pattern, names, f"The file has {listing(names[:20])}{', and more' * (len(names) > 20)}.")
            faults.append(Diagnostic(f"no {what} matches '{pattern}'", place, hint))
    if faults:
        raise ColcheckError(*faults)
    return list(dict.fromkeys(chosen))


def chosen_stations(stations: pl.DataFrame, patterns: Sequence[str], place: Place) -> tuple[pl.DataFrame, list[str]]:
    """Those of the named combinations, and the names of the cases that are left out."""
    names = stations[CASE].drop_nulls().unique(maintain_order=True).to_list()
    if not names:
        raise refusal("the table of forces has no rows", place)
    chosen = matching(names, patterns, "combination", place)
    kept = stations.filter(pl.col(CASE).is_in(chosen) | pl.col(CASE).is_null()).with_columns(
        pl.col(CASE).fill_null("(unnamed)")
    )
    return kept, [name for name in names if name not in chosen]


def end_forces(chosen: pl.DataFrame, every: pl.DataFrame) -> tuple[pl.DataFrame, list[str]]:
    """A row for each member and load, and the names of the envelopes among the loads."""
    rows = _along_members(chosen)
    is_envelope = pl.col(STEP).is_in(["Max", "Min"]).fill_null(False)
    several = pl.len().over(ID, CASE) > 1
    name = (
        pl.when(several)
        .then(pl.concat_str(CASE, STEP, "step number", separator=" ", ignore_nulls=True))
        .otherwise(CASE)
    )
    ordinary = rows.filter(~is_envelope).with_columns(name.alias(LOAD))
    envelopes, enveloped = _worst_pairings(rows.filter(is_envelope))
    loads = pl.concat([ordinary, envelopes], how="diagonal").sort(SOURCE, ROW, maintain_order=True)
    # With no compression anywhere, the greatest tension is what counts.
    loads = loads.with_columns(pl.when(pl.col("P") > 0).then("P").otherwise("least P").alias("P"))
    unloaded = every.filter(~pl.col(ID).is_in(loads[ID].unique().implode())).unique(
        ID, keep="first", maintain_order=True
    )
    unloaded = unloaded.select(ID, LABEL, STOREY, MEMBER, SOURCE, ROW, PROBLEM, pl.lit(NO_LOAD).alias(LOAD))
    unloaded = flagged(unloaded, pl.col(ID).is_not_null(), "this column has no forces under the chosen combinations")
    return pl.concat([loads.drop(STEP, "step number", "least P"), unloaded], how="diagonal"), enveloped


def _along_members(stations: pl.DataFrame) -> pl.DataFrame:
    def moments(name: str) -> list[pl.Expr]:
        moment = pl.col(name)
        peak = moment.get(moment.abs().fill_null(0).arg_max())
        at_ends = pl.max_horizontal(moment.first().abs(), moment.last().abs())
        span = pl.when(peak.abs() > _PEAK_MARGIN * at_ends + _PEAK_FLOOR).then(peak)
        return [moment.first().alias(f"{name}_bottom"), moment.last().alias(f"{name}_top"), span.alias(f"{name}_span")]

    rows = (
        stations.sort("station", maintain_order=True)
        .group_by(ID, CASE, STEP, "step number")
        .agg(
            pl.col(LABEL, STOREY, MEMBER, SOURCE).first(),
            pl.col(ROW).min(),
            pl.col(PROBLEM).drop_nulls().first(),
            (pl.col("station").max() - pl.col("station").min()).alias("lu"),
            (-pl.col("P").min()).alias("P"),
            (-pl.col("P").max()).alias("least P"),
            *(each for name in _MOMENTS for each in moments(name)),
        )
    )
    # A combination that lacks a station would otherwise pass a moment from mid-height off as an end moment.
    is_short = (pl.col("lu") == 0) | (pl.col("lu") < 0.999 * pl.col("lu").max().over(ID))
    return flagged(
        rows, is_short.fill_null(False), "the stations of this combination do not reach both ends of the member"
    )


def _worst_pairings(rows: pl.DataFrame) -> tuple[pl.DataFrame, list[str]]:
    """Max and Min are not concurrent: the largest moments go together in single curvature, under each extreme of P."""
    same = pl.all_horizontal(pl.col(_VALUES).n_unique() == 1) & (pl.len() > 1)
    paired = rows.group_by(ID, CASE).agg(
        pl.col(LABEL, STOREY, MEMBER, SOURCE, "lu").first(),
        pl.col(ROW).min(),
        pl.col(PROBLEM).drop_nulls().first(),
        pl.col("P").max(),
        pl.col("least P").min(),
        *(
            pl.when(same).then(pl.col(name).first()).otherwise(pl.col(name).abs().max()).alias(name)
            for name in _VALUES[2:]
        ),
        same.alias("same"),
        pl.col(STEP).n_unique().alias("steps"),
    )
    paired = flagged(paired, pl.col("steps") < 2, "this envelope lacks its Max or its Min rows").with_columns(
        pl.col(CASE).alias(LOAD)
    )
    true_envelopes = paired.filter(~pl.col("same"))
    lightest = true_envelopes.filter(pl.col("P") > 0).with_columns(
        pl.col("least P").alias("P"), pl.format("{} (least P)", CASE).alias(LOAD)
    )
    return pl.concat([paired, lightest]).drop("same", "steps"), sorted(true_envelopes[CASE].unique())
