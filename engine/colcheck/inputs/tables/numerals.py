"""Reads whole columns of numbers as people type them, and never guesses between 1250 and 1.25."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import polars as pl

_NUMBER_AND_UNIT = r"^([-+]?)\s*((?:[0-9][0-9.,'’\s]*)?[.,]?[0-9]+(?:[eE][-+]?[0-9]+)?)\s*(.*)$"
_GROUPING_SPACES = r"^[0-9]{1,3}(['’\s][0-9]{3})+([.,][0-9]+)?$"


def _either_way(mark: str) -> str:
    return rf"^[1-9][0-9]{{0,2}}[{mark}][0-9]{{3}}$"


def _grouped_by(mark: str, other: str) -> str:
    return rf"^[1-9][0-9]{{0,2}}([{mark}][0-9]{{3}})+([{other}][0-9]+)?$"


@dataclass(frozen=True)
class Marks:
    """Which decimal marks a table is seen to use. Only that can settle 1,250 and 1.250."""

    dot: bool = False
    comma: bool = False
    dot_may_group: bool = False

    @classmethod
    def seen_in(cls, batches: Iterable[Iterable[pl.Series]], *, dot_may_group: bool) -> "Marks":
        for columns in batches:
            texts = [column.drop_nulls() for column in columns if column.dtype == pl.String]
            marked = [column.filter(column.str.contains_any([".", ","])) for column in texts]
            digits = _parts(pl.concat(marked))["digits"].drop_nulls() if marked else pl.Series(dtype=pl.String)
            dot, comma = _shows_decimal(digits, ".", ","), _shows_decimal(digits, ",", ".")
            if dot or comma:
                return cls(dot, comma, dot_may_group)
        return cls(dot_may_group=dot_may_group)

    def meaning(self, mark: str) -> str | None:
        """What to put for the mark in 1,250 or 1.250: a dot, nothing, or None where that cannot be told."""
        if self.dot != self.comma:
            return "." if (mark == ".") == self.dot else ""
        return "." if mark == "." and not (self.comma or self.dot_may_group) else None


def _shows_decimal(digits: pl.Series, mark: str, other: str) -> bool:
    plain = digits.str.contains(rf"^[0-9'’\s]*[{mark}][0-9]+$") & ~digits.str.contains(_either_way(mark))
    grouped = digits.str.contains(_grouped_by(other, mark)) & ~digits.str.contains(_either_way(other))
    return bool((plain | grouped).any())


def read_numbers(cells: pl.Series, marks: Marks, size_of: Callable[[str], float | None]) -> pl.Series:
    """Each cell's number times `size_of` its unit; null where a cell is empty or is no number beyond doubt."""
    if cells.dtype == pl.Float64:
        return _finite(cells * size_of("")) if size_of("") else pl.Series([None] * len(cells), dtype=pl.Float64)
    if (bare_size := size_of("")) and (marks.meaning(".") == "." or not cells.str.contains(r"\.[0-9]{3}$").any()):
        quick = cells.cast(pl.Float64, strict=False)
        if quick.null_count() == cells.null_count():
            return _finite(quick * bare_size)
    parts = _parts(cells)
    sizes = {unit: size_of(unit) for unit in parts["unit"].drop_nulls().unique()}
    size = pl.col("unit").replace_strict(sizes, default=None, return_dtype=pl.Float64) if sizes else None
    number = pl.concat_str("sign", _plain_digits(marks)).cast(pl.Float64, strict=False)
    return _finite(parts.select(number * pl.lit(None, pl.Float64) if size is None else number * size).to_series())


def ambiguity(text: str, marks: Marks) -> str | None:
    """Why a cell could be either of two numbers, if it could."""
    digits = _parts(pl.Series([text]))["digits"]
    for mark in (".", ","):
        if digits.str.contains(_either_way(mark)).any() and marks.meaning(mark) is None:
            readings = f"{digits[0].replace(mark, '')} or {float(digits[0].replace(mark, '.')):g}"
            cause = "the table uses both decimal marks" if marks.dot else "no other number shows the decimal mark"
            return (
                f"'{digits[0]}' is ambiguous: it could mean {readings}, and {cause}. Write it without the mark, or "
                "with a fourth decimal."
            )
    return None


def _parts(cells: pl.Series) -> pl.DataFrame:
    parts = cells.str.replace("^[−–]", "-").str.extract_groups(_NUMBER_AND_UNIT)
    return parts.struct.rename_fields(["sign", "digits", "unit"]).struct.unnest()


def _plain_digits(marks: Marks) -> pl.Expr:
    digits = pl.col("digits")

    def settled(mark: str) -> pl.Expr:
        meaning = marks.meaning(mark)
        return pl.lit(None, pl.String) if meaning is None else digits.str.replace(mark, meaning, literal=True)

    return (
        pl.when(digits.str.contains(_either_way(".")))
        .then(settled("."))
        .when(digits.str.contains(_either_way(",")))
        .then(settled(","))
        .when(digits.str.contains(_grouped_by(",", ".")))
        .then(digits.str.replace_all(",", "", literal=True))
        .when(digits.str.contains(_grouped_by(".", ",")))
        .then(digits.str.replace_all(".", "", literal=True).str.replace(",", ".", literal=True))
        .when(digits.str.contains(_GROUPING_SPACES))
        .then(digits.str.replace_all(r"['’\s]", "").str.replace(",", ".", literal=True))
        .otherwise(digits.str.replace(",", ".", literal=True))
    )


def _finite(numbers: pl.Series) -> pl.Series:
    return pl.select(pl.when(numbers.is_finite()).then(numbers)).to_series()
