"""Gathers what the drawings of a report show: the column, its loads, and slices of its design surface."""

import functools
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from colcheck import mechanics
from colcheck.evaluation.masks import holds_at
from colcheck.evaluation.results import scalar
from colcheck.evaluation.run import Run
from colcheck.inputs.keys import AXES
from colcheck.inputs.project import Load
from colcheck.language.expressions import Name
from colcheck.record.figures import Bar, Branch, ColumnSheet, Contour, Diagram, Effects, Figures, Hoops, LoadPoint
from colcheck.units import NUMBER


def column_sheet(run: Run, column: int) -> ColumnSheet:
    table, row = run.table, int(run.columns.governing_row[column])
    reinforced, storey = table.sections[table.section_of_row[row]], int(table.storey_of_column[column])
    section, ties, bars = reinforced.section, reinforced.ties, reinforced.section.bars
    hoops = ties and Hoops(
        is_spiral=reinforced.is_spiral, size=ties.size.name, diameter=ties.size.diameter, spacing=ties.spacing
    )
    return ColumnSheet(
        column=table.column_ids[column],
        storey=table.storey_ids[storey] if storey >= 0 else None,
        count=int(table.number("count", "", row) or 1),
        axes=_axes(run, row),
        shape=section.shape,
        rings=[ring.tolist() for ring in section.rings],
        diameter=section.diameter,
        bars=[Bar(x=x, y=y, diameter=diameter) for x, y, diameter in zip(bars.x, bars.y, bars.diameter, strict=True)],
        bar_description=reinforced.bars,
        hoops=hoops,
        fc=table.number("fc", "", row),
        fy=table.number("fy", "", row),
        lu_x=table.number("lu", "x", row),
        lu_y=table.number("lu", "y", row),
        cases=[_case(case) for case in run.cases_of(column)],
    )


def column_figures(run: Run, column: int, contour_rows: Sequence[int] = (), *, named_points: bool = True) -> Figures:
    rows = np.flatnonzero(run.table.column_of_row == column).tolist()
    return Figures(
        standard=run.rulebook.id,
        column=run.table.column_ids[column],
        loads=[_effects(run.table.names(row)[1], functools.partial(run.table.number, row=row)) for row in rows],
        diagrams=column_diagrams(run, column, named_points=named_points),
        load_points=[point for row in rows for point in _load_points(run, row)],
        contours=[contour for row in contour_rows if (contour := _contour(run, row))],
    )


def column_diagrams(run: Run, column: int, *, named_points: bool = True) -> list[Diagram]:
    """The P-M diagrams of a column; none where the run covers no strength, or the section is not fully known."""
    row = int(run.columns.governing_row[column])
    section = run.table.sections[run.table.section_of_row[row]].section
    if (materials := _materials(run, row)) is None:
        return []
    trace = mechanics.interaction_diagram if named_points else mechanics.interaction_sketch
    diagrams = []
    for axis in _axes(run, row):
        positive = trace(section, materials, axis, 1)
        negative = positive.mirrored() if section.is_symmetric else trace(section, materials, axis, -1)
        diagrams.append(
            Diagram(
                standard=run.rulebook.id,
                column=run.table.column_ids[column],
                axis=axis,
                symmetric=section.is_symmetric,
                positive=_branch(positive),
                negative=_branch(negative),
                axial_limit=_number(run, "axial_limit", "", row),
            )
        )
    return diagrams


def _axes(run: Run, row: int) -> list[mechanics.Axis]:
    return [axis for axis in AXES if run.table.number("checked", axis, row)]


def _case(case: Load) -> Effects:
    return _effects(case.name, lambda name, axis: case.values.get((name, axis)), case.kind)


def _effects(name: str, value_of: Callable[[str, str], float | None], kind: str | None = None) -> Effects:
    places = ("top", "bottom", "span")
    moments: dict[str, Any] = {f"M{axis}_{place}": value_of(f"M_{place}", axis) for axis in AXES for place in places}
    return Effects(name=name, kind=kind, P=value_of("P", ""), **moments)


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
    for axis in _axes(run, row) if "strength" in run.checks else ():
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
