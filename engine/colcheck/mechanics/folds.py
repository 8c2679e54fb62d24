"""The least moment, where the reduction folds the design curve back on itself.

If the factor falls faster than the nominal axial load grows, as it can with a flange or with heavy compression bars,
several states carry the same design load P. Each has its own factor f, and is the nominal state at P / f. The design
moment grows with f, so the state wanted is the one with the least factor.
"""

from dataclasses import replace

import numpy as np

from colcheck.mechanics.arrays import Flags, Floats, Indices, per_row, take
from colcheck.mechanics.levels import solve_levels
from colcheck.mechanics.roots import find_root
from colcheck.mechanics.solution import Solution
from colcheck.mechanics.solver import Loads
from colcheck.mechanics.surface import Surface

_SCREEN = np.linspace(1, 0, 5)
_CLEAR_RISE = 0.15
"""A curve is taken not to fold if its design load keeps this share of the nominal load's rise at every step."""
_SCAN = np.linspace(0, 1, 24, endpoint=False)
_AIM, _GREATEST_MISS = 2e-12, 1e-9


def take_least_moment(solution: Solution, loads: Loads) -> None:
    """Replaces each state found by the one with the least factor that carries the same load."""
    factors = solution.materials.factors
    least = per_row(np.minimum(factors.compression, factors.tension), len(solution.rows))
    found = factors.factor(solution.far_bar_strain)
    rows = np.flatnonzero((found > least) & (loads.P * (factors.tension - factors.compression) > 0))
    rows = rows[~_clearly_rises(solution, rows)]
    if len(rows) == 0:
        return
    # The factor earned grows with the factor tried, so no state has less than what the least factor earns.
    floor = least[rows] + np.nan_to_num(_states_at(solution, loads, least[rows], rows)[1])
    has_room = floor < found[rows] - _GREATEST_MISS
    _scan(solution, loads, rows[has_room], floor[has_room], found[rows][has_room])


def _clearly_rises(solution: Solution, rows: Indices) -> Flags:
    """Judged on the meridian of the state found, which stands for the design curve only in a plain section."""
    rises = np.zeros(len(solution.rows), dtype=bool)
    for block, sections in solution.rows.blocks(rows[solution.rows.are_plain[rows]]):
        materials, angle = take(solution.materials, block), solution.angle[block]
        meridian, factors = Surface(sections, materials).meridian(np.cos(angle), np.sin(angle)), materials.factors
        strains = [factors.strain_from + step * factors.strain_range for step in _SCREEN]
        states = [meridian.forces(meridian.share_at(strain)) for strain in strains]
        nominal = np.array([state.P for state in states])
        design = nominal * [factors.factor(state.far_bar_strain) for state in states]
        rises[block] = (np.diff(design, axis=0) > _CLEAR_RISE * np.diff(nominal, axis=0)).all(axis=0)
    return rises[rows]


def _scan(solution: Solution, loads: Loads, rows: Indices, floor: Floats, found: Floats) -> None:
    """Tries factors upwards from the floor, and closes in on the first that earns no more than itself."""
    trials = floor[:, None] + (found - floor)[:, None] * _SCAN
    states, excess = _states_at(solution, loads, trials.ravel(), rows.repeat(len(_SCAN)))
    reached = (excess <= _AIM).reshape(trials.shape)
    lost = (np.isnan(states.value) & ~states.beyond).reshape(trials.shape).any(axis=1)
    _forget(solution, rows[lost])

    folded = np.flatnonzero(reached.any(axis=1) & ~lost)
    if len(folded) == 0:
        return
    rows, first = rows[folded], reached[folded].argmax(axis=1)
    low, high = trials[folded, np.maximum(first - 1, 0)], trials[folded, first]
    factor = find_root(lambda f, some: _states_at(solution, loads, f, rows[some])[1], low, high, close_enough=_AIM)
    states, excess = _states_at(solution, loads, factor, rows)
    solution.replace_rows(rows, states)
    _forget(solution, rows[~(np.abs(excess) <= _GREATEST_MISS)])


def _states_at(solution: Solution, loads: Loads, factor: Floats, rows: Indices) -> tuple[Solution, Floats]:
    """The states that carry the load under a trial factor, and by how much the factor that each earns exceeds it."""
    materials = take(solution.materials, rows)
    nominal = Loads(loads.P[rows] / factor, loads.Mx[rows], loads.My[rows])
    states = solve_levels(solution.rows.take(rows), replace(materials, reduction=None), nominal)
    states.value[:] *= factor
    return states, materials.factors.factor(states.far_bar_strain) - factor


def _forget(solution: Solution, rows: Indices) -> None:
    solution.replace_rows(rows, Solution.unsolved(solution.rows.take(rows), solution.materials))
