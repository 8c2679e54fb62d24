"""CSV and TSV files, in whichever encoding and with whichever separator they were saved."""

import codecs
import csv
import itertools
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TextIO

import polars as pl

from colcheck.diagnostics import Place, refusal
from colcheck.files import unicode_encoding
from colcheck.inputs.tables.grids import BATCH_ROWS, HEAD_ROWS, Grid, batch_of, too_large

_SEPARATORS = (",", ";", "\t", "|")
_BLOCK = 8_000_000
_MOST_LINE_LENGTH = 100_000
# The Western and Turkish code pages differ only in these: Icelandic letters in one, ĞİŞğış in the other.
_TURKISH_BYTES = b"\xd0\xdd\xde\xf0\xfd\xfe"
_CODE_PAGES = {"cp1252": "Western (Windows-1252)", "cp1254": "Turkish (Windows-1254)"}


def text_grid(path: Path) -> Grid:
    encoding, has_quotes = _survey(path)
    with _open(path, encoding) as file:
        start = file.read(_MOST_LINE_LENGTH)
    if "\0" in start:
        raise refusal("this is not a text file", Place(path.name), "Save it as CSV, or give it the ending .xlsx.")
    lines = [f"{line}\n" for line in start.split("\n")]
    heads = {each: list(itertools.islice(csv.reader(lines, delimiter=each), HEAD_ROWS)) for each in _SEPARATORS}
    separator = max(heads, key=lambda each: max(map(_words_in, heads[each]), default=0))
    source = _TextFile(path, encoding, separator)
    note = (
        f"{path.name} is not Unicode text; it was read as {_CODE_PAGES[encoding]}." if encoding in _CODE_PAGES else ""
    )
    return Grid(path.name, heads[separator], source.quoted if has_quotes else source.plain, separator == ",", note)


def _words_in(row: list[str]) -> int:
    return sum(cell.strip()[:1].isalpha() for cell in row)


def _open(path: Path, encoding: str) -> TextIO:
    return path.open(encoding="utf-8-sig" if encoding == "utf-8" else encoding, errors="replace")


def _survey(path: Path) -> tuple[str, bool]:
    """The encoding, and whether any cell may be quoted."""
    with path.open("rb") as file:
        encoding = unicode_encoding(file.read(4))
        file.seek(0)
        decoder = codecs.getincrementaldecoder(encoding)()
        is_unicode, is_turkish, has_quotes = True, False, False
        for block in iter(lambda: file.read(_BLOCK), b""):
            has_quotes |= b'"' in block
            is_turkish |= any(byte in block for byte in _TURKISH_BYTES)
            try:
                is_unicode = is_unicode and decoder.decode(block) is not None
            except UnicodeDecodeError:
                is_unicode = False
    if not is_unicode and encoding != "utf-8":
        raise refusal(f"the file is marked as {encoding.upper()} but is damaged", Place(path.name), "Save it again.")
    return encoding if is_unicode else "cp1254" if is_turkish else "cp1252", has_quotes


@dataclass(frozen=True)
class _TextFile:
    path: Path
    encoding: str
    separator: str

    def plain(self, skip: int, width: int, _numeric: Collection[int]) -> Iterator[pl.DataFrame]:
        """With no quotes, a row is a line, and whole blocks can be split at once."""
        with _open(self.path, self.encoding) as file:
            for _ in range(skip):
                file.readline()
            row = skip + 1
            while block := file.read(_BLOCK) + (rest := file.readline(_MOST_LINE_LENGTH)):
                if len(rest) == _MOST_LINE_LENGTH:
                    raise too_large(self.path.name, f"a line has over {_MOST_LINE_LENGTH:,} characters")
                lines = pl.Series([block.removesuffix("\n")]).str.split("\n").explode()
                *cells, beyond = lines.str.splitn(self.separator, width).struct.unnest().get_columns()
                yield batch_of(row, [*cells, beyond.str.strip_chars(f"{self.separator} ")])
                row += len(lines)

    def quoted(self, skip: int, width: int, _numeric: Collection[int]) -> Iterator[pl.DataFrame]:
        with _open(self.path, self.encoding) as file:
            rows, first = itertools.islice(self._rows(file, width), skip, None), skip + 1
            while batch := list(itertools.islice(rows, BATCH_ROWS // 5)):
                yield batch_of(first, [pl.Series(cells, dtype=pl.String) for cells in zip(*batch, strict=True)])
                first += len(batch)

    def _rows(self, file: TextIO, width: int) -> Iterator[list[str]]:
        reader = csv.reader(file, delimiter=self.separator, skipinitialspace=self.separator != "\t")
        hint, line = "Close the quotation mark, or remove it.", 0
        try:
            for row in reader:
                # A quote left open would swallow the rows that follow, and they would vanish.
                if reader.line_num > line + 1 and any("\n" in cell and cell.count(self.separator) > 2 for cell in row):
                    raise refusal("a quotation mark is not closed on this line", Place(self.path.name, line + 1), hint)
                line = reader.line_num
                yield [*row[: width - 1], *[""] * (width - 1 - len(row)), "".join(row[width - 1 :])]
        except csv.Error as error:
            raise refusal(f"the line cannot be read: {error}", Place(self.path.name, line + 1), hint) from None
