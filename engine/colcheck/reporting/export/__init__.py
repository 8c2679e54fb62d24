"""Results as data files, written piece by piece so that a large building need not fit in memory."""

from collections.abc import Iterator
from dataclasses import dataclass

from colcheck.record.columnar import Columnar
from colcheck.record.results import ColumnResult, Result, Summary

# The unit in which the record holds each field that has one.
STORED_UNITS = {
    **dict.fromkeys(("P", "critical_load", "axial_limit"), "N"),
    **dict.fromkeys(("first_order_moment", "design_moment", "moment_capacity"), "N*mm"),
}


@dataclass(frozen=True)
class Piece:
    """The results of some whole columns under one standard. `summary` covers the pieces so far."""

    results: Columnar[Result]
    columns: Columnar[ColumnResult]
    summary: Summary


Pieces = Iterator[Piece]
