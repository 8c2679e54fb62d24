"""The procedures that hand a clause's parameters to the section mechanics."""

import functools
import itertools
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from colcheck import mechanics
from colcheck.diagnostics import refusal
from colcheck.evaluation.masks import Mask, as_mask, both, outside, spread
from colcheck.evaluation.values import GAPS, Marks, Sign, Value, data_at, mark, marked, merged
from colcheck.inputs.table import Flags, Floats, Indices, Table

StateOfRow = Callable[[int], mechanics.SectionState | None]

_LAWS: dict[str, Callable[..., Any]] = {
    "stress_block": mechanics.StressBlock,
    "parabola_rectangle": mechanics.ParabolaRectangle,
    "strength_reduction": functools.partial(mechanics.Reduction, strain_from=0.0, strain_to=0.0),
}
MATERIAL_PROCEDURES = (*_LAWS, "reinforced_section")


@dataclass(frozen=True)
class Recipe:
    """A material law with parameters for every row, some of which may be in doubt."""

    procedure: str
    parameters: Mapping[str, Any]

    def build(self, rows: Indices | int) -> Any:
        parts = {
            name: value.build(rows) if isinstance(value, Recipe) else data_at(value, rows)
            for name, value in self.parameters.items()
        }
        if self.procedure in _LAWS:
            return _LAWS[self.procedure](**parts)
        displace = as_mask(parts.pop("displace"))
        if not isinstance(displace, bool):
            raise refusal("reinforced_section: 'displace' must be the same for all columns")
        return mechanics.Materials(**parts, displace_concrete=displace)


def describe_material(procedure: str, arguments: Mapping[str, Value], clause: str) -> Value:
    marks = merged(*(value.marks for value in arguments.values()))
    for name, value in arguments.items():
        if getattr(value.data, "dtype", None) == np.float64:
            impossible = both(as_mask(value.data <= 0), outside(value.gap))
            marks = merged(marks, mark(Sign.DOUBTFUL, f"{name} must be above zero", clause, impossible))
    return Value(Recipe(procedure, {name: value.data for name, value in arguments.items()}), marks)


@dataclass(frozen=True)
class _Trial:
    """One solution, for those of the rows that needed it."""

    rows: Indices
    solution: mechanics.Solution


def solve_section(
    procedure: str, arguments: Mapping[str, Value], table: Table, axis: str, clause: str, needed: Mask
) -> tuple[Value, StateOfRow | None]:
    no_bars = mark(Sign.MISSING, "bars", rows=as_mask(np.isnan(table.read("As", ""))))
    checked = table.is_checked_about(axis) if axis else table.is_checked_about("x") & table.is_checked_about("y")
    unchecked = mark(Sign.INAPPLICABLE, "a resistance about this axis", rows=as_mask(~checked))
    marks = merged(*(value.marks for value in arguments.values()), no_bars)
    if procedure != "squash_load":
        marks = merged(marks, unchecked)
    if (needed := both(needed, outside(marked(marks, *GAPS)))) is False:
        return Value(np.float64(np.nan), marks), None
    job = _Job(table, arguments["section"].data, spread(needed, len(table)))
    if procedure == "squash_load":
        return Value(job.squash_load(), marks), None

    data = {name: value.data for name, value in arguments.items()}
    is_ratio = procedure.endswith("ratio")
    solver = mechanics.load_ratio if is_ratio else mechanics.moment_resistance
    trials = job.run(solver, data["P"], _moments(procedure, data, axis))
    value, governing, more_marks = _worst(trials, len(table), clause, greatest=is_ratio)

    def state(row: int) -> mechanics.SectionState | None:
        trial = trials[int(governing[row])]
        return trial.solution.state(int(np.searchsorted(trial.rows, row)))

    return Value(value, merged(marks, more_marks)), state


def _moments(procedure: str, data: Mapping[str, Any], axis: str) -> list[tuple[Any, Any]]:
    """Every (Mx, My) that the section must be tried under."""
    if procedure.startswith("biaxial"):
        about_x, about_y = ([data[key] for key in (name, f"{name}_other") if key in data] for name in ("Mx", "My"))
        return list(itertools.product(about_x, about_y))
    if procedure == "load_ratio":
        moments = [data[key] for key in ("M", "M_other") if key in data]
    else:
        sense = data.get("sense", 0.0)
        moments = [np.where(sense < 0, -1.0, 1.0), np.where(sense > 0, 1.0, -1.0)]
    return [(moment, 0.0) if axis == "x" else (0.0, moment) for moment in moments]


@dataclass(frozen=True)
class _Job:
    table: Table
    recipe: Recipe
    needed: Flags

    def squash_load(self) -> Floats:
        rows, loads = np.flatnonzero(self.needed), np.full(len(self.table), np.nan)
        loads[rows] = mechanics.squash_load(self.table.section_rows.take(rows), self.recipe.build(rows))
        return loads

    def run(
        self, solver: Callable[..., mechanics.Solution], axial: Any, moments: list[tuple[Any, Any]]
    ) -> list[_Trial]:
        """Solves under each pair of moments, passing over rows on which an earlier pair says as much."""
        symmetric = self.table.read("symmetric", "") == 1
        trials = []
        for position, (mx, my) in enumerate(moments):
            wanted = self.needed
            for tried_x, tried_y in moments[:position]:
                within = symmetric & (abs(mx) <= abs(tried_x)) & (abs(my) <= abs(tried_y))
                wanted = wanted & ~(within | ((mx == tried_x) & (my == tried_y)))
            if len(rows := np.flatnonzero(wanted)):
                loads = (np.broadcast_to(data_at(load, rows), rows.shape) for load in (axial, mx, my))
                trials.append(_Trial(rows, solver(self.table.section_rows.take(rows), self.recipe.build(rows), *loads)))
        return trials


def _worst(trials: list[_Trial], size: int, clause: str, *, greatest: bool) -> tuple[Floats, Indices, Marks]:
    """The worst value of each row, the trial that gave it, and marks for rows on which any trial gave none."""
    value, governing = np.full(size, np.nan), np.zeros(size, dtype=np.intp)
    beyond, unsolved = np.zeros(size, dtype=np.bool_), np.zeros(size, dtype=np.bool_)
    for position, trial in enumerate(trials):
        found, so_far = trial.solution.value, value[trial.rows]
        worse = np.isnan(so_far) | (found > so_far if greatest else found < so_far)
        value[trial.rows[worse]], governing[trial.rows[worse]] = found[worse], position
        beyond[trial.rows] |= trial.solution.beyond
        unsolved[trial.rows] |= ~np.isfinite(found) & ~trial.solution.beyond
    marks = merged(
        mark(Sign.INAPPLICABLE, "a moment resistance at this axial load", clause, as_mask(beyond)),
        mark(Sign.DOUBTFUL, "the section solver did not converge", clause, as_mask(unsolved)),
    )
    return value, governing, marks
