"""The column in elevation: its load, its end moments, the way it bends, and its first-order moment diagram."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from markupsafe import Markup

from colcheck.record.figures import ColumnSheet, Effects
from colcheck.reporting.drawings import svg
from colcheck.reporting.numbers import Display
from colcheck.reporting.typeset.quantities import quantity

_WIDTH, _HEIGHT = 182.0, 222.0
_TOP, _BOTTOM = 44.0, 194.0
_COLUMN_X, _DIAGRAM_X = 58.0, 138.0
_GREATEST_BOW, _GREATEST_ORDINATE = 11.0, 28.0
_STATIONS = [step / 24 for step in range(25)]


@dataclass(frozen=True)
class _Moments:
    """Along the column, from share 0 at the bottom to 1 at the top."""

    bottom: float
    top: float
    span: float | None

    @property
    def _bulge(self) -> float:
        # The record does not say where the span moment acts, so it is drawn at mid-height.
        return 0.0 if self.span is None else self.span - (self.bottom + self.top) / 2

    def moment(self, share: float) -> float:
        return self.bottom * (1 - share) + self.top * share + 4 * self._bulge * share * (1 - share)

    def bow(self, share: float) -> float:
        """The moment integrated twice, with both ends held."""
        from_ends = (self.bottom * (2 - share) + self.top * (1 + share)) / 6
        return share * (1 - share) * (from_ends + self._bulge * (1 + share - share**2) / 3)


def draw_member(sheet: ColumnSheet, load: Effects, axis: str, display: Display) -> Markup:
    """The face that a positive moment compresses is on the right; moments are drawn on the side in tension."""
    length, face, bottom, top, span = (
        (sheet.lu_x, "y", load.Mx_bottom, load.Mx_top, load.Mx_span)
        if axis == "x"
        else (sheet.lu_y, "x", load.My_bottom, load.My_top, load.My_span)
    )
    moments = _Moments(bottom or 0, top or 0, span)
    clear_length = "not given" if length is None else quantity(length, "mm", display)
    parts = [
        svg.dimension((16, _TOP), (16, _BOTTOM), f"clear length {clear_length}"),
        *_column(moments, face),
        *_axial_load(load.P, display),
        _diagram(moments),
        svg.label((_DIAGRAM_X, _TOP - 8), _moment_text(top, display)),
        svg.label((_DIAGRAM_X, _BOTTOM + 8), _moment_text(bottom, display)),
    ]
    if span is not None:
        parts.append(svg.label((_DIAGRAM_X - 5, _BOTTOM + 20), f"span {_moment_text(span, display)}"))
    return svg.drawing(_WIDTH, _HEIGHT, f"Column {sheet.column} under load {load.name}, about {axis}", parts)


def _column(moments: _Moments, face: str) -> Iterator[Markup]:
    yield svg.line([(_COLUMN_X, _TOP), (_COLUMN_X, _BOTTOM)], svg.GREY, 0.5, stroke_dasharray=svg.DASHED)
    yield svg.line(_offsets(_COLUMN_X, [*map(moments.bow, _STATIONS)], _GREATEST_BOW), width=2)
    yield from (svg.circle((_COLUMN_X, y), 2) for y in (_TOP, _BOTTOM))
    yield from (
        svg.label((_COLUMN_X + 22 * side, _level(0.5)), f"{sign}{face}", fill=svg.GREY)
        for side, sign in ((-1, "−"), (1, "+"))
    )
    for y, outward, moment in ((_TOP, -1, moments.top), (_BOTTOM, 1, moments.bottom)):
        if moment:
            # Both arrows sweep towards the face that their moment compresses.
            angles = [math.copysign(1.9, moment) * (2 * share - 1) for share in _STATIONS]
            arc = [(_COLUMN_X + 12 * math.sin(angle), y + outward * 12 * math.cos(angle)) for angle in angles]
            yield svg.arrow([*arc[:-3], arc[-1]], svg.ACCENT)


def _axial_load(P: float | None, display: Display) -> Iterator[Markup]:
    if P:
        shaft = [(_COLUMN_X, _TOP - 38), (_COLUMN_X, _TOP - 16)]
        yield svg.arrow(shaft if P > 0 else shaft[::-1], width=1)
    words = "P not given" if P is None else f"P = {quantity(P, 'N', display)}"
    yield svg.label((_COLUMN_X + 6, _TOP - 31), words, "start")


def _diagram(moments: _Moments) -> Markup:
    ordinates = _offsets(_DIAGRAM_X, [*map(moments.moment, _STATIONS)], _GREATEST_ORDINATE)
    outline = svg.trace([(_DIAGRAM_X, _BOTTOM), *ordinates, (_DIAGRAM_X, _TOP)], closed=True)
    return svg.path(outline, svg.ACCENT, 0.8, svg.TINT)


def _offsets(x: float, values: list[float], greatest: float) -> list[tuple[float, float]]:
    scale = greatest / (max(map(abs, values)) or 1)
    return [(x - value * scale, _level(share)) for share, value in zip(_STATIONS, values, strict=True)]


def _level(share: float) -> float:
    return _BOTTOM + share * (_TOP - _BOTTOM)


def _moment_text(moment: float | None, display: Display) -> str:
    return "not given" if moment is None else quantity(moment, "N*mm", display)
