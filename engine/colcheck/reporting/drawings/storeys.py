"""Utilisation by storey: a mark for each column, on a line for each storey."""

import math
import re
from collections.abc import Iterator, Sequence

from markupsafe import Markup

from colcheck.record.results import ColumnResult
from colcheck.reporting.drawings import svg

_WIDTH, _LEFT, _RIGHT, _TOP = 500.0, 70.0, 420.0, 14.0
_MOST_HEIGHT, _ROW = 420.0, 13.0
_MOST_NAME_LENGTH = 16
_MOST_SHOWN = 2.0
_RED = "#a01818"


def draw_storeys(columns: Sequence[ColumnResult]) -> Markup:
    """Storeys stand in the order of their names, the lowest at the foot. Columns that do not pass are crosses."""
    storeys: dict[str, list[ColumnResult]] = {}
    for column in sorted(columns, key=lambda each: _natural(each.storey or ""), reverse=True):
        storeys.setdefault(column.storey or "no storey", []).append(column)
    greatest = max((column.utilisation or 0 for column in columns), default=0)
    end = min(_MOST_SHOWN, max(1.2, math.ceil(5 * greatest) / 5))
    pitch = min(_ROW, _MOST_HEIGHT / len(storeys))
    foot = _TOP + pitch * len(storeys)

    def across(utilisation: float) -> float:
        return _LEFT + min(utilisation, end) / end * (_RIGHT - _LEFT)

    def parts() -> Iterator[Markup]:
        for tick in (step / 5 for step in range(round(5 * end) + 1)):
            yield svg.line(
                [(across(tick), _TOP), (across(tick), foot)], *((svg.INK, 1) if tick == 1 else (svg.FAINT, 0.4))
            )
            yield svg.label((across(tick), foot + 7), f"{tick:.1f}{'+' * (tick == end < greatest)}")
        yield svg.label(((_LEFT + _RIGHT) / 2, foot + 19), "Utilisation of each column under its governing load")
        named_every = math.ceil(svg.FONT_SIZE / pitch)
        for number, (name, members) in enumerate(storeys.items()):
            level = _TOP + pitch * (number + 0.5)
            if number % named_every == 0:
                yield svg.label(
                    (_LEFT - 6, level),
                    name if len(name) <= _MOST_NAME_LENGTH else f"{name[: _MOST_NAME_LENGTH - 1]}…",
                    "end",
                )
            # Marks that would coincide are drawn once.
            marks = {
                (each.verdict != "pass", round(across(each.utilisation)))
                for each in members
                if each.utilisation is not None
            }
            yield from (
                _cross(x, level) if is_bad else svg.circle((x, level), 2, "none", svg.ACCENT, 0.6)
                for is_bad, x in sorted(marks)
            )
            if unknown := sum(each.utilisation is None for each in members):
                yield svg.label((_RIGHT + 12, level), f"{unknown} with no figure", "start", _RED)

    return svg.drawing(_WIDTH, foot + 26, "Utilisation of the columns of each storey", parts())


def _cross(x: float, y: float) -> Markup:
    return svg.path("".join(svg.trace([(x - 2.4, y - rise), (x + 2.4, y + rise)]) for rise in (2.4, -2.4)), _RED, 1)


def _natural(name: str) -> list[tuple[int, str]]:
    """Puts "Story2" before "Story10"."""
    return [(len(part) if part.isdigit() else 0, part) for part in re.split(r"(\d+)", name)]
