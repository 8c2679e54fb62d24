"""Storey loads and drifts from an ETABS workbook, for the stability index."""

import re
from collections.abc import Sequence
from typing import Any

import polars as pl

from colcheck.diagnostics import ColcheckError, Diagnostic, Place, refusal
from colcheck.inputs.tables.cells import PROBLEM
from colcheck.inputs.tables.exports.diagrams import CASE
from colcheck.inputs.tables.exports.sheets import Wanted, find_sheets, one_table, refuse_misheaded
from colcheck.inputs.tables.fields import LOAD, STOREY, fields
from colcheck.inputs.tables.grids import Grid
from colcheck.units import FORCE, NUMBER

_NAMES = {STOREY: Wanted(("Story",)), CASE: Wanted(("Output Case", "Load Case/Combo"))}
_FORCES = {**_NAMES, "P": Wanted(("P",), FORCE), "X": Wanted(("VX",), FORCE), "Y": Wanted(("VY",), FORCE)}
_DRIFTS = {**_NAMES, "direction": Wanted(("Direction",)), "drift": Wanted(("Drift",), NUMBER)}

# Under less than this share of the storey's greatest shear, drift may come from gravity or twist.
_LEAST_TELLING_SHEAR = 0.5


def has_drifts(grids: Sequence[Grid]) -> bool:
    return any(
        "storydrifts" in re.sub(r"\W", "", cell).lower() for grid in grids for row in grid.head[:1] for cell in row
    )


def storeys_from(grids: Sequence[Grid], rows: pl.DataFrame, mx_sways_along: str, place: Place) -> list[dict[str, Any]]:
    """Only drift over shear matters, so every load takes that of the storey's softest case in each direction."""
    forces, drifts = (
        _cases(grids, wanted, name, place) for wanted, name in ((_FORCES, "Story Forces"), (_DRIFTS, "Story Drifts"))
    )
    forces = forces.group_by(STOREY, CASE).agg(pl.col("P").max(), pl.col("X", "Y").abs().max())
    weights = {(storey, case): weight for storey, case, weight in forces.select(STOREY, CASE, "P").iter_rows()}
    directions = {"x": mx_sways_along, "y": "Y" if mx_sways_along == "X" else "X"}
    softest = {axis: _softest(forces, drifts, direction) for axis, direction in directions.items()}

    tables = []
    for (storey,), its_rows in rows.drop_nulls([STOREY, CASE, "lu"]).group_by(STOREY, maintain_order=True):
        # The table gives drift over height, so whichever height is taken cancels out of the index.
        height = float(its_rows.select(pl.col("lu").max()).item())
        sway: dict[str, float] = {}
        for axis in (axis for axis in directions if storey in softest[axis]):
            shear, ratio = softest[axis][storey]
            sway |= {f"shear_{axis}": shear, f"drift_{axis}": ratio * height}
        loads = []
        for name, case in its_rows.select(LOAD, CASE).unique(maintain_order=True).iter_rows():
            weight = weights.get((storey, case), weights.get((storey, re.sub(r"-\d+$", "", case))))
            values = sway | ({} if weight is None else {"sum_P": weight})
            loads.append({"name": name, **{key: fields()[key].in_a_file(value) for key, value in values.items()}})
        tables.append({"id": storey, "height": fields()["height"].in_a_file(height), "load": loads})
    return tables


def _cases(grids: Sequence[Grid], wanted: dict[str, Wanted], name: str, place: Place) -> pl.DataFrame:
    refuse_misheaded(grids, wanted, [name])
    if not (sheets := find_sheets(grids, wanted)):
        raise refusal(f"mx_sways_along needs the table '{name}', which is not in the workbook", place, "Export it too.")
    rows = one_table(sheets, wanted)
    if problems := rows[PROBLEM].drop_nulls().to_list():
        raise ColcheckError(*map(Diagnostic, problems))
    return rows.with_columns(pl.col(CASE).str.replace(r" (Max|Min)$", ""))


def _softest(forces: pl.DataFrame, drifts: pl.DataFrame, direction: str) -> dict[str, tuple[float, float]]:
    along = (
        drifts.filter(pl.col("direction").str.to_uppercase() == direction)
        .group_by(STOREY, CASE)
        .agg(pl.col("drift").abs().max())
    )
    shear = pl.col(direction)
    is_telling = (
        (shear >= _LEAST_TELLING_SHEAR * shear.max().over(STOREY)) & (shear > 1e-3 * pl.col("P").abs()) & (shear > 0)
    )
    cases = forces.join(along, on=[STOREY, CASE]).filter(is_telling).sort(pl.col("drift") / shear, direction)
    return {storey: (size, ratio) for storey, size, ratio in cases.select(STOREY, direction, "drift").iter_rows()}
