"""Sets of rows. A plain bool stands for all rows or none, which spares most of the work on arrays."""

from collections.abc import Iterable
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

Mask = bool | NDArray[np.bool_]


def as_mask(flags: Any) -> Mask:
    if not getattr(flags, "ndim", 0):
        return bool(flags)
    return (True if flags.all() else cast(Mask, flags)) if flags.any() else False


def both(first: Mask, second: Mask) -> Mask:
    if first is True or second is False or first is second:
        return second
    return first if second is True or first is False else as_mask(first & second)


def either(first: Mask, second: Mask) -> Mask:
    if first is False or second is True or first is second:
        return second
    return first if second is False or first is True else as_mask(first | second)


def outside(mask: Mask) -> Mask:
    return not mask if isinstance(mask, bool) else ~mask


def any_of(masks: Iterable[Mask]) -> Mask:
    union: Mask = False
    for mask in masks:
        union = either(union, mask)
    return union


def holds_at(mask: Mask, row: int) -> bool:
    return mask if isinstance(mask, bool) else bool(mask[row])


def spread(mask: Mask, size: int) -> NDArray[np.bool_]:
    return np.full(size, mask) if isinstance(mask, bool) else mask
