"""Drawings are well-formed SVG whose geometry is that of the record."""

import re
from xml.etree import ElementTree

import pytest

from colcheck.record.figures import Bar, Contour, Effects, LoadPoint
from colcheck.reporting.drawings import draw_contour, draw_interaction, draw_member, draw_section, svg
from colcheck.reporting.numbers import Display
from tests.reporting.test_html_samples import HOSTILE_NAMES, record_of

US, SI = Display("us"), Display("si")


def elements(drawing, tag, **attributes):
    found = ElementTree.fromstring(drawing).iter(f"{{http://www.w3.org/2000/svg}}{tag}")
    return [each for each in found if all(each.get(k.replace("_", "-")) == v for k, v in attributes.items())]


def texts(drawing):
    return [each.text for each in elements(drawing, "text")]


def points(path):
    return [(float(x), float(y)) for x, y in re.findall(r"[ML](\S+) ([^MLZ]+)", path.get("d"))]


def centre(circle):
    return float(circle.get("cx")), float(circle.get("cy"))


def encloses(polygon, point):
    x, y = point
    edges = zip(polygon, polygon[1:] + polygon[:1], strict=True)
    return sum((b > y) != (d > y) and x < a + (c - a) * (y - b) / (d - b) for (a, b), (c, d) in edges) % 2 == 1


def test_the_section_is_to_scale_with_plus_y_up():
    sheet = record_of("pass").sheets[0].model_copy(update={"bars": [Bar(x=114.3, y=171.45, diameter=45.72)]})
    drawing = draw_section(sheet, US)
    xs, ys = zip(*points(elements(drawing, "path", fill_rule="evenodd")[0]), strict=True)
    (bar,), side = elements(drawing, "circle"), max(xs) - min(xs)
    assert max(ys) - min(ys) == pytest.approx(side)
    assert centre(bar) == pytest.approx((min(xs) + 0.75 * side, min(ys) + 0.125 * side))
    assert float(bar.get("r")) == pytest.approx(side / 20)
    assert texts(drawing).count("18 in") == 2


@pytest.mark.parametrize("order", [1, -1])
def test_the_tie_of_an_l_shape_lies_between_its_bars_and_its_faces(order):
    outline = [(-200, -200), (400, -200), (400, 100), (100, 100), (100, 400), (-200, 400)][::order]
    hole = [(-80, -80), (0, -80), (0, 0), (-80, 0)]
    bars = [Bar(x=x, y=y, diameter=25) for x, y in [(-150, -150), (350, 50), (50, 350)]]
    sheet = record_of("pass").sheets[0].model_copy(update={"shape": "outline", "rings": [outline, hole], "bars": bars})
    drawing = draw_section(sheet, SI)
    concrete = points(elements(drawing, "path", fill_rule="evenodd")[0])
    tie = points(elements(drawing, "path", stroke_linejoin="round")[0])
    assert len(concrete) == 10
    assert all(encloses(concrete[:6], corner) for corner in tie)
    assert all(encloses(tie, centre(bar)) for bar in elements(drawing, "circle"))
    assert "300 mm" in texts(drawing)


def test_a_circle_is_dimensioned_by_its_diameter():
    sheet = record_of("pass").sheets[0].model_copy(update={"shape": "circle", "rings": [], "diameter": 600.0})
    assert "Ø 600 mm" in texts(draw_section(sheet, SI))


@pytest.mark.parametrize(("top", "bottom", "sides"), [(9, 5, {-1}), (-9, -5, {1}), (9, -9, {-1, 1}), (0, 0, set())])
def test_the_column_bows_away_from_the_face_that_is_compressed(top, bottom, sides):
    load = Effects(name="U", P=1e5, Mx_top=top * 1e6, Mx_bottom=bottom * 1e6)
    drawing = draw_member(record_of("pass").sheets[0], load, "x", SI)
    xs = [x for x, _ in points(elements(drawing, "path", stroke_width="2")[0])]
    assert {1 if x > xs[0] else -1 for x in xs if x != xs[0]} == sides
    assert f"{top} kN·m".replace("-", "−") in texts(drawing)


@pytest.mark.parametrize("project", ["pass", "fail"])
def test_a_load_is_drawn_inside_the_diagram_only_if_it_passes(project):
    (figures,) = record_of(project).figures
    drawing = draw_interaction(figures.diagrams[0], figures.load_points, US)
    usable = points(elements(drawing, "path", fill=svg.TINT)[0])
    before, after = map(centre, elements(drawing, "circle")[:2])
    (load,), origin = figures.load_points, usable[0][0]
    assert (after[0] - origin) / (before[0] - origin) == pytest.approx(load.design / load.first_order, rel=1e-3)
    assert encloses(usable, after) == (project == "pass")
    assert {"cap 871.9 kip", "balanced", "pure bending"} <= set(texts(drawing))


def test_a_load_above_the_cap_is_drawn_outside_although_it_is_under_the_curve():
    diagram = record_of("pass").figures[0].diagrams[0]
    load = LoadPoint(load="U", axis="x", P=1.02 * diagram.axial_limit, first_order=1e7, design=2e7)
    drawing = draw_interaction(diagram, [load], US)
    assert not encloses(points(elements(drawing, "path", fill=svg.TINT)[0]), centre(elements(drawing, "circle")[1]))


def test_a_load_that_buckles_has_no_design_moment():
    (figures,) = record_of("buckling").figures
    assert "no design moment" in texts(draw_interaction(figures.diagrams[0], figures.load_points, US))


def test_the_contour_holds_a_passing_demand():
    drawing = draw_contour(record_of("biaxial").figures[0].contours[0], US)
    assert encloses(points(elements(drawing, "path", fill=svg.TINT)[0]), centre(elements(drawing, "circle")[0]))


@pytest.mark.parametrize("name", HOSTILE_NAMES)
def test_an_empty_contour_with_any_name_is_well_formed(name):
    drawing = draw_contour(Contour(load=name, P=9e6, curve=[], demand=None), SI)
    assert "no resistance at 9000 kN" in texts(drawing)
