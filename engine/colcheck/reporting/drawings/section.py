"""The cross-section to scale, with its bars, ties and dimensions."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from colcheck.record.figures import Bar, ColumnSheet, Hoops, Point
from colcheck.reporting.drawings import svg
from colcheck.reporting.numbers import Display
from colcheck.reporting.typeset.quantities import quantity

_WIDTH, _SIDE = 204.0, 140.0
_MARGIN_TOP, _MARGIN_BOTTOM = 26.0, 28.0
_CONCRETE = "#e8e8e8"


@dataclass(frozen=True)
class _View:
    """Fits the concrete, whose extent is given in mm, into the drawing."""

    left: float
    right: float
    bottom: float
    top: float

    @property
    def scale(self) -> float:
        return _SIDE / max(self.right - self.left, self.top - self.bottom)

    def at(self, x: float, y: float) -> Point:
        return _WIDTH / 2 + (x - (self.left + self.right) / 2) * self.scale, _MARGIN_TOP + (self.top - y) * self.scale

    def trace(self, ring: Sequence[Point]) -> str:
        return svg.trace([self.at(*point) for point in ring], closed=True)


def draw_section(sheet: ColumnSheet, display: Display) -> Markup:
    radius = (sheet.diameter or 0) / 2
    xs, ys = zip(*(sheet.rings[0] if sheet.rings else [(-radius, -radius), (radius, radius)]), strict=True)
    view = _View(min(xs), max(xs), min(ys), max(ys))
    if sheet.rings:
        concrete = svg.path("".join(map(view.trace, sheet.rings)), width=1, fill=_CONCRETE, fill_rule="evenodd")
    else:
        concrete = svg.circle(view.at(0, 0), radius * view.scale, _CONCRETE, svg.INK, 1)
    parts = [
        concrete,
        *_axes(view),
        _hoop(sheet, sheet.hoops, view) if sheet.hoops and sheet.bars else Markup(),
        *(svg.circle(view.at(bar.x, bar.y), bar.diameter / 2 * view.scale) for bar in sheet.bars),
        *_dimensions(view, display, is_circle=not sheet.rings),
        *(_side_lengths(sheet.rings[0], view, display) if sheet.shape == "outline" else ()),
    ]
    return svg.drawing(_WIDTH, view.at(0, view.bottom)[1] + _MARGIN_BOTTOM, f"Section of column {sheet.column}", parts)


def _axes(view: _View) -> Iterator[Markup]:
    (left, top), (right, bottom), (x, y) = view.at(view.left, view.top), view.at(view.right, view.bottom), view.at(0, 0)
    for start, end in (((left - 4, y), (right + 10, y)), ((x, bottom + 4), (x, top - 10))):
        yield svg.line([start, end], svg.GREY, 0.4, stroke_dasharray=svg.CHAIN)
    yield svg.arrow([(right + 10, y), (right + 17, y)], svg.GREY, 0.4) + svg.label((right + 23, y), "x")
    yield svg.arrow([(x, top - 10), (x, top - 17)], svg.GREY, 0.4) + svg.label((x + 7, top - 16), "y")


def _dimensions(view: _View, display: Display, *, is_circle: bool) -> Iterator[Markup]:
    (left, top), (right, bottom) = view.at(view.left, view.top), view.at(view.right, view.bottom)
    width, depth = (quantity(size, "mm", display) for size in (view.right - view.left, view.top - view.bottom))
    yield from (svg.line([(x, bottom + 3), (x, bottom + 23)], svg.GREY, 0.3) for x in (left, right))
    yield svg.dimension((left, bottom + 20), (right, bottom + 20), f"Ø {width}" if is_circle else width)
    if not is_circle:
        yield from (svg.line([(left - 3, y), (left - 17, y)], svg.GREY, 0.3) for y in (top, bottom))
        yield svg.dimension((left - 14, top), (left - 14, bottom), depth)


def _hoop(sheet: ColumnSheet, hoops: Hoops, view: _View) -> Markup:
    """The record does not say how a tie is bent: it is drawn parallel to the faces, touching the outermost bar."""
    thickness = hoops.diameter * view.scale
    if not sheet.rings:
        radius = max(math.hypot(bar.x, bar.y) + bar.diameter / 2 for bar in sheet.bars) + hoops.diameter / 2
        return svg.circle(view.at(0, 0), radius * view.scale, "none", svg.GREY, thickness)
    outline = sheet.rings[0]
    cover = min(_cover(bar, start, end) for bar in sheet.bars for start, end in _edges(outline))
    centre_line = _inset(outline, cover - hoops.diameter / 2)
    return svg.path(view.trace(centre_line), svg.GREY, thickness, stroke_linejoin="round")


# Points are complex numbers below, which makes turning and projecting them short.


def _edges(ring: Sequence[Point]) -> list[tuple[complex, complex]]:
    corners = [complex(*point) for point in ring]
    return [(start, end) for start, end in zip(corners, [*corners[1:], corners[0]], strict=True) if start != end]


def _inward_normals(edges: Sequence[tuple[complex, complex]]) -> list[complex]:
    is_anticlockwise = sum((start.conjugate() * end).imag for start, end in edges) > 0
    return [(1j if is_anticlockwise else -1j) * (end - start) / abs(end - start) for start, end in edges]


def _side_lengths(ring: Sequence[Point], view: _View, display: Display) -> Iterator[Markup]:
    """Of the level and plumb sides that face up or right, where the overall dimensions are not in the way."""
    edges = _edges(ring)
    for (start, end), inward in zip(edges, _inward_normals(edges), strict=True):
        words, place = quantity(abs(end - start), "mm", display), (start + end) / 2 - inward * 6 / view.scale
        if inward in (-1, -1j) and svg.text_width(words) < abs(end - start) * view.scale:
            at = view.at(place.real, place.imag)
            yield svg.upright_label(at, words) if inward == -1 else svg.label(at, words)


def _cover(bar: Bar, start: complex, end: complex) -> float:
    centre = complex(bar.x, bar.y)
    along = min(1, max(0, ((centre - start) / (end - start)).real))
    return abs(centre - start - along * (end - start)) - bar.diameter / 2


def _inset(ring: Sequence[Point], distance: float) -> list[Point]:
    edges = _edges(ring)
    inward = _inward_normals(edges)
    corners = (
        start + distance * (before + after) / (1 + (before * after.conjugate()).real)
        for (start, _), before, after in zip(edges, [inward[-1], *inward[:-1]], inward, strict=True)
    )
    return [(corner.real, corner.imag) for corner in corners]
