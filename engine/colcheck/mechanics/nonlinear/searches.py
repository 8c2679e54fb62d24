"""Searches along a range, for many rows at once. NaN from the function gives NaN for that row."""

import numpy as np

from colcheck.mechanics.arrays import Floats
from colcheck.mechanics.roots import RowFunction, find_root

_SAMPLES, _HALVINGS = 13, 7


def find_peak(function: RowFunction, count: int) -> tuple[Floats, Floats]:
    """Where from 0 to 1 the function is greatest, and its value. A peak at an end is found exactly there."""
    rows = np.arange(count)
    trials = np.tile(np.linspace(0, 1, _SAMPLES), (count, 1))
    values = _sample(function, trials)
    for halving in range(1, _HALVINGS + 1):
        best = values.argmax(axis=1)
        place, value = trials[rows, best, None], values[rows, best, None]
        beside = (place + np.array([-1, 1]) / (_SAMPLES - 1) / 2**halving).clip(0, 1)
        trials, values = np.hstack([place, beside]), np.hstack([value, _sample(function, beside)])
    return trials[rows, values.argmax(axis=1)], values.max(axis=1)


def find_first_root(function: RowFunction, low: float, high: Floats, close_enough: Floats) -> Floats:
    """Where the function first rises to zero, on the way from `low` to `high`."""
    rows = np.arange(len(high))
    trials = np.linspace(low, high, _SAMPLES, axis=1)
    values = _sample(function, trials)
    after = (~(values < -close_enough[:, None])).argmax(axis=1).clip(min=1)
    ends = values[rows, after - 1], values[rows, after]
    return find_root(function, trials[rows, after - 1], trials[rows, after], close_enough=close_enough, end_values=ends)


def _sample(function: RowFunction, trials: Floats) -> Floats:
    count, each = trials.shape
    return function(trials.ravel(), np.arange(count).repeat(each)).reshape(count, each)
