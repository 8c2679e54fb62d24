"""Runs the searches over blocks of rows, and accepts an answer only if it is in equilibrium with the load."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from colcheck.mechanics.arrays import Flags, Floats, Indices, take
from colcheck.mechanics.materials import Materials
from colcheck.mechanics.rows import SectionRows
from colcheck.mechanics.searches import Trial, by_brackets, by_newton, in_plane
from colcheck.mechanics.solution import Solution
from colcheck.mechanics.surface import Surface
from colcheck.mechanics.targets import Ray, Target

_GREATEST_MISS = 2e-11


@dataclass(frozen=True)
class Loads:
    P: Floats
    Mx: Floats
    My: Floats

    @classmethod
    def of(cls, count: int, *values: object) -> Self:
        return cls(*(np.broadcast_to(np.asarray(value, dtype=np.float64), (count,)).copy() for value in values))

    @property
    def are_finite(self) -> Flags:
        finite: Flags = np.isfinite(self.P) & np.isfinite(self.Mx) & np.isfinite(self.My)
        return finite

    @property
    def have_moment(self) -> Flags:
        bent: Flags = (self.Mx != 0) | (self.My != 0)
        return bent


def solve(rows: SectionRows, materials: Materials, line: type[Target], loads: Loads, wanted: Flags) -> Solution:
    """Each search takes the rows that the one before left, gathered afresh so that its blocks are full."""
    solution = Solution.unsolved(rows, materials)
    uniaxial = (loads.Mx == 0) | (loads.My == 0)
    for search, suits in ((in_plane, uniaxial), (by_newton, True), (by_brackets, True)):
        for block, sections in rows.blocks(np.flatnonzero(wanted & suits & np.isnan(solution.value))):
            surface = Surface(sections, take(materials, block))
            target = line.through(surface, loads.P[block], loads.Mx[block], loads.My[block])
            _accept(solution, block, surface, target, *search(surface, target))
    return solution


def solve_rays(rows: SectionRows, materials: Materials, loads: Loads) -> Solution:
    sound = loads.are_finite & materials.are_sound(len(rows))
    loaded = (loads.P != 0) | loads.have_moment
    solution = solve(rows, materials, Ray, loads, sound & loaded)
    solution.value[sound & ~loaded] = 0.0
    return solution


def _accept(solution: Solution, block: Indices, surface: Surface, target: Target, turn: Floats, share: Floats) -> None:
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
