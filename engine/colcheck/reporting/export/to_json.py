"""Results as JSON, in N, mm and MPa and unrounded."""

import json
from collections.abc import Iterable
from typing import BinaryIO

from colcheck.record.base import Part
from colcheck.reporting.export import Pieces


def write_json(pieces: Pieces, output: BinaryIO) -> None:
    columns, summaries = [], {}

    def results() -> Iterable[Part]:
        for piece in pieces:
            columns.append(piece.columns)
            summaries[piece.summary.id] = piece.summary
            yield from piece.results

    output.write(b"{")
    _write_list("results", results(), output, b",")
    _write_list("columns", (column for each in columns for column in each), output, b",")
    _write_list("standards", summaries.values(), output, b"\n}\n")


def _write_list(key: str, parts: Iterable[Part], output: BinaryIO, ending: bytes) -> None:
    """One entry a line, in ASCII, which every console and parser takes."""
    output.write(f'\n "{key}": ['.encode("ascii"))
    for position, part in enumerate(parts):
        output.write(f"{',' * bool(position)}\n  {json.dumps(part.model_dump(), allow_nan=False)}".encode("ascii"))
    output.write(b"\n ]" + ending)
