"""Curves over one input, each named at its end, so that they need no colour to be told apart."""

import itertools
import math
import statistics
import string
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from colcheck.record.figures import Point
from colcheck.reporting.drawings import svg
from colcheck.reporting.drawings.panels import LINE_HEIGHT, WIDTH, Panel, round_step, text_block, wrapped
from colcheck.reporting.typeset.notation import number_text

_LEFT, _RIGHT, _TOP, _FOOT, _LEAST_HEIGHT = 36.0, 322.0, 14.0, 26.0, 220.0
_NAMES_AT = _RIGHT + 54
_DASHES = ("none", "5 2", "1.2 1.6", "7 2 1.2 2", "2.5 2.5", "11 2.5", "6 1.6 1 1.6 1 1.6")
_COLOURS = (svg.INK, svg.ACCENT, "#8a3b12")
_HEAVY = "#a9b4c2"


@dataclass(frozen=True)
class Curve:
    """A heavy one is a reference that lies behind the others."""

    name: str
    values: Sequence[float | None]
    is_heavy: bool = False


@dataclass(frozen=True)
class Marker:
    """The user's column: where it lies across, and the least and the greatest of its values up, if it has any."""

    name: str
    across: float
    up: Sequence[float]


@dataclass(frozen=True)
class _Frame:
    low: float
    high: float
    ceiling: float
    bottom: float

    def at(self, across: float, up: float) -> Point:
        x = _LEFT + (across - self.low) / (self.high - self.low) * (_RIGHT - _LEFT)
        return x, self.bottom - up / self.ceiling * (self.bottom - _TOP)


def ceiling_of(curves: Sequence[Curve], marker: Marker | None) -> float:
    """Limits run away as the load falls to nothing. Where they do, the plot is cut above the middle of every curve."""
    known = [[value for value in curve.values if value is not None] for curve in curves]
    middles = [statistics.median(values) for values in known if values]
    greatest, middle = (max(map(max, filter(None, known))), max(middles)) if middles else (1.0, 1.0)
    greatest = greatest if greatest <= 2.5 * middle else 1.5 * middle
    needed = 1.04 * max([greatest, *(marker.up if marker else ())]) or 1.0
    return math.ceil(needed / round_step(needed)) * round_step(needed)


def draw_curves(
    across: Sequence[float], curves: Sequence[Curve], marker: Marker | None, titles: tuple[str, str], ceiling: float
) -> Panel:
    names = [wrapped(curve.name, WIDTH - _NAMES_AT) for curve in curves]
    height = max(_LEAST_HEIGHT, sum(LINE_HEIGHT * len(lines) + 3 for lines in names))
    reach = [*across, *([marker.across] if marker else [])]
    frame = _Frame(min(reach), max(reach), ceiling, _TOP + height)
    traced = [_stretches(frame, across, curve.values) for curve in curves]
    ends = [max(itertools.chain(*each), default=(_LEFT, _TOP)) for each in traced]
    order = sorted(range(len(curves)), key=lambda place: ends[place][1])
    levels = _spread([ends[place][1] for place in order], [len(names[place]) for place in order], frame.bottom)
    behind: list[Markup] = []
    parts: list[Markup] = []
    early_ends: list[Point] = []
    for rank, (place, y) in enumerate(zip(order, levels, strict=True)):
        style = _style(rank, is_heavy=curves[place].is_heavy)
        lines, (end_x, end_y) = names[place], ends[place]
        sample = [(_RIGHT + 32, y), (_NAMES_AT - 3, y)]
        commands = "".join(map(svg.trace, [*traced[place], sample]))
        (behind if curves[place].is_heavy else parts).append(svg.element("path", d=commands, fill="none", **style))
        parts += [svg.circle(each[0], 1.2) for each in traced[place] if len(each) == 1]
        parts.append(text_block((_NAMES_AT, y), lines, "start"))
        if end_x >= frame.at(max(across), 0)[0] - 0.01:
            parts.append(svg.line([(end_x, end_y), (_RIGHT + 2, end_y), sample[0]], "#999999", 0.35))
        elif traced[place]:
            # A leader across the plot would pass for a part of the curve.
            parts.append(svg.label((_RIGHT + 29, y), _letter(len(early_ends)), "end"))
            early_ends.append((end_x, end_y))
    parts += _lettered(early_ends)
    return Panel(
        frame.bottom + _FOOT, [*_axes(frame, titles), *behind, *parts, *(_mark(frame, marker) if marker else ())]
    )


def _letter(place: int) -> str:
    return string.ascii_letters[place % len(string.ascii_letters)]


