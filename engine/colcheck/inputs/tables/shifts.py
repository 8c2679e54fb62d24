"""Finds the rows whose cells stand under the wrong headers, because a separator too many has shifted them."""

import polars as pl

from colcheck.inputs.tables.fields import fields
from colcheck.inputs.tables.grids import Grid, letters
from colcheck.inputs.tables.headers import Heading, Layout

_BEFORE_A_COMMA = r"^[-+−]?[1-9][0-9]{0,2}$"
_AFTER_A_COMMA = r"^[0-9]{3}(\.[0-9]+)?$"
_BARE_NUMBER = r"^[-+−]?[0-9]+(\.[0-9]+)?$"


def shifts(batch: pl.DataFrame, layout: Layout, grid: Grid) -> pl.Series | None:
    """If any row is shifted: for each, the column that shows it, and how."""
    found = _split_numbers(batch, layout) if grid.is_parted_by_commas else []
    headed = {*(heading.position for heading in layout.headings), *layout.ignored}
    for position in (position for position in range(layout.width + 1) if position not in headed):
        if (stray := batch[str(position)].is_not_null()).any():
            why = "a value stands under no header. Look for a comma in a number, or a separator too many."
            found.append(pl.when(stray).then(pl.lit(f"{letters(position)}: {why}")))
    return batch.select(pl.coalesce(found)).to_series() if found else None


def _split_numbers(batch: pl.DataFrame, layout: Layout) -> list[pl.Expr]:
    """400,400 is as likely two cells as one, so it takes more: a leading zero, or a number among the remarks."""
    pairs = [
        (heading, batch[str(heading.position)], batch[str(heading.position + 1)])
        for heading in layout.headings
        if heading.position + 1 < layout.width and _most(heading) >= 1000
    ]
    spilt = _spilt_into_remarks(batch, layout, pairs)
    found: list[pl.Expr] = []
    for heading, left, right in pairs:
        is_suspect = spilt
        if heading.position + 1 in layout.numeric:
            is_suspect = is_suspect | right.str.contains("^0[0-9]{2}")
        if is_suspect.any() and (is_split := is_suspect & _could_be_one(heading, left, right)).any():
            words = (
                f"{letters(heading.position)} ({heading.key}): ",
                left + "," + right,
                " looks like one number that its comma has split, shifting the cells after it. Remove the comma. If "
                "they are two numbers, write the first with a decimal point.",
            )
            found.append(pl.when(is_split).then(pl.concat_str(map(pl.lit, words))))
    return found


def _spilt_into_remarks(
    batch: pl.DataFrame, layout: Layout, pairs: list[tuple[Heading, pl.Series, pl.Series]]
) -> pl.Series:
    spilt = pl.repeat(False, batch.height, eager=True)
    for position in (position for position in layout.remarks if position - 1 in layout.numeric):
        if (is_number := batch[str(position)].str.contains(_BARE_NUMBER).fill_null(False)).any():
            splits = [_could_be_one(*pair) for pair in pairs if pair[0].position < position]
            # A number in a row that cannot have been split shows that this table's remarks are numbered.
            if splits and pl.select(pl.any_horizontal(splits)).to_series().filter(is_number).all():
                spilt |= is_number
    return spilt


def _could_be_one(heading: Heading, left: pl.Series, right: pl.Series) -> pl.Series:
    joined = (left + right).str.strip_chars_start("-+−").cast(pl.Float64, strict=False)
    has_the_form = left.str.contains(_BEFORE_A_COMMA) & right.str.contains(_AFTER_A_COMMA)
    return (has_the_form & (joined <= _most(heading))).fill_null(False)


def _most(heading: Heading) -> float:
    """The greatest quantity that may stand under this heading, in its unit."""
    field = fields()[heading.key]
    return field.high / size if field.measure and (size := field.size_of(heading.unit)) else 0
