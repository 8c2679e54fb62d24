"""Messages about bad input: where it is, what was expected and how to mend it."""

import difflib
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

_EXCERPT_WIDTH = 100
_MOST_SHOWN = 100
# These reorder the text around them, so a name could be made to hide a verdict.
_DIRECTION_CONTROLS = set("\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069")


@dataclass(frozen=True)
class Place:
    """A spot in a file. Lines and columns count from 1; line 0 means the file as a whole."""

    file: str
    line: int = 0
    column: int = 1
    width: int = 1
    text: str = ""

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column}" if self.line else self.file

    def excerpt(self) -> list[str]:
        """The line, with carets under the spot."""
        if not self.text.strip():
            return []
        start = max(0, self.column - _EXCERPT_WIDTH // 2) if self.column > _EXCERPT_WIDTH else 0
        shown = self.text.replace("\t", " ")[start : start + 2 * _EXCERPT_WIDTH].rstrip()
        indent = self.column - 1 - start
        carets = "^" * max(1, min(self.width, len(shown) - indent))
        return [f"{self.line:>5} | {shown}", f"      | {' ' * indent}{carets}"]


@dataclass(frozen=True)
class Diagnostic:
    message: str
    place: Place | None = None
    hint: str = ""
    related: tuple[Place, ...] = ()

    def __str__(self) -> str:
        lines = [f"{self.place}: {self.message}", *self.place.excerpt()] if self.place else [self.message]
        for other in self.related:
            lines += [f"  see also {other}", *other.excerpt()]
        if self.hint:
            lines.append(f"  {self.hint}")
        return "\n".join(map(printable, lines))


class ColcheckError(Exception):
    """Input that colcheck cannot use. `diagnostics` holds every fault that was found."""

    def __init__(self, *diagnostics: Diagnostic) -> None:
        super().__init__(*diagnostics)
        self.diagnostics = tuple(dict.fromkeys(diagnostics))

    def __str__(self) -> str:
        shown = [str(diagnostic) for diagnostic in self.diagnostics[:_MOST_SHOWN]]
        if (more := len(self.diagnostics) - _MOST_SHOWN) > 0:
            shown.append(f"... and {more} more")
        return "\n\n".join(shown)


def refusal(message: str, place: Place | None = None, hint: str = "") -> ColcheckError:
    return ColcheckError(Diagnostic(message, place, hint))


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The known word that `word` most likely misspells."""
    by_folded = {candidate.casefold(): candidate for candidate in known}
    matches = difflib.get_close_matches(word.casefold()[:80], by_folded, n=1, cutoff=0.6)
    return by_folded[matches[0]] if matches else None


def suggestion(word: str, known: Iterable[str], otherwise: str = "") -> str:
    match = nearest(word, known)
    return f"Did you mean '{match}'?" if match else otherwise


def listing(words: Iterable[str], conjunction: str = "and") -> str:
    *first, last = list(words) or [""]
    return f"{', '.join(first)} {conjunction} {last}" if first else last


def printable(text: str) -> str:
    """Spell out control characters, so that users' text cannot steer a terminal."""
    if text.isprintable():
        return text
    return "".join(
        repr(char)[1:-1] if unicodedata.category(char) in ("Cc", "Cs") or char in _DIRECTION_CONTROLS else char
        for char in text
    )
