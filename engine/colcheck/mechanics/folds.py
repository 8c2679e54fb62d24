"""The least moment, where the reduction folds the design curve back on itself.

If the factor falls faster than the nominal axial load grows, as it can with a flange or with heavy compression bars,
several states carry the same design load P. Each has its own factor f, and is the nominal state at P / f. The design
moment grows with f, so the state wanted is the one with the least factor.
"""

from dataclasses import replace

import numpy as np

from colcheck.mechanics.arrays import Floats, Indices, per_row, take
from colcheck.mechanics.levels import solve_levels
from colcheck.mechanics.roots import find_root
from colcheck.mechanics.solution import Solution
from colcheck.mechanics.solver import Loads
from colcheck.mechanics.surface import Surface

_SCREEN_STEPS = 4
_CLEAR_RISE = 0.15
"""A curve is taken not to fold if its design load keeps this share of the nominal load's rise at every step."""
_SCAN = np.linspace(0, 1, 32, endpoint=False)
_AIM, _GREATEST_MISS = 2e-12, 1e-9


def take_least_moment(solution: Solution, loads: Loads) -> None:
    """Replaces each state found by the one with the least factor that carries the same load."""
    suspects = _suspects(solution, loads.P)
    if len(suspects) == 0:
        return
    factors = take(solution.materials.factors, suspects)
    least = per_row(np.minimum(factors.compression, factors.tension), len(suspects))
    trials = least[:, None] + (factors.factor(solution.far_bar_strain[suspects]) - least)[:, None] * _SCAN
    states, excess = _states_at(solution, loads, trials.ravel(), suspects.repeat(len(_SCAN)))
    excess, lost = excess.reshape(trials.shape), (np.isnan(states.value) & ~states.beyond).reshape(trials.shape)

    reached = excess <= _AIM
    folded = np.flatnonzero(reached.any(axis=1))
    rows, first = suspects[folded], reached[folded].argmax(axis=1)
    if len(rows):
        low, high = trials[folded, np.maximum(first - 1, 0)], trials[folded, first]
        factor = find_root(lambda f, some: _states_at(solution, loads, f, rows[some])[1], low, high, close_enough=_AIM)
        states, excess = _states_at(solution, loads, factor, rows)
        solution.replace_rows(rows, states)
        _forget(solution, rows[~(np.abs(excess) <= _GREATEST_MISS)])
    _forget(solution, suspects[lost.any(axis=1)])


def _suspects(solution: Solution, P: Floats) -> Indices:
    """The rows whose meridian comes anywhere near folding, at loads where that could matter."""
    factors = solution.materials.factors
    above_least = factors.factor(solution.far_bar_strain) > np.minimum(factors.compression, factors.tension)
    can_fold = P * (factors.tension - factors.compression) > 0
    suspect = np.zeros(len(P), dtype=bool)
    for block, sections in solution.rows.blocks(np.flatnonzero(above_least & can_fold)):
        materials, angle = take(solution.materials, block), solution.angle[block]
        meridian, factors = Surface(sections, materials).meridian(np.cos(angle), np.sin(angle)), materials.factors
        strains = [factors.strain_from + step * factors.strain_range for step in np.linspace(1, 0, _SCREEN_STEPS + 1)]
        states = [meridian.forces(meridian.share_at(strain)) for strain in strains]
        nominal = np.array([state.P for state in states])
        design = nominal * [factors.factor(state.far_bar_strain) for state in states]
        rises = np.diff(design, axis=0) > _CLEAR_RISE * np.diff(nominal, axis=0)
        suspect[block] = ~rises.all(axis=0)
    return np.flatnonzero(suspect)


def _states_at(solution: Solution, loads: Loads, factor: Floats, rows: Indices) -> tuple[Solution, Floats]:
    """The states that carry the load under a trial factor, and by how much the factor that each earns exceeds it."""
    materials = take(solution.materials, rows)
    nominal = Loads(loads.P[rows] / factor, loads.Mx[rows], loads.My[rows])
    states = solve_levels(solution.rows.take(rows), replace(materials, reduction=None), nominal)
    states.value[:] *= factor
    return states, materials.factors.factor(states.far_bar_strain) - factor


def _forget(solution: Solution, rows: Indices) -> None:
    solution.replace_rows(rows, Solution.unsolved(solution.rows.take(rows), solution.materials))
