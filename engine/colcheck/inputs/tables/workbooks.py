"""The sheets of an Excel workbook."""

import functools
import itertools
import re
import zipfile
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import polars as pl
from python_calamine import CalamineSheet, CalamineWorkbook

from colcheck.diagnostics import ColcheckError, Place, refusal
from colcheck.inputs.tables.grids import BATCH_ROWS, HEAD_ROWS, MOST_TABLE_BYTES, Grid, batch_of, too_large

# A sheet is held as a full rectangle, so one stray cell far from the rest could take all the memory there is.
MOST_CELLS_ON_A_SHEET = 60_000_000

_WIDE_CELL = re.compile(rb"""\br=["']([B-Z][A-Z]|[A-Z]{3,})\d""")
_LOW_CELL = re.compile(rb"""\br=["'][A-Z]*(\d{6,})["']""")
_NARROW_WIDTH, _SHORT_HEIGHT = 52, 100_000


def workbook_grids(path: Path) -> list[Grid]:
    with _reading(path):
        _refuse_oversized(path)
        book = CalamineWorkbook.from_path(path)
        sheets = [book.get_sheet_by_name(name) for name in book.sheet_names]
        book.close()
    return [
        Grid(
            f"{path.name}, sheet {sheet.name}",
            [[_text(cell) for cell in row] for row in itertools.islice(_rows(sheet), HEAD_ROWS)],
            functools.partial(_batches, sheet),
        )
        for sheet in sheets
        if sheet.start is not None
    ]


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    try:
        yield
    except (ColcheckError, KeyboardInterrupt):
        raise
    except BaseException as error:  # the reader's native code raises outside Exception
        hint = "Open it in a spreadsheet program and save it as .xlsx, with no password."
        raise refusal(f"this is not a workbook that can be read ({error})", Place(str(path)), hint) from None


def _refuse_oversized(path: Path) -> None:
    with zipfile.ZipFile(path) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > MOST_TABLE_BYTES:
            raise too_large(path.name, f"unpacked, it is over {MOST_TABLE_BYTES // 10**9} GB")
        for entry in (entry for entry in archive.infolist() if "sheet" in entry.filename):
            width, height, tail = _NARROW_WIDTH, _SHORT_HEIGHT, b""
            with archive.open(entry) as part:
                for block in iter(functools.partial(part.read, 4_000_000), b""):
                    block, tail = tail + block, block[-32:]  # noqa: PLW2901 - a reference may straddle two blocks
                    width = max([width, *map(_column_number, set(_WIDE_CELL.findall(block)))])
                    height = max([height, *map(int, _LOW_CELL.findall(block))])
                    if width * height > MOST_CELLS_ON_A_SHEET:
                        hint = "Delete stray cells and formats far to the right of the table, or far below it."
                        raise refusal(f"a sheet spans over {MOST_CELLS_ON_A_SHEET:,} cells", Place(str(path)), hint)


def _column_number(column_letters: bytes) -> int:
    return functools.reduce(lambda number, letter: 26 * number + letter - ord("A") + 1, column_letters, 0)


def _rows(sheet: CalamineSheet) -> Iterator[list[Any]]:
    """From cell A1, wherever the table starts."""
    margin = [""] * (sheet.start or (0, 0))[1]
    return ([*margin, *row] for row in sheet.iter_rows())


def _batches(sheet: CalamineSheet, skip: int, width: int, numeric: Collection[int]) -> Iterator[pl.DataFrame]:
    rows, first = itertools.islice(_rows(sheet), skip, None), skip + 1
    while batch := list(itertools.islice(rows, BATCH_ROWS // 5)):
        columns = list(zip(*batch, strict=True))
        columns += [("",) * len(batch)] * (width - len(columns))
        beyond = ["".join(map(_text, cells)) for cells in zip(*columns[width - 1 :], strict=True)]
        within = (_series(cells, is_numeric=position in numeric) for position, cells in enumerate(columns[: width - 1]))
        yield batch_of(first, [*within, pl.Series(beyond, dtype=pl.String)])
        first += len(batch)


def _series(cells: Sequence[Any], *, is_numeric: bool) -> pl.Series:
    if not is_numeric:
        return pl.Series([_text(cell) for cell in cells], dtype=pl.String)
    if all(type(cell) is float for cell in cells):
        return pl.Series(cells, dtype=pl.Float64)
    # With an exponent, a true number cannot be taken for text with a thousands mark.
    return pl.Series([f"{cell:.17e}" if type(cell) is float else _text(cell) for cell in cells], dtype=pl.String)


def _text(cell: Any) -> str:
    return f"{cell:.15g}" if type(cell) is float else str(cell)
