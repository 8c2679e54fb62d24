"""Wide drawings that can be stacked, in a report or on a sheet of their own."""

import math
import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from colcheck.record.figures import Point
from colcheck.reporting.drawings import svg

WIDTH = 500.0
LINE_HEIGHT = 9.0

_MOST_INTERVALS = 8
_CHARACTERS_IN_HEADING, _CHARACTERS_IN_PROSE = 96, 138


@dataclass(frozen=True)
class Panel:
    height: float
    parts: Sequence[Markup]

    def drawing(self, description: str) -> Markup:
        return svg.drawing(WIDTH, self.height, description, self.parts)


def stacked(panels: Iterable[Panel], gap: float = 6) -> Panel:
    top, parts = 0.0, []
    for panel in panels:
        parts.append(svg.element("g", Markup().join(panel.parts), transform=f"translate(0 {top:g})"))
        top += panel.height + gap
    return Panel(top - gap, parts)


def heading(words: str) -> Panel:
    lines = textwrap.wrap(words, _CHARACTERS_IN_HEADING, break_on_hyphens=False)
    parts = [svg.label((0, 8 + 12 * place), line, "start", svg.ACCENT) for place, line in enumerate(lines)]
    return Panel(12 * len(lines) + 2, [svg.element("g", Markup().join(parts), font_size=10, font_weight="bold")])


def prose(words: str) -> Panel:
    lines = textwrap.wrap(words, _CHARACTERS_IN_PROSE, break_on_hyphens=False)
    return Panel(LINE_HEIGHT * len(lines), [text_block((0, LINE_HEIGHT * len(lines) / 2), lines, "start", svg.GREY)])


def wrapped(words: str, width: float) -> list[str]:
    """For a list of names: a line breaks after a comma if it can."""
    room = int(width / svg.text_width("n"))
    phrases = words.split(", ")
    if max(map(len, phrases)) >= room:
        return textwrap.wrap(words, room, break_on_hyphens=False)
    lines = [phrases[0]]
    for phrase in phrases[1:]:
        lines[-1:] = [f"{lines[-1]}, {phrase}"] if len(lines[-1] + phrase) + 2 < room else [f"{lines[-1]},", phrase]
    return lines


def text_block(at: Point, lines: Sequence[str], anchor: str, fill: str = svg.INK) -> Markup:
    """Lines whose middle is level with `at`."""
    x, first = at[0], at[1] - LINE_HEIGHT * (len(lines) - 1) / 2
    return Markup().join(svg.label((x, first + LINE_HEIGHT * n), line, anchor, fill) for n, line in enumerate(lines))


def bold(text: Markup) -> Markup:
    return svg.element("g", text, font_weight="bold")


def round_step(span: float) -> float:
    """A step between ticks that is round, and that divides the span into a few intervals."""
    least = (span or 1) / _MOST_INTERVALS
    decade = 10.0 ** math.floor(math.log10(least))
    return next(decade * factor for factor in (1, 2, 5, 10) if decade * factor >= least)


def ticks_from_zero(greatest: float) -> list[float]:
    step = round_step(greatest)
    return [count * step for count in range(max(1, math.ceil(greatest / step)) + 1)]
