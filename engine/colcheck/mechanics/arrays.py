"""The kinds of array that the package passes around. Rows always run along the last axis."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import is_dataclass
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]

PerRow = float | Floats
"""One value for all rows, or one for each."""

Record = TypeVar("Record")


@contextmanager
def solving() -> Iterator[None]:
    """numpy's settings while a solver runs; leaving `errstate` restores both.

    NaN marks a row without an answer, so it needs no warning. With a buffer longer than a block, numpy would copy
    every array that it broadcasts over the bars.
    """
    with np.errstate(all="ignore"):
        np.setbufsize(512)
        yield


def frozen(values: ArrayLike) -> Floats:
    """A read-only copy, so that nothing cached from it can go stale."""
    array = np.array(values, dtype=np.float64)
    array.flags.writeable = False
    return array


def per_row(values: ArrayLike, count: int) -> Floats:
    return np.broadcast_to(np.asarray(values, dtype=np.float64), (count,))


def take(record: Record, rows: Indices) -> Record:
    """The chosen rows of every array in a dataclass, however deeply nested."""
    fields: dict[str, Any] = {}
    for name, value in vars(record).items():
        if isinstance(value, np.ndarray):
            fields[name] = value.take(rows, axis=-1) if value.ndim else value
        else:
            fields[name] = take(value, rows) if is_dataclass(value) else value
    return type(record)(**fields)


def clamp(values: Floats, low: PerRow, high: PerRow) -> Floats:
    """In place. numpy's clip is the quicker way with plain numbers for limits, and much the slower with arrays."""
    if not isinstance(high, np.ndarray):
        return values.clip(low, high, out=values)
    np.maximum(values, low, out=values)
    np.minimum(values, high, out=values)
    return values


def sum_of_products(a: Floats, b: Floats) -> Floats:
    """Over the bars or edges of each row."""
    total: Floats = np.einsum("ij,ij->j", a, b)
    return total
