"""A TOML file that can say on which line each of its keys stands."""

import functools
import re
import tomllib
from collections import Counter
from dataclasses import dataclass
from typing import Any

from colcheck.diagnostics import Place, refusal

KeyPath = tuple[str | int, ...]

MOST_NESTING = 8

_HEADER = re.compile(r"\s*(\[\[?)\s*([A-Za-z_][\w .-]*?)\s*\]\]?\s*(#.*)?$")
_KEY = re.compile(r"""\s*(?:"([^"]*)"|'([^']*)'|([\w-]+))\s*[=.]""")
_STRING_OR_COMMENT = re.compile(r'''"""[\s\S]*?"""|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+'|#.*''')
_DOTTED_TOO_DEEP = re.compile(rf"(?:\.[ \t]*[\w-]*+[ \t]*){{{MOST_NESTING}}}")
_POSITION = re.compile(r"\s*\(at (?:line (\d+), column (\d+)|end of document)\)")
_UNQUOTED_QUANTITY = re.compile(r"\s*([\w-]+)\s*=\s*(-?[\d.]+\s*[^\d\s.,#\"][^#\"]*?)\s*(#.*)?$")


@dataclass(frozen=True)
class TomlFile:
    name: str
    text: str

    def parse(self) -> dict[str, Any]:
        self._refuse_deep_nesting()
        try:
            return tomllib.loads(self.text)
        except (ValueError, RecursionError) as error:
            position = _POSITION.search(str(error))
            line, column = (int(position[1]), int(position[2])) if position and position[1] else (len(self._lines), 1)
            place = Place(self.name, line, column, text=self._lines[line - 1])
            message = _POSITION.sub("", str(error))
            raise refusal(f"this is not valid TOML: {message}", place, _syntax_hint(place.text, message)) from None

    def place(self, path: KeyPath) -> Place:
        """Where the key stands, or failing that the nearest table around it."""
        for depth in range(len(path), 0, -1):
            if (line := self._line_of.get(path[:depth])) is not None:
                text = self._lines[line - 1]
                column = len(text) - len(text.lstrip())
                return Place(self.name, line, column + 1, len(text.strip()), text)
        return Place(self.name)

    @functools.cached_property
    def _lines(self) -> list[str]:
        return self.text.split("\n")

    @functools.cached_property
    def _line_of(self) -> dict[KeyPath, int]:
        # tomllib keeps no positions, so the headers and keys are found again, line by line.
        found: dict[KeyPath, int] = {}
        entries: Counter[KeyPath] = Counter()
        table: KeyPath = ()
        for number, line in enumerate(self._lines, 1):
            if header := _HEADER.match(line[:200]):
                *parents, last = (part.strip() for part in header[2].split("."))
                table = ()
                for parent in parents:
                    table += (parent,)
                    table += (entries[table] - 1,) if table in entries else ()
                table += (last,)
                found.setdefault(table, number)
                if header[1] == "[[":
                    entries[table] += 1
                    table += (entries[table] - 1,)
                    found[table] = number
            elif key := _KEY.match(line):
                found.setdefault((*table, key[1] or key[2] or key[3]), number)
        return found

    def _refuse_deep_nesting(self) -> None:
        bare = _STRING_OR_COMMENT.sub(lambda match: "\n" * match[0].count("\n"), self.text)
        depth = 0
        for number, line in enumerate(bare.split("\n"), 1):
            for bracket in re.findall(r"[][{}]", line):
                depth += 1 if bracket in "[{" else -1
                if depth > MOST_NESTING:
                    break
            if depth > MOST_NESTING or _DOTTED_TOO_DEEP.search(line):
                raise refusal(
                    f"tables and lists are nested more than {MOST_NESTING} deep",
                    Place(self.name, number),
                    "Look for a bracket that is not closed.",
                )


def _syntax_hint(line: str, message: str) -> str:
    if quantity := _UNQUOTED_QUANTITY.match(line[:200]):
        return f'Put a value that has a unit in quotes: {quantity[1]} = "{quantity[2]}"'
    if any(quote in line for quote in "“”‘’"):
        return 'Use straight quotes ("), not curly ones.'
    if "overwrite" in message or "twice" in message:
        return "This key or table is given twice; remove one."
    return 'Write each line as key = value, with text in "quotes" and true or false in small letters.'
