"""Sizes, concrete and bars from the section tables of an ETABS workbook."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import polars as pl

from colcheck.inputs.tables.cells import PROBLEM
from colcheck.inputs.tables.exports.diagrams import MEMBER
from colcheck.inputs.tables.exports.sheets import Wanted, find_sheets, one_table
from colcheck.inputs.tables.fields import STOREY
from colcheck.inputs.tables.grids import Grid
from colcheck.inputs.tables.joining import LABEL
from colcheck.units import LENGTH, NUMBER, STRESS


def _optional(*headers: str, dimension: Any = None) -> Wanted:
    return Wanted(headers, dimension, required=False)


_NAME, _MATERIAL = Wanted(("Name",)), Wanted(("Material",))
_RECTANGLES = {"name": _NAME, "material": _MATERIAL, "h": Wanted(("Depth",), LENGTH), "b": Wanted(("Width",), LENGTH)}
_CIRCLES = {"name": _NAME, "material": _MATERIAL, "diameter": Wanted(("Diameter",), LENGTH)}
_CONCRETES = {"name": _MATERIAL, "fc": Wanted(("Fc",), STRESS), "is lightweight": _optional("LtWtConc")}
_STEELS = {"name": _MATERIAL, "fy": Wanted(("Fy",), STRESS)}
_REINFORCING = {
    "name": _NAME,
    "size": Wanted(("Longitudinal Bar Size",)),
    "steel": _optional("Longitudinal Bar Material"),
    "configuration": _optional("Reinforcement Configuration"),
    "is designed": _optional("Is Designed?"),
    "cover": _optional("Clear Cover to Ties", dimension=LENGTH),
    "bars_b": _optional("Number Bars 3-Dir", dimension=NUMBER),
    "bars_h": _optional("Number Bars 2-Dir", dimension=NUMBER),
    "in a ring": _optional("Number Bars Circular", "Number of Bars", dimension=NUMBER),
    "corner size": _optional("Corner Bar Size"),
    "tie size": _optional("Tie Bar Size"),
    "tie spacing": _optional("Tie Bar Spacing", dimension=LENGTH),
}
_SCHEMA = {
    **dict.fromkeys(("b", "h", "diameter", "fc", "fy", "cover", "bars_b", "bars_h"), pl.Float64),
    **dict.fromkeys(("section", "bars", "ties", "section problem"), pl.String),
}


def with_sections(
    rows: pl.DataFrame, assigned: pl.DataFrame, grids: Sequence[Grid]
) -> tuple[pl.DataFrame, list[tuple[Any, str]]]:
    """The rows with what the workbook says of their sections, and notices of what was and was not taken from it."""
    if assigned.is_empty():
        return rows, []
    by_name, by_label = (
        assigned.select(*keys, "section").drop_nulls().unique(keys, keep="first")
        for keys in ([MEMBER], [STOREY, LABEL])
    )
    rows = rows.join(by_name, on=MEMBER, how="left", maintain_order="left")
    rows = rows.join(by_label, on=[STOREY, LABEL], how="left", maintain_order="left", suffix=" by label")
    rows = rows.with_columns(pl.coalesce("section", "section by label")).drop("section by label")

    library = _Library(grids)
    sections = pl.DataFrame(
        [library.describe(name) for name in rows["section"].drop_nulls().unique().sort()], schema=_SCHEMA
    )
    rows = rows.join(sections, on="section", how="left", maintain_order="left")
    rows = rows.with_columns(pl.coalesce(PROBLEM, "section problem")).drop("section", "section problem")
    taken = (
        "Sizes, concrete and bars are from the workbook unless a [[column]] table gives them: Depth is h, Width is b, "
        "3-Dir bars are bars_b and 2-Dir bars are bars_h."
    )
    return rows, [("note", taken), *library.notices]


class _Library:
    def __init__(self, grids: Sequence[Grid]) -> None:
        def by_name(wanted: dict[str, Wanted], titled: str = "") -> dict[str, dict[str, Any]]:
            # A steel tube or an L also has a depth and a width, so a title, if there is one, must fit.
            sheets = [each for each in find_sheets(grids, wanted) if titled in each.title.lower() or not each.title]
            return {row["name"]: row for row in one_table(sheets, wanted).iter_rows(named=True)}

        self._shapes = by_name(_CIRCLES, "concrete circle") | by_name(_RECTANGLES, "concrete rectangular")
        self._reinforcing, self._concretes = by_name(_REINFORCING), by_name(_CONCRETES)
        self._steels = by_name(_STEELS, "rebar")
        self.notices: list[tuple[Any, str]] = []

    def describe(self, name: str) -> dict[str, Any]:
        shape, reinforcing = self._shapes.get(name), self._reinforcing.get(name, {})
        if shape is None:
            self._warn(name, "is no concrete rectangle or circle of the workbook, so its size is not taken from there")
            return {"section": name}
        concrete, steel = (
            self._concretes.get(shape["material"], {}),
            self._steels.get(reinforcing.get("steel") or "", {}),
        )
        if (concrete.get("is lightweight") or "").lower() == "yes":
            self._warn(name, "is of lightweight concrete: give Ec, since the standards' formulas are for normal weight")
        problem = next(filter(None, (each.get(PROBLEM) for each in (shape, reinforcing, concrete, steel))), None)
        sizes = {key: shape.get(key) for key in ("b", "h", "diameter")}
        found = {"section": name, "section problem": problem, "fc": concrete.get("fc"), "fy": steel.get("fy"), **sizes}
        return found | (self._bars(name, reinforcing, is_circle=bool(sizes["diameter"])) if reinforcing else {})

    def _bars(self, name: str, given: Mapping[str, Any], *, is_circle: bool) -> dict[str, Any]:
        held: dict[str, Any] = {"cover": given["cover"]}
        if given["tie size"] and given["tie spacing"]:
            held["ties"] = f"{_size(given['tie size'])} @ {given['tie spacing']:.10g} mm"
        faces = {} if is_circle else {"bars_b": given["bars_b"], "bars_h": given["bars_h"]}
        count = given["in a ring"] if is_circle else all(faces.values()) and 2 * sum(faces.values()) - 4
        if (given["is designed"] or "").lower() == "yes":
            self._warn(name, "is marked as to be designed, so its bars are placeholders and were not read")
        elif not count or (given["configuration"] or "").lower() == ("rectangular" if is_circle else "circular"):
            self._warn(name, "has a pattern of bars that does not follow its outline, so they were not read")
        elif not is_circle and given["corner size"] not in (None, given["size"]):
            self._warn(
                name, "has corner bars of another size, so its bars were not read: list them in a [[column]] table"
            )
        else:
            return {"bars": f"{count:g}-{_size(given['size'])}", **faces, **held}
        return held

    def _warn(self, name: str, what: str) -> None:
        self.notices.append(("warning", f"Section '{name}' {what}."))


def _size(name: str) -> str:
    """ETABS names a metric bar by its diameter: "25" or "25d"."""
    metric = re.fullmatch(r"(\d+(?:\.\d+)?) ?(?:d|mm)?", name)
    return f"Ø{metric[1]}" if metric else name
