"""The P-M diagram, with every load before and after magnification."""

import itertools
from collections.abc import Iterator, Sequence

from markupsafe import Markup

from colcheck.record.figures import Diagram, LoadPoint, Point
from colcheck.reporting.drawings import svg
from colcheck.reporting.drawings.plot import HEIGHT, WIDTH, Plot, Scale, legend
from colcheck.reporting.numbers import Display
from colcheck.reporting.typeset.quantities import quantity

# The moment axis is this much longer than the curve needs, to leave room for the names of points.
_ROOM_FOR_NAMES = 1.45


def draw_interaction(
    diagram: Diagram, loads: Sequence[LoadPoint], display: Display, names: Sequence[str] = ()
) -> Markup:
    """A symmetric section shows one sense of bending. Loads are numbered by their place in `names`, if it is given."""
    loads = [_folded(load) if diagram.symmetric else load for load in loads if load.axis == diagram.axis]
    curve = diagram.positive.curve + ([] if diagram.symmetric else diagram.negative.curve[::-1])
    moments = [M * _ROOM_FOR_NAMES if M > 0 else M for _, M in curve]
    moments += [M for load in loads for M in (load.first_order, load.design or 0)]
    forces = [*(P for P, _ in curve), *(load.P for load in loads)]
    plot = Plot(
        Scale.over(moments, f"Moment about {diagram.axis}", "N*mm", display),
        Scale.over(forces, "Axial load, compression positive", "N", display),
        display,
    )
    usable = _capped(curve, diagram.axial_limit)
    outline, usable_outline = ([plot.at(M, P) for P, M in points] for points in (curve, usable))
    plot.keep_clear(outline)
    plot.keep_clear(usable_outline)
    for load in loads:
        plot.keep_clear([plot.at(M, load.P) for M in (load.first_order, load.design or load.first_order)], 2)
    parts = [
        svg.path(svg.trace(usable_outline, closed=True), "none", fill=svg.TINT),
        *plot.axes(),
        svg.line(outline, svg.ACCENT, 0.6, stroke_dasharray=svg.DASHED),
        svg.line(usable_outline, svg.ACCENT, 1.2, stroke_linejoin="round"),
        *_cap(plot, diagram.axial_limit, usable, display),
        *_loads(plot, loads, names),
        *_named_points(plot, diagram),
        *legend(_key(loads)),
    ]
    return svg.drawing(WIDTH, HEIGHT, f"P-M diagram of column {diagram.column} about {diagram.axis}", parts)


def _folded(load: LoadPoint) -> LoadPoint:
    return load.model_copy(update={"first_order": abs(load.first_order), "design": load.design and abs(load.design)})


def _capped(curve: Sequence[Point], cap: float | None) -> list[Point]:
    """The curve with whatever lies above the cap cut off."""
    if cap is None:
        return list(curve)
    kept = list(curve[:1])
    for (P, M), (next_P, next_M) in itertools.pairwise(curve):
        if (cap < P) != (cap < next_P):
            kept.append((cap, M + (next_M - M) * (cap - P) / (next_P - P)))
        if next_P <= cap:
            kept.append((next_P, next_M))
    return [*kept, (cap, 0.0)] if curve and curve[-1][0] > cap else kept


def _cap(plot: Plot, cap: float | None, usable: Sequence[Point], display: Display) -> Iterator[Markup]:
    if cap is not None and (moments := [M for P, M in usable if cap == P]):
        yield plot.annotate(plot.at(max(moments), cap), f"cap {quantity(cap, 'N', display)}", svg.ACCENT)


def _named_points(plot: Plot, diagram: Diagram) -> Iterator[Markup]:
    for name, (P, M) in diagram.positive.points.items():
        x, y = plot.at(M, P)
        yield svg.path(svg.trace([(x - 2, y), (x, y - 2), (x + 2, y), (x, y + 2)], closed=True), fill=svg.ACCENT)
        yield plot.annotate((x, y), name, svg.GREY)


def _loads(plot: Plot, loads: Sequence[LoadPoint], names: Sequence[str]) -> Iterator[Markup]:
    numbers = {name: str(number) for number, name in enumerate(names, 1)}
    for load in loads:
        before = after = plot.at(load.first_order, load.P)
        if load.design is None:
            yield _cross(before)
        else:
            after = plot.at(load.design, load.P)
            yield svg.line([before, after], width=0.7) + _ring(before) + _dot(after)
        if load.load in numbers:
            yield plot.annotate(after, numbers[load.load], reach=3)  # any farther, and it might seem to name another


def _key(loads: Sequence[LoadPoint]) -> list[tuple[Markup, str]]:
    entries = [(_ring((0, 0)), "first order"), (_dot((0, 0)), "design moment")]
    return entries + [(_cross((0, 0)), "no design moment")] * any(load.design is None for load in loads)


def _ring(at: Point) -> Markup:
    return svg.circle(at, 2.6, svg.PAPER, svg.INK, 0.7)


def _dot(at: Point) -> Markup:
    return svg.circle(at, 1.9)


def _cross(at: Point) -> Markup:
    x, y = at
    return svg.path("".join(svg.trace([(x - 2.5, y - rise), (x + 2.5, y + rise)]) for rise in (-2.5, 2.5)), width=1.1)
