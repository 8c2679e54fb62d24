"""A pair of axes with round ticks, and labels that keep clear of each other."""

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from colcheck.record.figures import Point
from colcheck.reporting.drawings import svg
from colcheck.reporting.numbers import Display
from colcheck.reporting.typeset import quantities

WIDTH, HEIGHT = 244.0, 222.0
_LEFT, _RIGHT, _TOP, _BOTTOM = 40.0, WIDTH - 10, 6.0, HEIGHT - 42
_MOST_INTERVALS = 8

# Left, top, right and bottom.
_Area = tuple[float, float, float, float]


@dataclass(frozen=True)
class Scale:
    """An axis over values of the record, which are in the unit `stored`."""

    title: str
    stored: str
    ticks: list[float]

    @classmethod
    def over(cls, values: Iterable[float], title: str, stored: str, display: Display) -> "Scale":
        """Takes in zero and all the values with a little to spare, in steps that are round in the user's units."""
        known = [0.0, *values]
        unit = 1 / display.convert(1.0, stored)
        low, high = 1.15 * min(known) / unit, 1.06 * max(known) / unit
        least_step = (high - low or 1) / _MOST_INTERVALS
        decade = 10.0 ** math.floor(math.log10(least_step))
        step = next(decade * factor for factor in (1, 2, 2.5, 5, 10) if decade * factor >= least_step)
        first = math.floor(low / step + 1e-6)
        last = max(math.ceil(high / step - 1e-6), first + 1)
        return cls(title, stored, [count * step * unit for count in range(first, last + 1)])

    def share(self, value: float) -> float:
        return (value - self.ticks[0]) / (self.ticks[-1] - self.ticks[0])


class Plot:
    def __init__(self, across: Scale, up: Scale, display: Display) -> None:
        self.across, self.up, self._display = across, up, display
        self._taken: list[_Area] = []
        self.keep_clear([self.at(across.ticks[0], 0), self.at(across.ticks[-1], 0)])

    def at(self, across: float, up: float) -> Point:
        return _LEFT + self.across.share(across) * (_RIGHT - _LEFT), _BOTTOM - self.up.share(up) * (_BOTTOM - _TOP)

    def axes(self) -> Iterator[Markup]:
        columns = {tick: self.at(tick, 0)[0] for tick in self.across.ticks}
        rows = {tick: self.at(0, tick)[1] for tick in self.up.ticks}
        grid = [
            *([(x, _TOP), (x, _BOTTOM)] for x in columns.values()),
            *([(_LEFT, y), (_RIGHT, y)] for y in rows.values()),
        ]
        yield svg.path("".join(map(svg.trace, grid)), svg.FAINT, 0.4)
        yield svg.line([(columns[0], _TOP), (columns[0], _BOTTOM)]) + svg.line([(_LEFT, rows[0]), (_RIGHT, rows[0])])
        figures = {tick: self._figure(tick, self.across) for tick in columns}
        is_crowded = max(map(svg.text_width, figures.values())) > (_RIGHT - _LEFT) / len(columns)
        for place, (tick, x) in enumerate(columns.items(), -self.across.ticks.index(0)):
            if not (is_crowded and place % 2):
                yield svg.label((x, _BOTTOM + 7), figures[tick])
        yield from (svg.label((_LEFT - 3, y), self._figure(tick, self.up), "end") for tick, y in rows.items())
        yield svg.label(((_LEFT + _RIGHT) / 2, _BOTTOM + 19), self._title(self.across))
        yield svg.upright_label((6, (_TOP + _BOTTOM) / 2), self._title(self.up))

    def keep_clear(self, line: Sequence[Point], radius: float = 0.5) -> None:
        """Keeps labels off a line of short or level stretches."""
        for (x, y), (next_x, next_y) in itertools.pairwise(line):
            (left, right), (top, bottom) = sorted((x, next_x)), sorted((y, next_y))
            self._taken.append((left - radius, top - radius, right + radius, bottom + radius))

    def annotate(self, point: Point, words: str, fill: str = svg.INK, reach: int = 9) -> Markup:
        """A label in the first free place beside the point and within `reach` of its level, if there is one."""
        (x, y), width, half_height = point, svg.text_width(words), svg.FONT_SIZE / 2
        for side, rise in itertools.product((1, -1), sorted(range(reach, -reach - 1, -3), key=abs)):
            left = x + 5 if side > 0 else x - 5 - width
            area = (left - 1, y - rise - half_height, left + width + 1, y - rise + half_height)
            if _LEFT <= left <= WIDTH - width and area[1] >= 0 and area[3] <= _BOTTOM and self._is_free(area):
                self._taken.append(area)
                return svg.label((x + 5 * side, y - rise), words, "start" if side > 0 else "end", fill)
        return Markup()

    def _is_free(self, area: _Area) -> bool:
        left, top, right, bottom = area
        return not any(left < r and l < right and top < b and t < bottom for l, t, r, b in self._taken)  # noqa: E741

    def _figure(self, tick: float, scale: Scale) -> str:
        return quantities.figure(tick, scale.stored, self._display)

    def _title(self, scale: Scale) -> str:
        return f"{scale.title} ({quantities.unit(scale.stored, self._display)})"


def legend(entries: Sequence[tuple[Markup, str]]) -> Iterator[Markup]:
    """Each entry is a mark drawn about the origin, and what it means."""
    x = (WIDTH - sum(svg.text_width(words) + 16 for _, words in entries)) / 2 + 8
    for mark, words in entries:
        yield svg.element("g", mark + svg.label((6, 0), words, "start"), transform=f"translate({x:.1f} {HEIGHT - 8})")
        x += svg.text_width(words) + 16
