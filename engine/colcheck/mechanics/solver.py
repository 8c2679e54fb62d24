"""Runs the searches over blocks of rows, and accepts an answer only if it is in equilibrium with the load."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from colcheck.mechanics.arrays import Flags, Floats, Indices, per_row, take
from colcheck.mechanics.materials import Materials
from colcheck.mechanics.rows import SectionRows
from colcheck.mechanics.searches import Trial, by_brackets, by_newton, in_plane
from colcheck.mechanics.solution import Solution
from colcheck.mechanics.surface import Surface
from colcheck.mechanics.targets import Target

_GREATEST_MISS = 2e-11


@dataclass(frozen=True)
class Loads:
    P: Floats
    Mx: Floats
    My: Floats

    @classmethod
    def of(cls, count: int, P: ArrayLike, Mx: ArrayLike, My: ArrayLike) -> Self:
        return cls(per_row(P, count), per_row(Mx, count), per_row(My, count))

    @property
    def are_finite(self) -> Flags:
        finite: Flags = np.isfinite(self.P) & np.isfinite(self.Mx) & np.isfinite(self.My)
        return finite

    @property
    def have_moment(self) -> Flags:
        bent: Flags = (self.Mx != 0) | (self.My != 0)
        return bent

    @property
    def are_uniaxial(self) -> Flags:
        uniaxial: Flags = (self.Mx == 0) | (self.My == 0)
        return uniaxial


def solve(rows: SectionRows, materials: Materials, line: type[Target], loads: Loads, wanted: Flags) -> Solution:
    """Each search takes the rows that the one before left, gathered afresh so that its blocks are full."""
    solution = Solution.unsolved(rows, materials)
    for search, suits in ((in_plane, loads.are_uniaxial), (by_newton, True), (by_brackets, True)):
        left = np.flatnonzero(wanted & suits & np.isnan(solution.value))
        for block, surface, target in blocks_with_targets(solution, line, loads, left):
            accept(solution, block, surface, target, *search(surface, target))
    return solution


def blocks_with_targets(
    solution: Solution, line: type[Target], loads: Loads, rows: Indices
) -> Iterator[tuple[Indices, Surface, Target]]:
    for block, sections in solution.rows.blocks(rows):
        surface = Surface(sections, take(solution.materials, block))
        yield block, surface, line.through(surface, loads.P[block], loads.Mx[block], loads.My[block])


def accept(solution: Solution, block: Indices, surface: Surface, target: Target, turn: Floats, share: Floats) -> None:
    """Works out the forces afresh, and records the rows where they meet the target."""
    trial = Trial.at(surface, target, turn)
    forces = trial.meridian.forces(share)
    factor = surface.materials.factors.factor(forces.far_bar_strain)
    value = trial.target.value(forces, factor)
    miss = np.maximum(np.abs(trial.target.along(forces)), np.abs(trial.target.across(forces)))
    good = (miss <= _GREATEST_MISS) & np.isfinite(value)
    rows = block[good]
    solution.value[rows] = value[good]
    solution.angle[rows] = np.arctan2(trial.meridian.sin, trial.meridian.cos)[good]
    solution.compressed_share[rows] = share[good]
    solution.far_bar_strain[rows] = forces.far_bar_strain[good]
