"""A drawing on a sheet of its own, as an SVG or a PNG file that needs nothing else."""

import base64
import tempfile
from collections.abc import Iterable
from pathlib import Path

from markupsafe import Markup

from colcheck.diagnostics import Place, refusal
from colcheck.files import data_folder
from colcheck.reporting.drawings import svg
from colcheck.reporting.drawings.panels import WIDTH, Panel, stacked

SUFFIXES = (".svg", ".png")

_FACES = {"normal": "DejaVuSansCondensed", "bold": "DejaVuSansCondensed-Bold"}
_MARGIN = 12.0
_DOTS_PER_INCH = 216


def picture_path(path: Path) -> Path:
    if path.suffix.lower() not in SUFFIXES:
        raise refusal("a plot is written as SVG or PNG", Place(str(path)), "End the name with .svg or .png.")
    return path


def picture(path: Path, description: str, panels: Iterable[Panel]) -> bytes | str:
    """The content for a file of this name."""
    sheet = stacked(panels)
    width, height = WIDTH + 2 * _MARGIN, sheet.height + 2 * _MARGIN
    parts = [
        svg.element("rect", width=width, height=height, fill=svg.PAPER),
        svg.element("g", Markup().join(sheet.parts), transform=f"translate({_MARGIN:g} {_MARGIN:g})"),
    ]
    if picture_path(path).suffix.lower() == ".png":
        return _rasterised(svg.drawing(width, height, description, parts))
    return f"{svg.drawing(width, height, description, [_font_faces(), *parts])}\n"


def _font(face: str) -> Path:
    return data_folder("reports") / "fonts" / f"{face}.woff"


def _font_faces() -> Markup:
    rules = (
        f"@font-face {{ font-family: Report Sans; font-weight: {weight}; "
        f"src: url(data:font/woff;base64,{base64.b64encode(_font(face).read_bytes()).decode('ascii')}) }}"
        for weight, face in _FACES.items()
    )
    return svg.element("style", " ".join(rules))


def _rasterised(drawing: str) -> bytes:
    import resvg_py
    from fontTools.ttLib import TTFont  # type: ignore[import-untyped]

    with tempfile.TemporaryDirectory() as folder:
        # The rasteriser takes fonts only as files, and not as WOFF.
        for face in _FACES.values():
            with TTFont(_font(face)) as font:
                font.flavor = None
                font.save(Path(folder) / f"{face}.ttf")
                family, characters = font["name"].getBestFamilyName(), font.getBestCmap()
        return resvg_py.svg_to_bytes(
            svg_string=str(drawing),
            dpi=_DOTS_PER_INCH,
            font_dirs=[folder],
            sans_serif_family=family,
            skip_system_fonts=all(ord(char) in characters for char in drawing),
        )
