"""Integrals over the unit interval."""

from functools import cache

import numpy as np

from colcheck.mechanics.arrays import Floats, PerRow

_NARROW = 0.02
"""Below this relative change of the base, the closed form loses more digits than Gauss's rule."""


@cache
def gauss_rule(count: int) -> tuple[Floats, Floats]:
    """Nodes and weights on 0 to 1."""
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return (nodes + 1) / 2, weights / 2


def power_moments(first: Floats, last: Floats, exponent: PerRow) -> Floats:
    """The integrals of s^exponent times 1, t and t², as s runs straight from `first` to `last` and t from 0 to 1."""
    change = last - first
    if np.all(exponent == 2):
        return _by_gauss(first, change, 2)  # exact
    is_wide = np.abs(change) > _NARROW * np.maximum(first, last) + 1e-30
    return np.where(
        is_wide & (exponent != 2), _in_closed_form(first, last, exponent), _by_gauss(first, change, exponent)
    )


def _by_gauss(first: Floats, change: Floats, exponent: PerRow) -> Floats:
    nodes, weights = gauss_rule(3)
    samples = (first + change * nodes[:, None, None]) ** exponent
    moments: Floats = np.einsum("kn,nij->kij", np.array([weights, weights * nodes, weights * nodes**2]), samples)
    return moments


def _in_closed_form(first: Floats, last: Floats, exponent: PerRow) -> Floats:
    """By parts, each from the one before."""
    change, end = last - first, last ** (exponent + 1)
    zeroth = (end - first ** (exponent + 1)) / ((exponent + 1) * change)
    linear = (end - first * zeroth) / ((exponent + 2) * change)
    square = (end - 2 * first * linear) / ((exponent + 3) * change)
    return np.array([zeroth, linear, square])
