"""A bracketed root-finder for many equations at once."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from colcheck.mechanics.arrays import Floats, Indices, PerRow, per_row

RowFunction = Callable[[Floats, Indices], Floats]
"""Takes trial values and the rows that they belong to."""

_MAX_STEPS = 200
_ROUNDING = 2 * np.finfo(np.float64).eps


@np.errstate(all="ignore")
def find_root(
    function: RowFunction,
    low: ArrayLike,
    high: ArrayLike,
    *,
    close_enough: PerRow = 0.0,
    end_values: tuple[Floats, Floats] | None = None,
) -> Floats:
    """For each row, where `function(x, rows)` changes sign between `low` and `high`.

    NaN where the ends have the same sign, the function gives NaN, or the search does not settle. A row stops when
    its bracket has shrunk to rounding error, or the function is within `close_enough` of zero. `end_values` saves
    two calls where the function is already known at the ends.

    Chandrupatla's method (1997) interpolates only where the last three points make that safe and bisects otherwise,
    so ends that are nearly poles cost a few steps and no more.
    """
    a, b = (np.array(end, dtype=np.float64, ndmin=1) for end in np.broadcast_arrays(low, high))
    root = np.full(len(a), np.nan)
    rows = np.arange(len(a))
    floor = _ROUNDING**2 * np.abs(b - a)  # lets a root at zero settle
    near = per_row(close_enough, len(a))
    fa, fb = end_values or (function(a, rows), function(b, rows))
    c, fc = a, fa  # a is the newest point, b the other end of the bracket, c the point last dropped

    for _ in range(_MAX_STEPS):
        best = np.where(np.abs(fa) < np.abs(fb), a, b)
        least_share = (_ROUNDING * np.abs(best) + floor[rows]) / np.abs(b - a)
        bracketed = np.sign(fa) * np.sign(fb) <= 0
        settled = (np.minimum(np.abs(fa), np.abs(fb)) <= near[rows]) | (bracketed & (least_share > 0.5))
        root[rows[settled]] = best[settled]

        still_open = bracketed & ~settled
        if not still_open.any():
            break
        if not still_open.all():
            kept = np.flatnonzero(still_open)
            rows = rows[kept]
            a, b, c, fa, fb, fc, least_share = (values[kept] for values in (a, b, c, fa, fb, fc, least_share))

        share = np.minimum(np.maximum(_next_share(a, b, c, fa, fb, fc), least_share), 1 - least_share)
        x = a + share * (b - a)
        fx = function(x, rows)
        replaces_a = np.sign(fx) == np.sign(fa)
        c, fc = np.where(replaces_a, a, b), np.where(replaces_a, fa, fb)
        b, fb = np.where(replaces_a, b, a), np.where(replaces_a, fb, fa)
        a, fa = x, fx
    return root


def _next_share(a: Floats, b: Floats, c: Floats, fa: Floats, fb: Floats, fc: Floats) -> Floats:
    """How far from a towards b to try next: by the inverse parabola where that is monotonic, else halfway."""
    position, value = (a - b) / (c - b), (fa - fb) / (fc - fb)
    monotonic = (value**2 < position) & ((1 - value) ** 2 < 1 - position)
    parabola = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
    return np.where(monotonic, parabola, 0.5)
