"""Turns forces at stations along each member into one row for each column and combination."""

import re
from collections.abc import Sequence

import polars as pl

from colcheck.diagnostics import ColcheckError, Diagnostic, Place, listing, refusal, suggestion
from colcheck.inputs.tables.cells import PROBLEM, SOURCE, flagged
from colcheck.inputs.tables.exports.diagrams import CASE as CASE
from colcheck.inputs.tables.exports.diagrams import MEMBER, MOMENTS, STEP, STEP_NUMBER, along_members
from colcheck.inputs.tables.exports.sheets import Sheet, Wanted, one_table
from colcheck.inputs.tables.fields import ID, LOAD, STOREY
from colcheck.inputs.tables.grids import ROW
from colcheck.inputs.tables.joining import LABEL, NO_LOAD
from colcheck.units import FORCE, LENGTH, MOMENT

_SHARED = {
    CASE: Wanted(("Combo", "Output Case", "Load Case/Combo")),
    STEP: Wanted(("Step Type",), required=False),
    STEP_NUMBER: Wanted(("Step Number", "StepNum"), required=False),
    "station": Wanted(("Station",), LENGTH),
    "P": Wanted(("P",), FORCE),
    "Mx": Wanted(("M3",), MOMENT),
    "My": Wanted(("M2",), MOMENT),
}
_UNIQUE_NAME = Wanted(("Unique Name",), required=False)
ETABS_FORCES = {STOREY: Wanted(("Story",)), LABEL: Wanted(("Column",)), MEMBER: _UNIQUE_NAME, **_SHARED}
SAP2000_FORCES = {STOREY: Wanted((), required=False), LABEL: Wanted(("Frame",)), MEMBER: _UNIQUE_NAME, **_SHARED}

_VALUES = ("P", "least P", *(f"{moment}_{place}" for moment in MOMENTS for place in ("top", "bottom", "span")))
_BOWS = tuple(f"{moment}_bow" for moment in MOMENTS)
# Beside a greater compression, a tension under 1 kN is immaterial.
_LEAST_TENSION = 1e3
_UNNAMED = "(unnamed)"


def stations_of(sheets: Sequence[Sheet], wanted: dict[str, Wanted]) -> pl.DataFrame:
    """All stations, with " Max" and " Min" moved from the case's name to its step."""
    rows = one_table(sheets, wanted)
    rows = flagged(rows, pl.col(LABEL).is_null() | pl.col(CASE).is_null(), "the member or the case has no name")
    suffix = pl.col(CASE).str.extract(r" (Max|Min)$")
    label = pl.concat_str(STOREY, pl.col(LABEL).fill_null(_UNNAMED), separator="/", ignore_nulls=True)
    rows = rows.with_columns(
        pl.col(CASE).str.replace(r" (Max|Min)$", ""),
        pl.coalesce(pl.col(STEP).str.to_titlecase(), suffix).alias(STEP),
        pl.col(MEMBER).fill_null(label),
        pl.col(LABEL).fill_null(_UNNAMED),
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
        pl.col(CASE).fill_null(_UNNAMED)
    )
    return kept, [name for name in names if name not in chosen]


def end_forces(chosen: pl.DataFrame, lengths: pl.DataFrame) -> tuple[pl.DataFrame, list[str]]:
    """A row for each member and load, and the names of the envelopes among the loads."""
    rows = along_members(chosen, lengths)
    is_envelope = pl.col(STEP).is_in(["Max", "Min"]).fill_null(False)
    several = pl.len().over(ID, CASE) > 1
    name = (
        pl.when(several).then(pl.concat_str(CASE, STEP, STEP_NUMBER, separator=" ", ignore_nulls=True)).otherwise(CASE)
    )
    ordinary = rows.filter(~is_envelope).with_columns(name.alias(LOAD))
    loads = pl.concat([ordinary, _worst_pairings(rows.filter(is_envelope))], how="diagonal")
    envelopes = sorted(loads.filter("enveloped")[CASE].unique())
    loads = _under_each_extreme(loads).sort(SOURCE, ROW, maintain_order=True)
    loads = loads.with_columns(pl.coalesce(f"{moment}_span", f"{moment}_bow") for moment in MOMENTS)
    return loads.drop(STEP, STEP_NUMBER, "least P", "enveloped", *_BOWS), envelopes


