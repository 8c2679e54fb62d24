"""Gathers what the drawings of a report show: the column, its loads, and slices of its design surface."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from colcheck import mechanics
from colcheck.evaluation.masks import holds_at
from colcheck.evaluation.results import scalar
from colcheck.evaluation.run import Run
from colcheck.inputs.keys import AXES
from colcheck.inputs.project import Column, Load
from colcheck.language.expressions import Name
from colcheck.record.figures import Bar, Branch, ColumnSheet, Contour, Diagram, Effects, Figures, Hoops, LoadPoint
from colcheck.units import NUMBER


def column_sheet(column: Column) -> ColumnSheet:
    reinforced, section = column.reinforced, column.reinforced.section
    ties, bars = reinforced.ties, section.bars
    hoops = ties and Hoops(
        is_spiral=reinforced.is_spiral, size=ties.size.name, diameter=ties.size.diameter, spacing=ties.spacing
    )
    return ColumnSheet(
        column=column.id,
        storey=column.keys.storey,
        count=column.keys.count,
        axes=[axis for axis in AXES if axis in column.keys.axes],
        shape=section.shape,
        rings=[ring.tolist() for ring in section.rings],
        diameter=section.diameter,
        bars=[Bar(x=x, y=y, diameter=diameter) for x, y, diameter in zip(bars.x, bars.y, bars.diameter, strict=True)],
        bar_description=reinforced.bars,
        hoops=hoops,
        fc=column.keys.fc,
        fy=column.keys.fy,
        lu_x=column.members["x"].lu,
        lu_y=column.members["y"].lu,
        cases=[_effects(case) for case in column.cases],
    )


def column_figures(run: Run, column: int, contour_rows: Sequence[int]) -> Figures:
    rows = np.flatnonzero(run.table.column_of_row == column).tolist()
    return Figures(
        standard=run.rulebook.id,
        column=run.table.column_ids[column],
        loads=[_effects(load) for load in run.project.columns[column].loads],
        diagrams=column_diagrams(run, column),
        load_points=[point for row in rows for point in _load_points(run, row)],
        contours=[contour for row in contour_rows if (contour := _contour(run, row))],
    )


def column_diagrams(run: Run, column: int) -> list[Diagram]:
    """The P-M diagrams of a column; none where the run covers no strength, or the section is not fully known."""
    row = int(run.columns.governing_row[column])
    section = run.table.sections[run.table.section_of_row[row]].section
    if (materials := _materials(run, row)) is None:
        return []
    return [
        Diagram(
            standard=run.rulebook.id,
            column=run.table.column_ids[column],
            axis=axis,
            symmetric=section.is_symmetric,
            positive=_branch(mechanics.interaction_diagram(section, materials, axis, 1)),
            negative=_branch(mechanics.interaction_diagram(section, materials, axis, -1)),
            axial_limit=_number(run, "axial_limit", "", row),
        )
        for axis in AXES
        if run.table.axes_of_column[axis][column]
    ]


def _effects(load: Load) -> Effects:
    moments: dict[str, Any] = {
        f"M{axis}_{place}": load.values.get((f"M_{place}", axis))
        for axis in AXES
        for place in ("top", "bottom", "span")
    }
    return Effects(name=load.name, kind=load.kind or None, P=load.values.get(("P", "")), **moments)


def _number(run: Run, name: str, axis: str, row: int) -> float | None:
    if name != "P" and not run.rulebook.defines(name):
        return None
    value = scalar(run.evaluator.about(axis).lookup(Name(name)), NUMBER, row)
    return value if isinstance(value, float) else None


def _materials(run: Run, row: int) -> mechanics.Materials | None:
    if "strength" not in run.checks or not len(run.table.sections[run.table.section_of_row[row]].section.bars):
        return None
    recipe = run.evaluator.about("").lookup(Name("design_section"))
    return None if holds_at(recipe.gap, row) else recipe.data.build(row)


def _branch(diagram: mechanics.Diagram) -> Branch:
    return Branch(curve=list(zip(diagram.P.tolist(), diagram.M.tolist(), strict=True)), points=diagram.points)


def _load_points(run: Run, row: int) -> Iterator[LoadPoint]:
    table = run.table
    for axis in (
        axis for axis in AXES if "strength" in run.checks and table.axes_of_column[axis][table.column_of_row[row]]
    ):
        axial, first_order, design, sense = (
            _number(run, name, axis, row) for name in ("P", "first_order_moment", "design_moment", "sense")
        )
        if axial is not None and first_order is not None:
            yield LoadPoint(
                load=table.load_names[table.load_of_row[row]],
                axis=axis,
                P=axial,
                first_order=(sense or 1) * first_order,
                design=None if design is None else (sense or 1) * design,
            )


def _contour(run: Run, row: int) -> Contour | None:
    is_biaxial = any(outcome.axis == "xy" and outcome.rows[row] for outcome in run.outcomes)
    if not is_biaxial or (materials := _materials(run, row)) is None or (axial := _number(run, "P", "", row)) is None:
        return None
    section = run.table.sections[run.table.section_of_row[row]].section
    about_x, about_y = mechanics.moment_contour(section, materials, axial)
    demand_x, demand_y = (_number(run, name, "", row) for name in ("biaxial_Mx", "biaxial_My"))
    return Contour(
        load=run.table.load_names[run.table.load_of_row[row]],
        P=axial,
        curve=list(zip(about_x.tolist(), about_y.tolist(), strict=True)),
        demand=None if demand_x is None or demand_y is None else (demand_x, demand_y),
    )
