"""The few SVG elements that the drawings need. One unit is about a point on paper, and y runs down.

Styles are attributes, because the PDF writer does not apply a page's CSS to the SVG inside it.
"""

import math
from collections.abc import Iterable, Sequence

from markupsafe import Markup

from colcheck.diagnostics import printable
from colcheck.record.figures import Point

INK, ACCENT, GREY, FAINT, TINT, PAPER = "#1a1a1a", "#1f3f66", "#666666", "#dddddd", "#edf1f6", "#ffffff"
FONT_SIZE = 7.5
DASHED, CHAIN = "3 2", "7 2 1 2"

Setting = str | float


def element(tag: str, content: str = "", /, **attributes: Setting) -> Markup:
    """Content is escaped unless it is Markup. Underscores in the names of attributes stand for hyphens."""
    written = Markup().join(
        Markup(' {}="{}"').format(name.replace("_", "-"), value if isinstance(value, str) else _short(value))
        for name, value in attributes.items()
    )
    return Markup("<{0}{1}>{2}</{0}>").format(tag, written, content)


def drawing(width: float, height: float, description: str, parts: Iterable[Markup]) -> Markup:
    return element(
        "svg",
        Markup().join(parts),
        xmlns="http://www.w3.org/2000/svg",
        viewBox=f"0 0 {_short(width)} {_short(height)}",
        width=f"{_short(width)}pt",
        height=f"{_short(height)}pt",
        role="img",
        aria_label=printable(description),
        font_family="Report Sans, sans-serif",
        font_size=FONT_SIZE,
    )


def trace(points: Sequence[Point], *, closed: bool = False) -> str:
    return "M" + "L".join(f"{_short(x)} {_short(y)}" for x, y in points) + "Z" * closed


def path(commands: str, stroke: str = INK, width: float = 0.5, fill: str = "none", **more: Setting) -> Markup:
    return element("path", d=commands, stroke=stroke, stroke_width=width, fill=fill, **more)


def line(points: Sequence[Point], stroke: str = INK, width: float = 0.5, **more: Setting) -> Markup:
    return path(trace(points), stroke, width, "none", **more)


def circle(centre: Point, radius: float, fill: str = INK, stroke: str = "none", width: float = 0.8) -> Markup:
    return element("circle", cx=centre[0], cy=centre[1], r=radius, fill=fill, stroke=stroke, stroke_width=width)


def label(at: Point, words: str, anchor: str = "middle", fill: str = INK) -> Markup:
    """Text whose middle is level with `at`."""
    return element("text", printable(words), x=at[0], y=at[1] + 0.36 * FONT_SIZE, text_anchor=anchor, fill=fill)


def upright_label(at: Point, words: str) -> Markup:
    return element("g", label((0, 0), words), transform=f"translate({_short(at[0])} {_short(at[1])}) rotate(-90)")


def text_width(words: str) -> float:
    return 0.5 * FONT_SIZE * len(printable(words))


def arrow(points: Sequence[Point], colour: str = INK, width: float = 0.8) -> Markup:
    """A line with a head at its last point."""
    (from_x, from_y), (x, y) = points[-2:]
    heading = math.atan2(y - from_y, x - from_x)
    barbs = [(x - 5 * math.cos(heading + turn), y - 5 * math.sin(heading + turn)) for turn in (-0.35, 0.35)]
    return line(points, colour, width) + path(trace([(x, y), *barbs], closed=True), colour, fill=colour)


def dimension(start: Point, end: Point, words: str) -> Markup:
    """A level or plumb dimension line with a tick at each end, and its text above it or to its left."""
    ticks = "".join(trace([(x - 2, y + 2), (x + 2, y - 2)]) for x, y in (start, end))
    x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
    caption = label((x, y - 6), words) if start[1] == end[1] else upright_label((x - 6, y), words)
    return path(trace([start, end]) + ticks) + caption


def _short(number: float) -> str:
    return f"{round(number, 2) + 0.0:g}"
