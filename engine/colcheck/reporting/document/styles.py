"""The style sheet of a report, with its fonts inside it."""

import base64
import functools
from pathlib import Path

from markupsafe import Markup

from colcheck.diagnostics import printable
from colcheck.files import data_folder

_SHEETS = ("text", "verdicts", "tables", "formulas", "trail", "layout")
_FONTS = {
    "DejaVuSansCondensed": 'font-family: "Report Sans"',
    "DejaVuSansCondensed-Bold": 'font-family: "Report Sans"; font-weight: bold',
    "DejaVuSerifCondensed-Italic": 'font-family: "Report Symbols"; font-style: italic',
}


@functools.cache
def stylesheet() -> Markup:
    folder = data_folder("reports")
    fonts = (_font_face(folder / "fonts" / f"{name}.woff", descriptors) for name, descriptors in _FONTS.items())
    sheets = ((folder / "styles" / f"{name}.css").read_text(encoding="utf-8") for name in _SHEETS)
    return Markup("\n".join([*sheets, *fonts]))


def css_string(text: str) -> Markup:
    """Any text as a CSS string that can end neither itself nor the style element."""
    escaped = "".join(char if char.isalnum() else f"\\{ord(char):06x}" for char in printable(text))
    return Markup(f'"{escaped}"')


def _font_face(file: Path, descriptors: str) -> str:
    content = base64.b64encode(file.read_bytes()).decode("ascii")
    return f'@font-face {{ {descriptors}; src: url("data:font/woff;base64,{content}") }}'
