"""A column's slenderness against every standard's limit, and what each limit really lets through."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from colcheck.record.figures import Point
from colcheck.reporting.document.sides import Side
from colcheck.reporting.drawings import svg
from colcheck.reporting.drawings.panels import LINE_HEIGHT, WIDTH, Panel, bold, text_block, ticks_from_zero, wrapped

_NAMES, _HEAD, _FOOT, _PADDING = 104.0, 24.0, 34.0, 3.5
_BAR = "#b9c7d8"
_CELLS = {"limit": 22.0, "class": 36.0}
_NONLINEAR_CELLS = {"lost capacity": 54.0, "more moment": 38.0, "intent": 84.0}
_HEADINGS = {
    "limit": ["Limit"],
    "class": ["Column", "counts as"],
    "lost capacity": ["Capacity lost", "at the limit"],
    "more moment": ["More", "moment"],
    "intent": ["The limit was set for"],
}


@dataclass(frozen=True)
class _Frame:
    """Where the bars lie, and where each cell of text starts and ends."""

    ticks: list[float]
    right: float
    cells: dict[str, tuple[float, float]]

    def x(self, slenderness: float) -> float:
        return _NAMES + min(max(slenderness / self.ticks[-1], 0), 1) * (self.right - _NAMES)

    def cell(self, key: str, y: float, lines: Sequence[str]) -> Markup:
        left, right = self.cells[key]
        if key in ("class", "intent"):
            return text_block((left + (14 if key == "intent" else 7), y), lines, "start")
        return text_block((right, y), lines, "end")


def draw_limits(sides: Sequence[Side]) -> Panel:
    """Each row is on its own standard's scale, so the column's mark shifts where r or k differ."""
    frame = _frame(sides)
    parts, top = [], _HEAD
    for side in sides:
        lines = wrapped(side.name, _NAMES - 4)
        bottom = top + LINE_HEIGHT * len(lines) + _PADDING
        parts += [text_block((_NAMES - 5, (top + bottom) / 2), lines, "end"), *_row(frame, side, top, bottom)]
        top = bottom
    headings = (frame.cell(key, _HEAD - 3 - 4.5 * len(_HEADINGS[key]), _HEADINGS[key]) for key in frame.cells)
    return Panel(
        top + _FOOT,
        [*_axis(frame, top), *parts, svg.line([(0, top), (WIDTH, top)]), *headings, *_key(sides, top + _FOOT - 6)],
    )


def _frame(sides: Sequence[Side]) -> _Frame:
    widths = _CELLS | (_NONLINEAR_CELLS if any(side.analysis for side in sides) else {})
    right = edge = WIDTH - sum(widths.values()) - 8
    cells = {}
    for key, width in widths.items():
        cells[key] = (edge, edge := edge + width)
    own = max(side.row.slenderness or 0 for side in sides)
    limits = sorted(side.row.slenderness_limit or 0 for side in sides)
    # A limit that runs away under a light load would squeeze all the others.
    greatest = max(own, min(limits[-1], 4 * max(own, limits[len(limits) // 2])))
    return _Frame(ticks_from_zero(1.03 * greatest), right, cells)


def _axis(frame: _Frame, bottom: float) -> Iterator[Markup]:
    for tick in frame.ticks:
        yield svg.line([(frame.x(tick), _HEAD), (frame.x(tick), bottom)], svg.FAINT, 0.4)
        yield svg.label((frame.x(tick), bottom + 7), f"{tick:g}")
    yield svg.label(((_NAMES + frame.right) / 2, _HEAD - 7.5), "Slenderness: effective length over r")
    yield svg.line([(0, _HEAD), (WIDTH, _HEAD)])


def _row(frame: _Frame, side: Side, top: float, bottom: float) -> Iterator[Markup]:
    row, middle = side.row, (top + bottom) / 2
    yield svg.line([(0, bottom), (WIDTH, bottom)], svg.FAINT, 0.3)
    if row.slenderness_limit is not None:
        yield _bar((_NAMES, middle), frame.x(row.slenderness_limit) - _NAMES)
        if row.slenderness_limit > frame.ticks[-1]:
            yield svg.arrow([(frame.right - 10, middle), (frame.right + 4, middle)])
    else:
        yield svg.label((_NAMES + 3, middle), side.without_limit, "start", svg.GREY)
    if row.slenderness is not None:
        yield svg.line([(frame.x(row.slenderness), top), (frame.x(row.slenderness), bottom)], width=1.8)
    for key, words in side.cells.items():
        cell = frame.cell(key, middle, [words])
        yield bold(cell) if key == side.exceeded else cell
    if side.exceeded:
        yield _triangle((frame.cells["intent"][0] + 7, middle))


def _key(sides: Sequence[Side], y: float) -> Iterator[Markup]:
    own = [side.row.slenderness for side in sides if side.row.slenderness is not None]
    span = " to ".join(dict.fromkeys(f"{value:.1f}" for value in (min(own), max(own)))) if own else "not known"
    entries = [
        (_bar((-8, 0), 14), "short: its bowing may be ignored"),
        (svg.line([(2, -5), (2, 5)], width=1.8), f"this column: {span}"),
        *[(_triangle((2, 0)), "lets through more than it was set for")] * any(side.exceeded for side in sides),
    ]
    x = (WIDTH - sum(svg.text_width(words) + 22 for _, words in entries)) / 2 + 12
    for mark, words in entries:
        yield svg.element("g", mark + svg.label((10, 0), words, "start"), transform=f"translate({x:.1f} {y:.1f})")
        x += svg.text_width(words) + 22


def _bar(start: Point, length: float) -> Markup:
    x, y = start
    return svg.element("rect", x=x, y=y - 3.5, width=length, height=7, fill=_BAR, stroke=svg.ACCENT, stroke_width=0.4)


def _triangle(at: Point) -> Markup:
    x, y = at
    return svg.path(
        svg.trace([(x - 3.2, y + 2.8), (x + 3.2, y + 2.8), (x, y - 3.2)], closed=True), "none", fill="#a01818"
    )
