"""Header rows and rows of units that stand again further down a table."""

from collections.abc import Sequence

import polars as pl

from colcheck.diagnostics import refusal
from colcheck.inputs.tables.fields import fields
from colcheck.inputs.tables.grids import ROW, Grid
from colcheck.inputs.tables.headers import Layout, bare_unit, key_and_unit

_HINT = "Put the table that follows on a sheet of its own, or make it agree with the first."


def repeated_headers(bad_rows: pl.DataFrame, layout: Layout, grid: Grid) -> list[int]:
    """The rows that only repeat the header or its units. One that changes them stops the run."""
    if not layout.numeric:
        return []
    cells = [pl.col(str(position)).cast(pl.String) for position in sorted(layout.numeric)]
    has_a_number = pl.any_horizontal(cell.str.contains(r"^[-+−.,]*\d").fill_null(False) for cell in cells)
    wordy = bad_rows.filter(~has_a_number).group_by(pl.exclude(ROW), maintain_order=True).agg(ROW)
    repeats = []
    for *row, numbers in wordy.iter_rows():
        if _repeats([str(cell or "") for cell in row], numbers[0], layout, grid):
            repeats += numbers
    return repeats


def _repeats(row: Sequence[str], number: int, layout: Layout, grid: Grid) -> bool:
    named = {each: key_and_unit(row[each.position]) for each in layout.headings}
    measured = [each for each in layout.headings if fields()[each.key].measure]
    if sum(key is not None for key, _ in named.values()) > len(named) / 2:
        header = [*grid.head[layout.header_row - 1], *[""] * len(row)]
        differing = [
            position for position, cell in enumerate(row) if key_and_unit(cell) != key_and_unit(header[position])
        ]
        message = "the header stands here again, with another key or unit"
    elif any(fields()[each.key].size_of(bare_unit(row[each.position])) for each in measured):
        units = {each: bare_unit(row[each.position]) or each.unit for each in measured}
        differing = [
            each.position
            for each, unit in units.items()
            if fields()[each.key].size_of(unit) != fields()[each.key].size_of(each.unit)
        ]
        if not differing and any(bare_unit(row[each.position]) for each in layout.headings if each not in measured):
            return False
        message = "a row of units stands here, with another unit than the header's"
    else:
        return False
    if differing:
        raise refusal(message, grid.place(number, differing[0]), _HINT)
    return True
