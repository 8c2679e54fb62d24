"""The order of columns from worst to best."""

import numpy as np

from colcheck.record.base import VERDICTS
from colcheck.record.columnar import Columnar, Indices
from colcheck.record.results import ColumnResult


def verdict_ranks(columns: Columnar[ColumnResult]) -> Indices:
    """Each column's verdict as its position in `VERDICTS`."""
    verdicts = columns.coded("verdict")
    return np.array([VERDICTS.index(verdict) for verdict in verdicts.choices])[verdicts.codes]


def worst_first(columns: Columnar[ColumnResult]) -> Indices:
    """By verdict, then by utilisation. A column with none, such as one that buckles, comes before the others."""
    return np.lexsort((-np.nan_to_num(columns.numbers("utilisation"), nan=np.inf), -verdict_ranks(columns)))
