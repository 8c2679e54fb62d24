"""Results as CSV, in N, mm and MPa and unrounded."""

from typing import BinaryIO

import numpy as np
import polars as pl

from colcheck.record.columnar import Coded
from colcheck.reporting.data_formats import text_cell
from colcheck.reporting.export import STORED_UNITS, Piece, Pieces
from colcheck.reporting.phrases import checks_made


def write_csv(pieces: Pieces, output: BinaryIO) -> None:
    for position, piece in enumerate(pieces):
        fields = {**piece.results.fields, **_standing(piece)}
        frame = pl.DataFrame(
            [
                (_texts(field) if isinstance(field, Coded) else pl.Series(field, nan_to_null=True)).alias(
                    f"{name} [{STORED_UNITS[name]}]" if name in STORED_UNITS else name
                )
                for name, field in fields.items()
            ]
        )
        output.write(frame.write_csv(include_header=position == 0).encode("utf-8"))


def _standing(piece: Piece) -> dict[str, Coded]:
    """A row's own verdict leaves out detailing and storey checks, so its column's verdict stands beside it."""
    column_of_result = np.searchsorted(piece.columns.coded("column").codes, piece.results.coded("column").codes)
    same = np.zeros_like(column_of_result)
    return {
        "column_verdict": piece.columns.coded("verdict")[column_of_result],
        "column_failed": piece.columns.coded("failed")[column_of_result],
        "checks": Coded(same, [checks_made(piece.summary)]),
        "own_rulebook": Coded(same, [piece.summary.own]),
    }


def _texts(field: Coded) -> pl.Series:
    return pl.Series([text_cell(choice) or None for choice in field.choices], dtype=pl.String).gather(field.codes)
