"""Reads the export that an `[etabs]` or a `[sap2000]` table names."""

from collections.abc import Callable
from pathlib import Path

import polars as pl

from colcheck.diagnostics import Place, listing, refusal
from colcheck.inputs.entries import Entry
from colcheck.inputs.keys import AXES, ExportKeys
from colcheck.inputs.tables.cells import SOURCE, rechecked
from colcheck.inputs.tables.exports import conversions, drifts, forces
from colcheck.inputs.tables.exports.forces import CASE, MEMBER
from colcheck.inputs.tables.exports.sections import with_sections
from colcheck.inputs.tables.exports.sheets import find_sheets
from colcheck.inputs.tables.fields import ID
from colcheck.inputs.tables.gathering import Gathered, open_grids
from colcheck.inputs.tables.joining import LABEL, with_contradictions_marked

_PROGRAMS = {
    "etabs": ("ETABS", forces.ETABS_FORCES, "'Design Forces - Columns' or 'Element Forces - Columns'"),
    "sap2000": ("SAP2000", forces.SAP2000_FORCES, "'Element Forces - Frames'"),
}


def gather_export(
    program: str, path: Path, keys: ExportKeys, defaults: Entry, place_of: Callable[[str], Place]
) -> Gathered:
    name, wanted, titles = _PROGRAMS[program]
    grids = open_grids(path)
    if not (sheets := find_sheets(grids, wanted)):
        headers = listing(column.headers[0] for column in wanted.values() if column.required)
        raise refusal(
            f"there is no table of forces from {name}",
            Place(str(path)),
            f"Export {titles}. It needs the headers {headers}.",
        )
    every = _without_repeats(forces.stations_of(sheets, wanted))
    if keys.members:
        names = every.select(pl.concat([pl.col(ID), pl.col(LABEL)]).unique(maintain_order=True)).to_series().to_list()
        members = forces.matching(names, keys.members, "member", place_of("members"))
        every = every.filter(pl.col(ID).is_in(members) | pl.col(LABEL).is_in(members))
    chosen, left_out = forces.chosen_stations(every, keys.combinations or [], place_of("combinations"))
    rows, envelopes = forces.end_forces(chosen, every)
    storeys = (
        drifts.storeys_from(grids, rows, keys.mx_sways_along, place_of("mx_sways_along")) if keys.mx_sways_along else []
    )
    rows, notices = with_sections(rows, grids) if program == "etabs" else (rows, [])

    # The span of the stations stands in for the clear length only where the project file gives none.
    spanned = [axis for axis in AXES if not defaults.about(axis).has("lu")]
    rows = rows.with_columns(pl.col("lu").alias(f"lu_{axis}") for axis in spanned).drop("lu", CASE, MEMBER)
    notices = [
        *conversions.of_forces(name, sheets, envelopes),
        *conversions.of_members(keys, grids, left_out, is_spanned=bool(spanned)),
        *notices,
    ]
    units = "us" if sheets[0].units["P"].lower() in ("kip", "lb") else "si"
    return Gathered(with_contradictions_marked(rechecked(rows)), storeys, notices, units)


def _without_repeats(stations: pl.DataFrame) -> pl.DataFrame:
    """Design forces repeat a combination's element forces under its name with -1, -2 and so on, and stand for them."""
    if stations[SOURCE].n_unique() == 1:
        return stations
    designed = stations.select(ID, pl.col(CASE).str.extract(r"^(.*)-\d+$"), pl.col(SOURCE).alias("designed in"))
    joined = stations.join(designed.drop_nulls().unique([ID, CASE]), on=[ID, CASE], how="left", maintain_order="left")
    return joined.filter((pl.col("designed in") == pl.col(SOURCE)).fill_null(True)).drop("designed in")
