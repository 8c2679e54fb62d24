"""The resistance to bending about both axes at one axial load, and the moments that it must hold."""

from markupsafe import Markup

from colcheck.record.figures import Contour
from colcheck.reporting.drawings import svg
from colcheck.reporting.drawings.plot import HEIGHT, WIDTH, Plot, Scale, legend
from colcheck.reporting.numbers import Display
from colcheck.reporting.typeset.quantities import figure, quantity


def draw_contour(contour: Contour, display: Display) -> Markup:
    points = [*contour.curve, *filter(None, [contour.demand])]
    plot = Plot(
        Scale.over((Mx for Mx, _ in points), "Moment about x", "N*mm", display),
        Scale.over((My for _, My in points), "Moment about y", "N*mm", display),
        display,
    )
    parts, axial = list(plot.axes()), quantity(contour.P, "N", display)
    key = [(svg.line([(-5, 0), (3, 0)], svg.ACCENT, 1.2), f"resistance at {axial}")]
    if outline := [plot.at(*point) for point in contour.curve]:
        shape = svg.trace(outline, closed=True)
        parts = [svg.path(shape, "none", fill=svg.TINT), *parts, svg.path(shape, svg.ACCENT, 1.2)]
    else:
        key = [(Markup(), f"no resistance at {axial}")]
    if contour.demand:
        demand, moments = plot.at(*contour.demand), [figure(M, "N*mm", display) for M in contour.demand]
        parts += [
            svg.line([plot.at(0, 0), demand], width=0.6, stroke_dasharray=svg.DASHED),
            svg.circle(demand, 2.2),
        ]
        key.append((svg.circle((0, 0), 2.2), f"design ({', '.join(moments)})"))
    return svg.drawing(WIDTH, HEIGHT, f"Biaxial contour under load {contour.load}", [*parts, *legend(key)])
