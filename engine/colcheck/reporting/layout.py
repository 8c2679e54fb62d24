"""Plain-text tables and paragraphs. Users' text passes through `printable`, so it cannot steer the terminal."""

import textwrap
from collections.abc import Iterable, Sequence

from colcheck.diagnostics import printable

WIDTH = 110


def table(headers: Sequence[str], rows: Iterable[Sequence[str]], indent: int = 2) -> list[str]:
    """A header that starts with ">" is set to the right, with its cells. A column with no content is left out."""
    cells = [[printable(cell) for cell in row] for row in rows]
    lines = [" " * indent] * (len(cells) + 1)
    for position, header in enumerate(headers):
        column = [printable(header.removeprefix(">")), *(row[position] for row in cells)]
        if any(column[1:]):
            width = max(map(len, column))
            aligned = (cell.rjust(width) if header.startswith(">") else cell.ljust(width) for cell in column)
            lines = [f"{line}{cell}  " for line, cell in zip(lines, aligned, strict=True)]
    return [line.rstrip() for line in lines]


def paragraph(text: str, indent: int = 0, bullet: str = "") -> list[str]:
    margin = " " * indent
    return textwrap.wrap(
        printable(text),
        WIDTH,
        initial_indent=margin + bullet,
        subsequent_indent=margin + " " * len(bullet),
        break_long_words=False,
        break_on_hyphens=False,
    )
