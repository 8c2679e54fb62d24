"""The strength of sections by strain compatibility. Loads are one value for all rows, or one for each."""

import numpy as np
from numpy.typing import ArrayLike

from colcheck.mechanics.arrays import Floats, solving, take
from colcheck.mechanics.folds import take_least_moment
from colcheck.mechanics.levels import solve_levels
from colcheck.mechanics.materials import Materials
from colcheck.mechanics.overhangs import take_first_exit_of_levels
from colcheck.mechanics.rays import solve_rays
from colcheck.mechanics.rows import SectionRows
from colcheck.mechanics.solution import Solution
from colcheck.mechanics.solver import Loads
from colcheck.mechanics.surface import Surface


@solving()
def load_ratio(rows: SectionRows, materials: Materials, P: ArrayLike, Mx: ArrayLike, My: ArrayLike) -> Solution:
    """Demand over design resistance, along the ray from the origin through the load. No axial cap is applied."""
    return solve_rays(rows, materials, Loads.of(len(rows), P, Mx, My))


@solving()
def moment_resistance(rows: SectionRows, materials: Materials, P: ArrayLike, Mx: ArrayLike, My: ArrayLike) -> Solution:
    """The size of the design moment resisted at P, in the direction of (Mx, My). A zero moment has no direction: NaN.

    Near its axial limits an unsymmetrical section also needs a least moment, so a moment below this one is not
    always safe. `load_ratio` says whether a load is carried.
    """
    loads = Loads.of(len(rows), P, Mx, My)
    solution = solve_levels(rows, materials, loads)
    take_least_moment(solution, loads)
    take_first_exit_of_levels(solution, loads)
    return solution


@solving()
def squash_load(rows: SectionRows, materials: Materials) -> Floats:
    """The design resistance under uniform compression."""
    load = np.full(len(rows), np.nan)
    for block, sections in rows.blocks(np.flatnonzero(materials.are_sound(len(rows)))):
        surface = Surface(sections, take(materials, block))
        load[block] = surface.materials.factors.compression * surface.compression_pole().P
    return load
