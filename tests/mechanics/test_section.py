import math

import numpy as np
import pytest

from colcheck.mechanics import Bars, GeometryError, Section

SQUARE = [(0, 0), (600, 0), (600, 600), (0, 600)]
HOLE = [(150, 150), (450, 150), (450, 450), (150, 450)]
ELL = [(0, 0), (600, 0), (600, 200), (200, 200), (200, 600), (0, 600)]


def bars_at(*points):
    return Bars(*np.transpose(points), 314.0, 20.0)


def test_rectangle():
    section = Section.rectangle(400, 600, Bars.around_rectangle(400, 600, 60, 3, 4, 500, 25))
    assert (section.shape, section.diameter, len(section.bars)) == ("rectangle", None, 10)
    assert (section.area, section.steel_area, section.least_side) == (240_000, 5000, 400)
    assert (section.depth("x"), section.depth("y")) == (600, 400)
    assert section.inertia("x") == pytest.approx(400 * 600**3 / 12)
    assert section.least_inertia == pytest.approx(600 * 400**3 / 12)
    assert section.steel_inertia("x") == pytest.approx(500 * (6 * 240**2 + 4 * 80**2))
    assert section.least_clear_spacing == pytest.approx(140 - 25)
    assert section.greatest_spacing == pytest.approx(160)
    assert section.least_bar_cover == pytest.approx(47.5)
    assert section.is_symmetric
    assert not section.is_skew


def test_circle():
    section = Section.circle(500, Bars.around_circle(500, 60, 6, 500, 25))
    assert (section.shape, section.rings, section.least_side) == ("circle", (), 500)
    assert section.bars.centres[0] == pytest.approx([0, 190])
    assert section.area == pytest.approx(math.pi * 250**2)
    assert section.inertia("y") == pytest.approx(math.pi * 500**4 / 64)
    assert section.greatest_spacing == pytest.approx(190)
    assert section.least_bar_cover == pytest.approx(47.5)
    assert section.is_symmetric
    assert not Section.circle(500, Bars.around_circle(500, 60, 7, 500, 25)).is_symmetric


@pytest.mark.parametrize("outline", [ELL, ELL[::-1], [*ELL, ELL[0]]])
def test_ell_in_any_winding(outline):
    bars = bars_at((50, 50), (550, 50), (550, 150), (150, 150), (150, 550), (50, 550))
    section = Section.polygon(outline, [], bars)
    inertia = 600 * 200**3 / 12 + 120_000 * 120**2 + 200 * 400**3 / 12 + 80_000 * 180**2
    product = 120_000 * 80 * -120 + 80_000 * -120 * 180
    assert section.origin_shift == pytest.approx((-220, -220))
    assert section.bars.centres[0] == pytest.approx([-170, -170])
    assert section.inertia("x") == pytest.approx(inertia)
    assert section.least_inertia == pytest.approx(inertia + product)
    assert section.least_side == pytest.approx(200)
    assert section.greatest_spacing == pytest.approx(500)
    assert section.is_skew
    assert not section.is_symmetric


def test_hollow_section():
    section = Section.polygon(SQUARE, [HOLE], bars_at((50, 50), (300, 300), (145, 300), (700, 50), (10, 300)))
    assert (section.shape, section.area) == ("outline", 270_000)
    assert section.misplaced_bars() == [1, 2, 3]
    assert Section.polygon(SQUARE, [HOLE], Bars.none()).is_symmetric


def test_an_outline_may_be_a_rectangle():
    assert Section.polygon([(0, 0), (300, 0), *SQUARE[1:]], [], Bars.none()).shape == "rectangle"
    assert Section.polygon([(0, -1), (1, 0), (0, 1), (-1, 0)], [], Bars.none()).shape == "outline"


def test_two_layers():
    section = Section.rectangle(400, 600, Bars.around_rectangle(400, 600, 60, 4, 2, 500, 25))
    assert section.has_two_layers("x")
    assert not section.has_two_layers("y")


def test_an_inner_bar_closes_no_gap_in_the_perimeter():
    bars = bars_at((-150, -450), (150, -450), (150, 450), (-150, 450), (0, 0))
    assert Section.rectangle(400, 1000, bars).greatest_spacing == pytest.approx(900)


def test_bundled_bars_do_not_overlap():
    assert Section.rectangle(400, 400, bars_at((0, 0), (20, 0), (35, 0))).overlapping_bars() == [(1, 2)]


def test_no_bars():
    section = Section.rectangle(400, 400, Bars.none())
    assert (section.steel_area, section.misplaced_bars(), section.overlapping_bars()) == (0, [], [])
    assert np.isnan([section.least_clear_spacing, section.greatest_spacing, section.least_bar_cover]).all()
    assert not section.has_two_layers("x")


@pytest.mark.parametrize(
    ("outline", "holes", "message"),
    [
        ([(0, 0), (1, 1)], [], "three points"),
        ([(0, 0), (1, 1), (2, 2)], [], "no area"),
        ([(0, 0), (600, 600), (600, 0), (0, 600)], [], "crosses"),
        (HOLE, [SQUARE], "not wholly inside"),
        (ELL, [[(100, 500), (500, 100), (100, 100)]], "not wholly inside"),
        (SQUARE, [HOLE, [(200, 200), (300, 200), (300, 300)]], "overlap"),
    ],
)
def test_bad_outlines(outline, holes, message):
    with pytest.raises(GeometryError, match=message):
        Section.polygon(outline, holes, Bars.none())
