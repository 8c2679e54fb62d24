"""Reads the export that an `[etabs]` or a `[sap2000]` table names, and states every conversion."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import polars as pl

from colcheck.diagnostics import Place, listing, refusal
from colcheck.inputs.entries import Entry
from colcheck.inputs.keys import AXES, ExportKeys
from colcheck.inputs.tables.cells import rechecked
from colcheck.inputs.tables.exports import drifts, forces
from colcheck.inputs.tables.exports.forces import CASE, MEMBER
from colcheck.inputs.tables.exports.sections import with_sections
from colcheck.inputs.tables.exports.sheets import Sheet, find_sheets
from colcheck.inputs.tables.fields import ID
from colcheck.inputs.tables.gathering import Gathered, open_grids
from colcheck.inputs.tables.joining import LABEL, with_contradictions_marked

_PROGRAMS = {
    "etabs": ("ETABS", forces.ETABS_FORCES, "'Design Forces - Columns' or 'Element Forces - Columns'"),
    "sap2000": ("SAP2000", forces.SAP2000_FORCES, "'Element Forces - Frames'"),
}
_MOST_NAMED = 12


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
    notices = [*_conversions(name, sheets, envelopes, left_out, is_spanned=bool(spanned)), *notices]
    if keys.members:
        notices.append(("not checked", f"Members of the export other than {listing(keys.members)}."))
    if keys.mx_sways_along:
        notices.append(
            (
                "assumption",
                f"Mx resists sway along global {keys.mx_sways_along} in every column. Each storey's drift over shear "
                "is that of its softest case in Story Drifts and Story Forces, whose P is positive in compression.",
            )
        )
    elif drifts.has_drifts(grids):
        notices.append(
            (
                "note",
                "The workbook's storey drifts were not used: say along which global axis Mx sways, with "
                "mx_sways_along.",
            )
        )
    units = "us" if sheets[0].units["P"].lower() in ("kip", "lb") else "si"
    return Gathered(with_contradictions_marked(rechecked(rows)), storeys, notices, units)


def _without_repeats(stations: pl.DataFrame) -> pl.DataFrame:
    """Design forces repeat the element forces of a combination under its name with -1, -2 and so on."""
    cases = stations.select("source", CASE).drop_nulls().unique()
    designed = {re.sub(r"-\d+$", "", case): source for source, case in cases.iter_rows() if re.search(r"-\d+$", case)}
    source_of_design = (
        pl.col(CASE).replace_strict(designed, default=None, return_dtype=pl.String) if designed else pl.lit(None)
    )
    return stations.filter(
        (source_of_design == pl.col("source")).fill_null(True)
        | ~pl.col(ID).is_in(stations.filter(pl.col("source").is_in(list(designed.values())))[ID].unique().implode())
    )


def _conversions(
    program: str, sheets: Sequence[Sheet], envelopes: Sequence[str], left_out: Sequence[str], *, is_spanned: bool
) -> list[tuple[Any, str]]:
    def some(names: Sequence[str]) -> str:
        return listing([*names[:_MOST_NAMED], *[f"{len(names) - _MOST_NAMED} more"] * (len(names) > _MOST_NAMED)])

    notices: list[tuple[Any, str]] = [
        (
            "note",
            f"Forces are from {each.name}: stations in {each.units['station']}, P in {each.units['P']}, M3 in "
            f"{each.units['Mx']} and M2 in {each.units['My']}, all converted to N and mm.",
        )
        for each in sheets
    ]
    notices += [
        (
            "note",
            f"{program} gives compression as negative, so the sign of P is reversed. P is the greatest compression "
            "along the member, or with none, the greatest tension.",
        ),
        (
            "assumption",
            f"M3 of {program} is Mx, which works on the depth h, and M2 is My. Both keep their signs, as values of the "
            "moment diagram; the first station is the bottom and the last the top. A peak between them counts as "
            "transverse load.",
        ),
    ]
    if is_spanned:
        notices.append(
            ("assumption", "The clear length lu is the span of the stations, unless a [[column]] table gives it.")
        )
    if envelopes:
        notices.append(
            (
                "assumption",
                f"The Max and Min rows of {some(envelopes)} are not concurrent. The worst pairing is taken: the "
                "largest end moments together in single curvature, under the greatest and under the least P.",
            )
        )
    if left_out:
        notices.append(("not checked", f"Cases of the export that `combinations` leaves out: {some(left_out)}."))
    return notices