def _lettered(ends: Sequence[Point]) -> Iterator[Markup]:
    """Ends that lie close together share one label."""
    labels: dict[Point, list[str]] = {}
    for place, end in enumerate(ends):
        near = next((each for each in labels if math.dist(each, end) < LINE_HEIGHT), end)
        labels.setdefault(near, []).append(_letter(place))
    return (svg.label((x + 4, y + 3), "".join(letters), "start") for (x, y), letters in labels.items())


def _style(rank: int, *, is_heavy: bool) -> dict[str, svg.Setting]:
    if is_heavy:
        return {"stroke": _HEAVY, "stroke_width": 3.2, "stroke_linejoin": "round"}
    dashes, colour = _DASHES[rank % len(_DASHES)], _COLOURS[rank % len(_COLOURS)]
    return {"stroke": colour, "stroke_width": 0.9, "stroke_dasharray": dashes}


def _stretches(frame: _Frame, across: Sequence[float], values: Sequence[float | None]) -> list[list[Point]]:
    """The parts of a curve that have values and lie under the ceiling."""
    stretches: list[list[Point]] = [[]]
    before: Point | None = None
    for x, value in zip(across, values, strict=True):
        if before and value is not None and (before[1] > frame.ceiling) != (value > frame.ceiling):
            share = (frame.ceiling - before[1]) / (value - before[1])
            stretches[-1].append(frame.at(before[0] + share * (x - before[0]), frame.ceiling))
        if value is None or value > frame.ceiling:
            stretches.append([])
        else:
            stretches[-1].append(frame.at(x, value))
        before = None if value is None else (x, value)
    return [each for each in stretches if each]


def _spread(wanted: Sequence[float], lines: Sequence[int], bottom: float) -> list[float]:
    """The levels nearest to those wanted, from the top down, at which names of so many lines do not overlap."""
    halves = [(LINE_HEIGHT * count + 3) / 2 for count in lines]
    offsets = [total - half for total, half in zip(itertools.accumulate(2 * h for h in halves), halves, strict=True)]
    # With the offsets taken out, the levels need only rise: neighbours that do not are pooled at their mean.
    pools: list[list[float]] = []
    for level, offset in zip(wanted, offsets, strict=True):
        pools.append([level - offset])
        while len(pools) > 1 and statistics.fmean(pools[-2]) > statistics.fmean(pools[-1]):
            pools[-2:] = [pools[-2] + pools[-1]]
    starts = (min(max(statistics.fmean(pool), _TOP), bottom - 2 * sum(halves)) for pool in pools for _ in pool)
    return [start + offset for start, offset in zip(starts, offsets, strict=True)]


def _axes(frame: _Frame, titles: tuple[str, str]) -> Iterator[Markup]:
    for tick in _ticks(frame.low, frame.high):
        x, _ = frame.at(tick, 0)
        yield svg.line([(x, _TOP), (x, frame.bottom)], svg.FAINT, 0.4)
        yield svg.label((x, frame.bottom + 7), number_text(f"{tick:g}"))
    for tick in _ticks(0, frame.ceiling):
        _, y = frame.at(frame.low, tick)
        yield svg.line([(_LEFT, y), (_RIGHT, y)], svg.FAINT, 0.4) + svg.label((_LEFT - 3, y), f"{tick:g}", "end")
    yield svg.line([(_LEFT, _TOP), (_LEFT, frame.bottom), (_RIGHT, frame.bottom)])
    yield svg.label(((_LEFT + _RIGHT) / 2, frame.bottom + 19), titles[0])
    yield svg.upright_label((6, (_TOP + frame.bottom) / 2), titles[1])


def _ticks(low: float, high: float) -> list[float]:
    step = round_step(high - low)
    return [count * step for count in range(math.ceil(low / step - 1e-6), math.floor(high / step + 1e-6) + 1)]


def _mark(frame: _Frame, marker: Marker) -> Iterator[Markup]:
    x, _ = frame.at(marker.across, 0)
    yield svg.line([(x, _TOP - 2), (x, frame.bottom)], svg.GREY, 0.5)
    half = svg.text_width(marker.name) / 2
    yield svg.label((max(x, half), _TOP - 8), marker.name)
    if marker.up:
        top, bottom = (frame.at(marker.across, value)[1] for value in (max(marker.up), min(marker.up)))
        size = {"width": 6, "height": bottom - top + 6, "rx": 3}
        yield svg.element("rect", x=x - 3, y=top - 3, fill=svg.INK, stroke=svg.PAPER, stroke_width=0.8, **size)
