import numpy as np
import pytest

from colcheck.mechanics import Section, interaction_diagram, load_ratio, moment_contour, squash_load
from tests.mechanics.samples import BAR_25, bars_at, block, circle, ell, lopsided, parabola, rectangle, repeated


def test_named_points_of_a_section_with_two_layers():
    section = Section.rectangle(400, 600, bars_at([(x, y) for x in (-140, 140) for y in (-240, 240)]))
    points = interaction_diagram(section, block(), "x", -1).points
    layer, a = 2 * BAR_25, 0.8 * 540 * 0.003 / (0.003 + 0.0021)
    concrete, near, far = 29.75 * 400 * a, (420 - 29.75) * layer, 420 * layer
    balanced = 0.65 * (concrete + near - far), -0.65 * (concrete * (300 - a / 2) + (near + far) * 240)
    assert list(points) == ["squash", "decompression", "balanced", "tension-controlled", "pure bending", "pure tension"]
    assert points["balanced"] == pytest.approx(balanced, rel=1e-9)
    assert points["decompression"][0] == pytest.approx(0.65 * (29.75 * 400 * 0.8 * 540 + near), rel=1e-9)
    assert points["squash"] == pytest.approx((0.65 * (29.75 * 240_000 + 2 * near), 0), abs=1e-3)
    assert points["pure tension"] == pytest.approx((-0.9 * 2 * far, 0), abs=1e-3)
    assert points["pure bending"][0] == 0


@pytest.mark.parametrize(("shape", "materials"), [(circle, parabola()), (ell, block())])
def test_a_diagram_lies_on_the_surface_and_is_evenly_spread(shape, materials):
    section = shape()
    diagram = interaction_diagram(section, materials, "y", 1)
    assert 55 <= len(diagram.P) <= 65
    assert load_ratio(repeated(section, len(diagram.P)), materials, diagram.P, 0, diagram.M).value == pytest.approx(1)
    steps = np.hypot(np.diff(diagram.P) / np.ptp(diagram.P), np.diff(diagram.M) / np.ptp(diagram.M))
    assert steps.max() < 1.5 * np.median(steps)
    assert ("tension-controlled" in diagram.points) == (materials.reduction is not None)


@pytest.mark.parametrize(("shape", "share"), [(rectangle, 0.3), (ell, 0.0), (lopsided, 0.97)])
def test_a_contour_is_closed_and_lies_on_the_surface(shape, share):
    section = shape()
    P = share * squash_load(repeated(section), block()).item()
    Mx, My = moment_contour(section, block(), P)
    assert (Mx[0], My[0]) == (Mx[-1], My[-1])
    assert load_ratio(repeated(section, len(Mx)), block(), P, Mx, My).value == pytest.approx(1)


def test_no_contour_beyond_the_section():
    assert [len(moments) for moments in moment_contour(rectangle(), block(), 1e8)] == [0, 0]
