"""Three ways to find where a line meets the failure surface, from the quickest to the surest.

Each returns a turn of the meridian and a compressed share for every row. They only propose: the caller checks.
A turn is the tangent of half the angle from the target's compass, which spares the sines and cosines.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from colcheck.mechanics.arrays import Floats, Indices, clamp, take
from colcheck.mechanics.roots import find_root
from colcheck.mechanics.surface import Meridian, Surface
from colcheck.mechanics.targets import Target

_AIM = 1e-12
"""The miss at which a search stops."""
_ROUGHLY = 0.1
"""The miss at which Newton's method takes over, as a share of the miss at the nearer pole."""
_NEWTON_STEPS = 16
_NUDGE = 1e-7
_LONGEST_TURN = 0.2
_QUARTER_TURN = 0.9999


@dataclass(frozen=True)
class Trial:
    """One meridian, and the target as seen from it."""

    meridian: Meridian
    target: Target

    @classmethod
    def at(cls, surface: Surface, target: Target, turn: Floats | None = None) -> Self:
        if turn is not None:
            cos_half_squared = 1 / (1 + turn * turn)
            target = target.turned(cos=2 * cos_half_squared - 1, sin=2 * turn * cos_half_squared)
        x, y = target.compass.ahead.x, target.compass.ahead.y
        length = np.sqrt(x * x + y * y)
        return cls(surface.meridian(x / length, y / length), target)

    def miss(self, share: Floats) -> Floats:
        forces = self.meridian.forces(share)
        return np.array([self.target.along(forces), self.target.across(forces)])


def in_plane(surface: Surface, target: Target) -> tuple[Floats, Floats]:
    """Without turning: enough for a section that is symmetric about the plane of bending."""
    share = _level_with_target(surface, Trial.at(surface, target))
    return np.zeros_like(share), share


def by_newton(surface: Surface, target: Target) -> tuple[Floats, Floats]:
    return newton_from(surface, target, _level_with_target(surface, Trial.at(surface, target), _ROUGHLY))


def newton_from(surface: Surface, target: Target, share: Floats) -> tuple[Floats, Floats]:
    """Newton's method on both unknowns, with slopes by differences. A step that misses by more is halved."""
    trial = Trial.at(surface, target)
    point = np.array([np.zeros_like(share), share])
    found = np.full_like(point, np.nan)
    rows, step, least_error = np.arange(len(share)), np.zeros_like(point), np.full_like(share, np.inf)

    for _ in range(_NEWTON_STEPS):
        miss = trial.miss(point[1])
        error = np.abs(miss).max(axis=0)
        found[:, rows] = point
        if not (error > _AIM).any():
            break
        proposed = _newton_step(surface, target, trial, point, miss)
        improved = (error < least_error) & np.isfinite(proposed).all(axis=0)
        origin = np.where(improved, point, point - step)
        step = np.where(improved, proposed, step / 2)
        point, least_error = origin + step, np.where(improved, error, least_error)

        going = np.flatnonzero((error > _AIM) & np.isfinite(least_error))
        if len(going) == 0:
            break
        if len(going) < len(rows):
            rows, point, step, least_error = rows[going], point[:, going], step[:, going], least_error[going]
            surface, target = take(surface, going), take(target, going)
        trial = Trial.at(surface, target, point[0])
    return found[0], found[1]


def by_brackets(surface: Surface, target: Target) -> tuple[Floats, Floats]:
    """One bracketed search within another. Flat faces, edges and corners of the surface do not trouble it."""

    def across(turn: Floats, rows: Indices) -> Floats:
        some = take(surface, rows)
        trial = Trial.at(some, take(target, rows), turn)
        return trial.target.across(trial.meridian.forces(_level_with_target(some, trial)))

    limit = np.full(len(target.P), _QUARTER_TURN)
    turn = find_root(across, -limit, limit, close_enough=_AIM)
    return turn, _level_with_target(surface, Trial.at(surface, target, turn))


def _level_with_target(surface: Surface, trial: Trial, roughly: float = 0.0) -> Floats:
    """The compressed share at which the trial's meridian passes the target."""
    low, high = trial.target.along(surface.tension_pole()), trial.target.along(surface.compression_pole())
    held = np.arange(len(low))
    shares, misses = np.full((2, len(low)), 0.5)

    def along(share: Floats, rows: Indices) -> Floats:
        nonlocal trial, held
        if len(rows) < len(held) / 2:  # until then, carrying settled rows costs less than dropping them
            trial, held = take(trial, np.searchsorted(held, rows)), rows
        shares[rows] = share
        misses[held] = trial.target.along(trial.meridian.forces(shares[held]))
        return np.asarray(misses[rows])

    close_enough = np.maximum(roughly * np.minimum(-low, high), _AIM / 4)
    return find_root(along, np.zeros_like(low), 1.0, close_enough=close_enough, end_values=(low, high))


def _newton_step(surface: Surface, target: Target, trial: Trial, point: Floats, miss: Floats) -> Floats:
    """NaN where the surface is flat or faces the wrong way, as on the near side of a contour that misses the axis."""
    turn, share = point
    by_share = (miss - trial.miss(share * (1 - _NUDGE))) / (share * _NUDGE)
    by_turn = (Trial.at(surface, target, turn + _NUDGE).miss(share) - miss) / _NUDGE
    determinant = by_share[0] * by_turn[1] - by_share[1] * by_turn[0]
    turn_step = (by_share[1] * miss[0] - by_share[0] * miss[1]) / np.where(determinant > 0, determinant, np.nan)
    turn_step = clamp(turn_step, -_LONGEST_TURN, _LONGEST_TURN)
    share_step = -(miss[0] + by_turn[0] * turn_step) / by_share[0]
    return np.array([turn_step, clamp(share_step, -share / 2, (1 - share) / 2)])
