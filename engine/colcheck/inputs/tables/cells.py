"""Reads a grid's cells into a frame with a column for each key. A bad cell marks its row, and no row is dropped."""

from collections.abc import Iterable

import polars as pl

from colcheck.diagnostics import ColcheckError, Diagnostic
from colcheck.inputs.keys import MOST_LABEL_LENGTH
from colcheck.inputs.tables.fields import LOAD, NAMES, STOREY, Field, fields
from colcheck.inputs.tables.grids import NO_STORED_VALUE, ROW, SHEET_ERRORS, Grid, letters
from colcheck.inputs.tables.headers import Heading, Layout
from colcheck.inputs.tables.numerals import Marks, ambiguity, read_numbers
from colcheck.inputs.tables.repeats import repeated_headers
from colcheck.inputs.tables.shifts import shifts
from colcheck.validation import BadValueError

SOURCE, PROBLEM = "source", "problem"

_EMPTY = ["-", "–", "—", "n/a", "N/A", "NA", "null", "NULL"]
# Past this many different faults in one column, the rest get a short message: the cause is plain by then.
_MOST_EXPLAINED = 200


def read_cells(grid: Grid, layout: Layout) -> pl.DataFrame:
    """Beside the keys, the frame has SOURCE and ROW to say where each row stood, and its first PROBLEM."""
    numeric = layout.numeric

    def batches() -> Iterable[pl.DataFrame]:
        return grid.batches(layout.rows_above_data, layout.width, numeric, keeps_errors=True)

    marks = marks_of(batches(), numeric, grid)
    frames: list[pl.DataFrame] = []
    for batch in (batch for batch in batches() if batch.height):
        if not frames:
            _refuse_bare_numbers(batch, layout, grid)
        frame = _read_batch(batch, layout, marks, grid)
        if frame[PROBLEM].null_count() < frame.height:
            repeats = repeated_headers(batch.filter(frame[PROBLEM].is_not_null()), layout, grid)
            frame = frame.filter(~pl.col(ROW).is_in(repeats))
        frames.append(frame)
    return pl.concat(frames) if frames else pl.DataFrame()


def marks_of(batches: Iterable[pl.DataFrame], numeric: Iterable[int], grid: Grid) -> Marks:
    columns = ([batch[str(position)] for position in numeric] for batch in batches)
    return Marks.seen_in(columns, dot_may_group=grid.dot_may_group)


def rechecked(frame: pl.DataFrame) -> pl.DataFrame:
    """A frame that was made some other way, in N and mm, held to the same bounds as a user's table."""
    problems, values = [pl.col(PROBLEM)], []
    for key in (key for key in frame.columns if key in fields()):
        value, problem = _read_column(frame[key], fields()[key], fields()[key].base_unit, Marks())
        values.append(value.alias(key))
        problems += [] if problem is None else [pl.concat_str(place(), pl.lit(f", {key}: "), problem)]
    return frame.with_columns(*values, pl.coalesce(problems).alias(PROBLEM))


def place() -> pl.Expr:
    return pl.concat_str(pl.col(SOURCE).cast(pl.String), pl.lit(", row "), ROW)


def flagged(frame: pl.DataFrame, rows: pl.Expr, *why: str | pl.Expr) -> pl.DataFrame:
    """Gives these rows a problem, unless they have one."""
    if not frame.select(rows.any()).item():
        return frame
    words = (pl.lit(part) if isinstance(part, str) else part for part in (": ", *why))
    return frame.with_columns(pl.coalesce(PROBLEM, pl.when(rows).then(pl.concat_str(place(), *words))))


def _read_batch(batch: pl.DataFrame, layout: Layout, marks: Marks, grid: Grid) -> pl.DataFrame:
    shifted = shifts(batch, layout, grid)
    values, problems = [], [] if shifted is None else [pl.lit(shifted)]
    for heading in layout.headings:
        value, problem = _read_column(batch[str(heading.position)], fields()[heading.key], heading.unit, marks)
        if (
            shifted is not None
            and heading.key in (STOREY, LOAD)
            and any(each < heading.position for each in layout.numeric)
        ):
            # A neighbour's cell would put the row into the wrong storey sums.
            value = pl.select(pl.when(shifted.is_null()).then(value)).to_series()
        values.append(value.alias(heading.key))
        if problem is not None:
            problems.append(pl.concat_str(pl.lit(f"{letters(heading.position)} ({heading.key}): "), problem))
    first = pl.concat_str(place(), pl.lit(", column "), pl.coalesce(problems)) if problems else pl.lit(None, pl.String)
    frame = batch.select(ROW, *values, pl.lit(grid.name, pl.Categorical).alias(SOURCE))
    return frame.with_columns(first.alias(PROBLEM))


