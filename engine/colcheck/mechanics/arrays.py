"""Names for the kinds of array that the package passes around."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]

PerRow = float | Floats
"""One value for all rows, or one for each."""


def frozen(values: ArrayLike) -> Floats:
    """A read-only copy, so that nothing cached from it can go stale."""
    array = np.array(values, dtype=np.float64)
    array.flags.writeable = False
    return array
