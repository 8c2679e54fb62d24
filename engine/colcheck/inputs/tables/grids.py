"""A sheet or a text file as a grid of cells, read in batches."""

import functools
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass

import polars as pl

from colcheck.diagnostics import ColcheckError, Place, refusal

MOST_ROWS = 10_000_000
MOST_COLUMNS = 200
MOST_TABLE_BYTES = 2_000_000_000
HEAD_ROWS = 50
BATCH_ROWS = 100_000

ROW = "row"

NO_STORED_VALUE = "#NO STORED VALUE"
SHEET_ERRORS = (
    *("#REF!", "#DIV/0!", "#VALUE!", "#N/A", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!"),
    NO_STORED_VALUE,
)

# Takes the rows to skip, the width to read and the positions that hold numbers. Each batch has the column ROW,
# counted from 1, and one for each position, named by it. The last position gathers everything further right.
Reader = Callable[[int, int, Collection[int]], Iterator[pl.DataFrame]]


@dataclass(frozen=True)
class Grid:
    """`head` holds the first rows as text."""

    name: str
    head: Sequence[Sequence[str]]
    reader: Reader
    is_parted_by_commas: bool = False
    note: str = ""

    @property
    def dot_may_group(self) -> bool:
        """Only programs that write decimal points put commas between cells."""
        return not self.is_parted_by_commas

    def batches(
        self, skip: int, width: int, numeric: Collection[int], *, keeps_errors: bool = False
    ) -> Iterator[pl.DataFrame]:
        """The rows that are not empty, with spaces trimmed and empty cells as nulls.

        So that none is taken for a name, an error in a column of text is null too, unless it is asked for.
        """
        texts = [str(position) for position in range(width) if position not in numeric]
        for batch in self.reader(skip, width + 1, numeric):
            if batch.height and batch[ROW][-1] > MOST_ROWS:
                raise too_large(self.name, f"more than {MOST_ROWS:,} rows")
            trimmed = pl.col(pl.String).str.strip_chars()
            cells = batch.with_columns(pl.when(trimmed != "").then(trimmed))
            if not keeps_errors:
                cells = cells.with_columns(pl.when(~pl.col(name).is_in(SHEET_ERRORS)).then(name) for name in texts)
            yield cells.filter(pl.any_horizontal(pl.exclude(ROW).is_not_null()))

    def place(self, row: int, position: int | None = None) -> Place:
        return Place(f"{self.name}, row {row}{'' if position is None else f', column {letters(position)}'}")


def letters(position: int) -> str:
    """A column as spreadsheets name it: 0 is A."""
    before, last = divmod(position, 26)
    return (letters(before - 1) if before else "") + chr(ord("A") + last)


def position_of(column_letters: str) -> int:
    return functools.reduce(lambda number, letter: 26 * number + ord(letter) - ord("A") + 1, column_letters, 0) - 1


def batch_of(first_row: int, columns: Sequence[pl.Series]) -> pl.DataFrame:
    frame = pl.DataFrame([column.alias(str(position)) for position, column in enumerate(columns)])
    return frame.with_row_index(ROW, first_row)


def too_large(name: str, how: str) -> ColcheckError:
    return refusal(f"the table is too large: {how}", Place(name), "Split it, say by storey.")
