"""Finds an export's tables by their headers, since titles can be missing and sheet names mean nothing."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

import polars as pl

from colcheck.diagnostics import ColcheckError, Diagnostic, listing
from colcheck.inputs.tables.cells import PROBLEM, SOURCE, marks_of, place
from colcheck.inputs.tables.grids import ROW, Grid, letters
from colcheck.inputs.tables.headers import bare_unit, folded
from colcheck.inputs.tables.numerals import read_numbers
from colcheck.units import NUMBER, Dimension, UnitError, parse_unit


@dataclass(frozen=True)
class Wanted:
    """A column of an export, under any of its headers. With no dimension it is text."""

    headers: tuple[str, ...]
    dimension: Dimension | None = None
    required: bool = True


@dataclass(frozen=True)
class Sheet:
    """`units` says which unit each column of numbers was in; `rows` holds them in N and mm."""

    name: str
    title: str
    rows: pl.DataFrame
    units: Mapping[str, str]


def find_sheets(grids: Sequence[Grid], wanted: Mapping[str, Wanted]) -> list[Sheet]:
    """Every sheet that has all the required columns. One that is not required and not there is left empty."""
    found = []
    for grid in grids:
        index, positions, lacking = _header_row(grid, wanted)
        if not lacking:
            found.append(_read(grid, index, positions, wanted))
    return found


def refuse_misheaded(
    grids: Sequence[Grid], wanted: Mapping[str, Wanted], titles: Collection[str], telltales: Collection[str] = ()
) -> None:
    """A table can run over several sheets, and the rows of one with a wrong header must not be lost.

    Such a sheet is known by its title, or with none, by having the `telltales` and all but one of the headers.
    """
    faults = []
    for grid in grids:
        index, positions, lacking = _header_row(grid, wanted)
        cells = (cell for row in grid.head[:5] for cell in row[:1])
        title = next((folded(cell).removeprefix("table") for cell in cells if cell.upper().startswith("TABLE")), "")
        is_alike = len(lacking) == 1 and bool(telltales) and all(name in positions for name in telltales)
        if lacking and (title.startswith(tuple(map(folded, titles))) if title else is_alike):
            headers = listing(f"'{wanted[name].headers[0]}'" for name in lacking)
            message = f"this table lacks the header{'s' * (len(lacking) > 1)} {headers}"
            faults.append(Diagnostic(message, grid.place(index + 1), "Export it again, or correct its headers."))
    if faults:
        raise ColcheckError(*faults)


def _header_row(grid: Grid, wanted: Mapping[str, Wanted]) -> tuple[int, dict[str, int], list[str]]:
    """The row that is most like the header: its index, where it has each column, and the required ones it lacks."""
    candidates = []
    for index, row in enumerate(grid.head[:5] or [[]]):
        headers = [folded(cell) for cell in row]
        positions = {
            name: headers.index(present[0])
            for name, column in wanted.items()
            if (present := [each for each in map(folded, column.headers) if each in headers])
        }
        lacking = [name for name, column in wanted.items() if column.required and name not in positions]
        candidates.append((index, positions, lacking))
    return min(candidates, key=lambda candidate: len(candidate[2]))


def one_table(sheets: Sequence[Sheet], wanted: Mapping[str, Wanted]) -> pl.DataFrame:
    """The rows of all these sheets; with none, an empty table of the same columns."""
    schema = {name: pl.String if column.dimension is None else pl.Float64 for name, column in wanted.items()}
    empty = pl.DataFrame(schema={**schema, PROBLEM: pl.String})
    return pl.concat([empty, *(sheet.rows for sheet in sheets)], how="diagonal")


def _read(grid: Grid, index: int, positions: Mapping[str, int], wanted: Mapping[str, Wanted]) -> Sheet:
    numeric = {name: position for name, position in positions.items() if wanted[name].dimension is not None}
    under = grid.head[index + 1] if index + 1 < len(grid.head) else []
    units = {name: bare_unit(under[position]) if position < len(under) else "" for name, position in numeric.items()}
    has_units = not any(re.match(r"[-+−]?[.,]?\d", unit) for unit in units.values()) and bool(numeric)
    sizes = _sizes(grid, index, numeric, {name: unit * has_units for name, unit in units.items()}, wanted)

    skip, width = index + 1 + has_units, len(grid.head[index])
    marks = marks_of(grid.batches(skip, width, numeric.values()), numeric.values(), grid)
    frames = []
    for batch in grid.batches(skip, width, numeric.values()):
        values, problems = (
            {name: batch[str(position)] for name, position in positions.items()},
            [pl.lit(None, pl.String)],
        )
        for name, position in numeric.items():
            cells, values[name] = values[name], read_numbers(values[name], marks, {"": sizes[name]}.get)
            is_bad = values[name].is_null() & (wanted[name].required or cells.is_not_null())
            why = f", column {letters(position)} ({grid.head[index][position].strip()}): expected a number"
            problems += [pl.when(is_bad).then(pl.concat_str(place(), pl.lit(why)))] * is_bad.any()
        frame = batch.select(ROW, pl.lit(grid.name).alias(SOURCE), **values)
        frames.append(frame.with_columns(pl.coalesce(problems).alias(PROBLEM)))
    title = grid.head[index - 1][0] if index and grid.head[index - 1] else ""
    return Sheet(grid.name, title, one_table([Sheet("", "", frame, {}) for frame in frames], wanted), units)


def _sizes(
    grid: Grid, index: int, positions: Mapping[str, int], units: Mapping[str, str], wanted: Mapping[str, Wanted]
) -> dict[str, float]:
    sizes, faults = {}, []
    for name, position in positions.items():
        header, dimension = grid.head[index][position].strip(), wanted[name].dimension
        try:
            unit = parse_unit("" if dimension == NUMBER else units[name])
        except UnitError as error:
            faults.append(Diagnostic(f"{header}: {error}", grid.place(index + 2, position)))
            continue
        sizes[name] = unit.size
        if unit.dimension != dimension:
            hint = (
                "Export the table with its row of units, or insert that row under the headers. Units are never guessed."
            )
            message = (
                f"'{units[name]}' is not a unit for {header}" if units[name] else f"the unit of {header} is not given"
            )
            faults.append(Diagnostic(message, grid.place(index + 2, position), hint))
    if faults:
        raise ColcheckError(*faults)
    return sizes
