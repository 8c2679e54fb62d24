"""A record that is quick enough to follow typing: no trails, and P-M diagrams without their named points."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from colcheck import mechanics
from colcheck.evaluation.figures import _axes, _branch, _effects, _load_points, _materials, _number
from colcheck.evaluation.recording import build_record
from colcheck.evaluation.run import Run
from colcheck.inputs.project import Project
from colcheck.mechanics.arrays import solving
from colcheck.mechanics.diagrams import _Slice
from colcheck.record.document import Record
from colcheck.record.figures import Diagram, Figures

# One call to the solver costs much the same for any number of rays. Searching for named points takes dozens of calls.
_RAYS = 160


def preview_record(project: Project, runs: Sequence[Run]) -> Record:
    figures = [_figures(run, column) for run in runs for column in np.flatnonzero(run.is_shown).tolist()]
    return build_record(project, runs, lambda _: []).model_copy(update={"figures": figures})


def _figures(run: Run, column: int) -> Figures:
    table = run.table
    rows = np.flatnonzero(table.column_of_row == column).tolist()
    return Figures(
        standard=run.rulebook.id,
        column=table.column_ids[column],
        loads=[_effects(table.names(row)[1], partial(table.number, row=row)) for row in rows],
        diagrams=list(_diagrams(run, column)),
        load_points=[point for row in rows for point in _load_points(run, row)],
        contours=[],
    )


def _diagrams(run: Run, column: int) -> Iterator[Diagram]:
    row = int(run.columns.governing_row[column])
    section = run.table.sections[run.table.section_of_row[row]].section
    if (materials := _materials(run, row)) is None:
        return
    for axis in _axes(run, row):
        positive = _outline(section, materials, axis, 1)
        negative = positive.mirrored() if section.is_symmetric else _outline(section, materials, axis, -1)
        yield Diagram(
            standard=run.rulebook.id,
            column=run.table.column_ids[column],
            axis=axis,
            symmetric=section.is_symmetric,
            positive=_branch(positive),
            negative=_branch(negative),
            axial_limit=_number(run, "axial_limit", "", row),
        )


@solving()
def _outline(
    section: mechanics.Section, materials: mechanics.Materials, axis: mechanics.Axis, sense: int
) -> mechanics.Diagram:
    rays = _Slice(section, materials, axis, lever=sense * section.depth(axis) / 4)
    tension, squash = rays.ends()
    P, M = rays.points(np.linspace(tension, squash, _RAYS))
    found = np.isfinite(P)
    return mechanics.Diagram(P[found], M[found], points={})
