"""Reads the export that an `[etabs]` or a `[sap2000]` table names."""

from collections.abc import Callable, Sequence
from pathlib import Path

import polars as pl

from colcheck.diagnostics import Place, listing, refusal
from colcheck.inputs.entries import Entry
from colcheck.inputs.keys import AXES, ExportKeys
from colcheck.inputs.tables.cells import SOURCE, rechecked
from colcheck.inputs.tables.exports import assignments, conversions, drifts, forces
from colcheck.inputs.tables.exports.diagrams import CASE, MEMBER
from colcheck.inputs.tables.exports.sections import with_sections
from colcheck.inputs.tables.exports.sheets import find_sheets, refuse_misheaded
from colcheck.inputs.tables.fields import ID
from colcheck.inputs.tables.gathering import Gathered, open_grids
from colcheck.inputs.tables.joining import LABEL, with_contradictions_marked

_PROGRAMS = {
    "etabs": ("ETABS", forces.ETABS_FORCES, ("Design Forces - Columns", "Element Forces - Columns")),
    "sap2000": ("SAP2000", forces.SAP2000_FORCES, ("Element Forces - Frames",)),
}


def gather_export(
    program: str, path: Path, keys: ExportKeys, defaults: Entry, place_of: Callable[[str], Place]
) -> Gathered:
    name, wanted, titles = _PROGRAMS[program]
    grids = open_grids(path)
    refuse_misheaded(grids, wanted, titles, telltales=(LABEL, "station"))
    if not (sheets := find_sheets(grids, wanted)):
        headers = listing(column.headers[0] for column in wanted.values() if column.required)
        tables = listing((f"'{title}'" for title in titles), "or")
        raise refusal(
            f"there is no table of forces from {name}",
            Place(str(path)),
            f"Export {tables}. It needs the headers {headers}.",
        )
    every = _without_repeats(forces.stations_of(sheets, wanted))
    assigned = assignments.assignments_in(grids if program == "etabs" else [])
    members, columns = forces.members_of(every), assignments.columns_among(assigned)
    absent = assignments.without_forces(members, columns)
    chosen, left_out = forces.chosen_stations(every, keys.combinations or [], place_of("combinations"))
    if keys.members:
        members, absent = _named(members, absent, keys.members, place_of("members"))
    rows, envelopes = forces.end_forces(
        chosen.filter(pl.col(ID).is_in(members[ID].implode())), assignments.lengths_of(members, columns)
    )
    rows = pl.concat([rows, forces.gaps(chosen, members)], how="diagonal")
    storeys = (
        drifts.storeys_from(grids, rows, keys.mx_sways_along, place_of("mx_sways_along")) if keys.mx_sways_along else []
    )
    rows, notices = with_sections(rows, assigned, grids)

    # The span of the stations stands in for the clear length only where the project file gives none.
    spanned = [axis for axis in AXES if not defaults.about(axis).has("lu")]
    rows = rows.with_columns(pl.col("lu").alias(f"lu_{axis}") for axis in spanned).drop("lu", CASE, MEMBER)
    notices = [
        *conversions.of_absent(absent[ID].to_list()),
        *conversions.of_forces(name, sheets, envelopes),
        *conversions.of_members(keys, grids, left_out, is_spanned=bool(spanned)),
        *notices,
    ]
    units = "us" if sheets[0].units["P"].lower() in ("kip", "lb") else "si"
    return Gathered(with_contradictions_marked(rechecked(rows)), storeys, notices, units)


def _named(
    members: pl.DataFrame, absent: pl.DataFrame, patterns: Sequence[str], place: Place
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Those that `members` names, of the members with forces and of those without. Each pattern must fit the former."""

    def among(*frames: pl.DataFrame) -> pl.Expr:
        names = pl.concat([frame[key] for frame in frames for key in (ID, LABEL)]).unique(maintain_order=True)
        found = forces.matching(names.to_list(), patterns, "member", place)
        return pl.col(ID).is_in(found) | pl.col(LABEL).is_in(found)

    return members.filter(among(members)), absent.filter(among(members, absent))


def _without_repeats(stations: pl.DataFrame) -> pl.DataFrame:
    """Design forces repeat a combination's element forces under its name with -1, -2 and so on, and stand for them."""
    if stations[SOURCE].n_unique() == 1:
        return stations
    designed = stations.select(ID, pl.col(CASE).str.extract(r"^(.*)-\d+$"), pl.col(SOURCE).alias("designed in"))
    joined = stations.join(designed.drop_nulls().unique([ID, CASE]), on=[ID, CASE], how="left", maintain_order="left")
    return joined.filter((pl.col("designed in") == pl.col(SOURCE)).fill_null(True)).drop("designed in")