def members_of(stations: pl.DataFrame) -> pl.DataFrame:
    return stations.select(ID, LABEL, STOREY, MEMBER, SOURCE, ROW, PROBLEM).unique(
        ID, keep="first", maintain_order=True
    )


def gaps(chosen: pl.DataFrame, members: pl.DataFrame) -> pl.DataFrame:
    """A row with a problem for each of these members that has no chosen case, and for each case that one lacks."""
    has = chosen.select(ID, CASE, STEP_NUMBER, SOURCE).unique(maintain_order=True).filter(pl.col(CASE) != _UNNAMED)
    is_loaded = pl.col(ID).is_in(chosen[ID].unique().implode())
    unloaded = members.filter(~is_loaded).with_columns(pl.lit(NO_LOAD).alias(LOAD))
    unloaded = flagged(unloaded, pl.col(ID).is_not_null(), "this column has no forces under the chosen combinations")

    lacking = (
        members.filter(is_loaded)
        .join(has.select(CASE, STEP_NUMBER).unique(maintain_order=True), how="cross", maintain_order="left_right")
        .join(has, on=[ID, CASE, STEP_NUMBER], how="anti", nulls_equal=True, maintain_order="left")
        .join(_stood_for(has), on=[ID, CASE], how="anti", maintain_order="left")
        .with_columns(
            pl.concat_str(CASE, STEP_NUMBER, separator=" ", ignore_nulls=True).alias(LOAD),
            pl.lit(None, pl.String).alias(PROBLEM),
        )
    )
    why = pl.format("this column has no forces under '{}', which other columns have", LOAD)
    return pl.concat([unloaded, flagged(lacking, pl.col(ID).is_not_null(), why).drop(CASE, STEP_NUMBER)])


def _stood_for(has: pl.DataFrame) -> pl.DataFrame:
    """The cases that a member has under their other name: "U" of the element forces is "U-1" of the design forces."""
    cases = has.select(CASE, SOURCE).unique()
    twins = (
        cases.with_columns(pl.col(CASE).str.extract(r"^(.*)-\d+$").alias("other"))
        .join(cases, left_on="other", right_on=CASE, suffix=" of other")
        .filter(pl.col(SOURCE) != pl.col(f"{SOURCE} of other"))
        .select(CASE, "other")
    )
    both_ways = pl.concat([twins, twins.select(pl.col("other").alias(CASE), pl.col(CASE).alias("other"))])
    return has.join(both_ways, on=CASE).select(ID, pl.col("other").alias(CASE))


def _under_each_extreme(loads: pl.DataFrame) -> pl.DataFrame:
    """Adds a row under the least P for an envelope, and for a member that is in tension over part of its length."""
    greatest, least = pl.col("P"), pl.col("least P")
    is_pulled = -least > pl.min_horizontal(greatest, _LEAST_TENSION)
    lightest = loads.filter((greatest > 0) & (pl.col("enveloped") | is_pulled)).with_columns(
        least.alias("P"), pl.format("{} (least P)", LOAD).alias(LOAD)
    )
    # With no compression anywhere, the greatest tension is what counts.
    return pl.concat([loads.with_columns(pl.when(greatest > 0).then(greatest).otherwise(least).alias("P")), lightest])


def _worst_pairings(rows: pl.DataFrame) -> pl.DataFrame:
    """Max and Min are not concurrent: the largest moments go together in single curvature."""
    same = pl.all_horizontal(pl.col(_VALUES).n_unique() == 1) & (pl.len() > 1)
    paired = rows.group_by(ID, CASE).agg(
        pl.col(LABEL, STOREY, MEMBER, SOURCE, "lu").first(),
        pl.col(ROW).min(),
        pl.col(PROBLEM).drop_nulls().first(),
        pl.col("P").max(),
        pl.col("least P").min(),
        *(
            pl.when(same).then(pl.col(name).drop_nulls().first()).otherwise(pl.col(name).abs().max()).alias(name)
            for name in (*_VALUES[2:], *_BOWS)
        ),
        same.not_().alias("enveloped"),
        pl.col(STEP).n_unique().alias("steps"),
    )
    paired = flagged(paired, pl.col("steps") < 2, "this envelope lacks its Max or its Min rows")
    return paired.with_columns(pl.col(CASE).alias(LOAD)).drop("steps")