def _read_column(cells: pl.Series, field: Field, unit: str, marks: Marks) -> tuple[pl.Series, pl.Series | None]:
    """The values, and if any cell is bad, what is wrong with each."""
    if field.key in NAMES:
        return _read_names(cells)
    values = _plain_values(cells, field, unit, marks)
    left = pl.select(pl.when(values.is_null()).then(cells)).to_series()
    if left.null_count() == len(left):
        return values, None
    # What is left goes through the project file's own rules, once for each different text.
    left = left.cast(pl.String)
    parsed: dict[str, float | str] = {}
    problems: dict[str, str] = {}
    for text in (text for text in left.drop_nulls().unique(maintain_order=True) if text not in _EMPTY):
        try:
            if len(problems) > _MOST_EXPLAINED and field.holds != "text" and text[:1].isdigit():
                raise BadValueError(f"'{text[:40]}' is not a usable value, like many others in this column")
            parsed[text] = _parse(text, field, unit, marks)
        except BadValueError as error:
            problems[text] = str(error)
    if parsed:
        values = values.fill_null(left.replace_strict(parsed, default=None, return_dtype=values.dtype))
    return values, left.replace_strict(problems, default=None, return_dtype=pl.String) if problems else None


def _read_names(cells: pl.Series) -> tuple[pl.Series, pl.Series | None]:
    names = cells.str.slice(0, MOST_LABEL_LENGTH).str.replace_all("\xa0", " ", literal=True)
    too_long, is_error = cells.str.len_chars() > MOST_LABEL_LENGTH, cells.is_in(SHEET_ERRORS)
    if not (too_long | is_error).any():
        return names, None
    errors = cells.replace_strict({each: _sheet_error(each) for each in SHEET_ERRORS}, default=None)
    why = pl.when(too_long).then(pl.lit(f"longer than {MOST_LABEL_LENGTH} characters")).otherwise(errors)
    return pl.select(pl.when(~is_error).then(names)).to_series(), pl.select(why).to_series()


def _sheet_error(text: str) -> str:
    if text == NO_STORED_VALUE:
        return "the formula has no stored value. Recalculate the workbook in a spreadsheet program, and save it."
    return f"the cell holds the error {text}. Mend its formula."


def _plain_values(cells: pl.Series, field: Field, unit: str, marks: Marks) -> pl.Series:
    """The cells that are numbers within bounds, read all at once."""
    if field.holds == "text" or (field.holds == "truth" and cells.dtype == pl.String):
        return pl.repeat(None, len(cells), dtype=pl.String if field.holds == "text" else pl.Float64, eager=True)
    numbers = read_numbers(cells, marks, lambda own: field.size_of(own or unit))
    if marks.meaning(".") is None and numbers.null_count() > cells.null_count() and cells.dtype == pl.String:
        # 3.600 m is no riddle where 3600 m is out of bounds.
        decimals = read_numbers(cells, Marks(), lambda own: field.size_of(own or unit))
        is_settled = ~(decimals * 1000).is_between(field.low, field.high)
        numbers = numbers.fill_null(pl.select(pl.when(is_settled).then(decimals)).to_series())
    fits = numbers.is_between(field.low, field.high) & (
        field.holds not in ("count", "truth") or numbers == numbers.floor()
    )
    return pl.select(pl.when(fits).then(numbers)).to_series()


def _parse(text: str, field: Field, unit: str, marks: Marks) -> float | str:
    if text in SHEET_ERRORS:
        raise BadValueError(_sheet_error(text))
    if field.holds == "text":
        text += f" {unit}" if unit and field.key in ("ties", "spiral") and text[-1].isdigit() else ""
        field.parse(text)
        return text
    if why := ambiguity(text, marks):
        raise BadValueError(why)
    if (
        field.holds != "truth"
        and (size := read_numbers(pl.Series([text]), marks, lambda own: field.size_of(own or unit))[0]) is not None
    ):
        # It is a number, so it is out of bounds; the table's decimal mark must not be read anew.
        shown = unit or (field.measure.units[0] if field.measure else "")
        text, unit = f"{size / (field.size_of(shown) or 1):.12g}", shown
    return float(field.parse("pinned" if text == "inf" and not field.measure else text, unit))


def _refuse_bare_numbers(batch: pl.DataFrame, layout: Layout, grid: Grid) -> None:
    def is_bare(heading: Heading) -> bool:
        cells = batch[str(heading.position)].drop_nulls().cast(pl.String)
        return len(cells) > 0 and bool(cells.str.contains(r"^[-+−]?[\d.,\s]+([eE][-+]?\d+)?$").all())

    faults = [
        Diagnostic(
            f"the numbers under '{heading.key}' have no unit",
            grid.place(layout.header_row, heading.position),
            f"Write it in the header, as in {heading.key} [{measure.units[0]}]; in a row under it; or in the cells.",
        )
        for heading in layout.headings
        if (measure := fields()[heading.key].measure) and not heading.unit and is_bare(heading)
    ]
    if faults:
        raise ColcheckError(*faults)
