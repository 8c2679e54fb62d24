"""Strength against figures from outside: closed forms, other programs, a worked example and a sum over fibres."""

import numpy as np
import pytest

from colcheck.mechanics import (
    Bars,
    Materials,
    ParabolaRectangle,
    Section,
    StressBlock,
    load_ratio,
    moment_resistance,
    squash_load,
)
from tests.mechanics.samples import BAR_25, bars_at, block, circle, ell, hollow, parabola, rectangle, repeated, tee


def resistance(section, materials, P, Mx=1.0, My=0.0):
    return moment_resistance(repeated(section), materials, P, Mx, My).value.item()


def ratio(section, materials, P, Mx=0.0, My=0.0):
    return load_ratio(repeated(section), materials, P, Mx, My).value.item()


def test_singly_reinforced_beam():
    section = Section.rectangle(300, 500, bars_at([(-80, -190), (80, -190)]))
    pull = 2 * BAR_25 * 420
    assert resistance(section, block(), 0) == pytest.approx(0.9 * pull * (440 - pull / (2 * 29.75 * 300)), rel=1e-11)


@pytest.mark.parametrize("exponent", [1.4, 1.75, 2.0])
def test_parabola_of_any_exponent(exponent):
    section = Section.rectangle(300, 500, bars_at([(0, -190)]))
    materials = Materials(ParabolaRectangle(40, exponent, 0.0023, 0.0029), 435, 200e3, False)
    curved, pull = 0.0023 / 0.0029, BAR_25 * 435
    fullness = 1 - curved / (exponent + 1)
    above_axis = (1 / 2 - curved**2 / ((exponent + 1) * (exponent + 2))) / fullness
    depth = pull / (fullness * 40 * 300)
    assert resistance(section, materials, 0) == pytest.approx(pull * (440 - depth * (1 - above_axis)), rel=1e-11)


def test_axial_strength():
    steel = 10 * BAR_25
    squash = 0.65 * (29.75 * (240_000 - steel) + 420 * steel)
    assert squash_load(repeated(rectangle()), block()) == pytest.approx([squash], rel=1e-14)
    assert ratio(rectangle(), block(), 30 * squash) == pytest.approx(30, rel=1e-12)
    assert ratio(rectangle(), block(), -1e6) == pytest.approx(1e6 / (0.9 * 420 * steel), rel=1e-12)


def test_steel_that_has_not_yielded_at_the_squash_strain():
    assert squash_load(repeated(rectangle()), parabola()) == pytest.approx([20 * 240_000 + 400 * 10 * BAR_25])


def test_peak_strain_past_the_ultimate_strain():
    # Eurocode 2's formulas give 2.6005 and 2.6 per mille at 90 MPa.
    state = load_ratio(repeated(rectangle()), parabola(fc=90.0), 1e6, 1e6, 0).state(0)
    assert state.concrete_strain == pytest.approx(0.0026, rel=1e-12)


@pytest.mark.parametrize(
    ("section", "materials", "P", "moment"),
    [
        # concreteproperties 0.7.0, times ACI's factor. Its circle is a polygon.
        (rectangle(), block(), 0, 459.709e6),
        (rectangle(), block(), 3250e3, 463.267e6),
        (circle(), block(28, depth_ratio=0.85), 0, 252.145e6),
        (circle(), block(28, depth_ratio=0.85), 2275e3, 222.382e6),
        # structuralcodes 0.7.2.
        (rectangle(), parabola(), 2000e3, 678.186e6),
        (rectangle(), parabola(), 4000e3, 530.423e6),
        # The acceptance figure for a fully compressed section, with the pivot that structuralcodes leaves out.
        (rectangle(), parabola(), 6500e3, 81.866e6),
    ],
)
def test_uniaxial_resistance(section, materials, P, moment):
    assert resistance(section, materials, P) == pytest.approx(moment, rel=3e-4)


def test_biaxial_rectangle_against_concreteproperties():
    assert ratio(rectangle(), block(), 3250e3, 424.127e6, -83.7792e6) == pytest.approx(1, rel=1e-4)


def test_balanced_column_of_the_cive_414_notes_on_csa_a23_3():
    section = Section.rectangle(300, 300, Bars.around_rectangle(300, 300, 60, 4, 2, 300, 19.5))
    materials = Materials(StressBlock(0.79 * 0.65 * 40, 0.87, 0.0035), 0.85 * 400, 0.85 * 200e3, True)
    assert resistance(section, materials, 794e3) == pytest.approx(139.6e6, rel=5e-3)


@pytest.mark.parametrize(
    ("shape", "P", "Mx", "My"),
    [
        (ell, 0, 608.0582e6, -202.7522e6),
        (ell, 1500e3, 714.0386e6, -396.6662e6),
        (ell, 2500e3, -684.9370e6, 464.3259e6),
        (tee, 0, 285.8752e6, 0),
        (tee, 1500e3, 469.5276e6, -731.3588e6),
        (tee, 2500e3, -697.2478e6, 381.6100e6),
        (hollow, 0, 690.3487e6, 0),
        (hollow, 1500e3, 979.5612e6, -489.6086e6),
        (hollow, 2500e3, -1295.276e6, 310.9307e6),
    ],
)
def test_outlines_against_structuralcodes(shape, P, Mx, My):
    """Version 0.7.2, with Marin's exact integration."""
    assert ratio(shape(), parabola(), P, Mx, My) == pytest.approx(1, rel=1e-6)
    assert resistance(shape(), parabola(), P, Mx, My) == pytest.approx(np.hypot(Mx, My), rel=1e-6)


@pytest.mark.parametrize(
    ("shape", "P", "Mx", "My"),
    [
        (ell, 0, 610.6447e6, -195.8583e6),
        (ell, 2000e3, 886.3595e6, -450.0990e6),
        (ell, 5000e3, -878.1429e6, 494.4306e6),
        (tee, 0, 289.9353e6, 0),
        (tee, 2000e3, 548.4590e6, -983.3780e6),
        (tee, 5000e3, -808.7270e6, 779.4771e6),
        (hollow, 0, 679.4090e6, 0),
        (hollow, 2000e3, 1160.443e6, -630.9579e6),
        (hollow, 5000e3, -1694.814e6, 504.4757e6),
    ],
)
def test_outlines_against_concreteproperties(shape, P, Mx, My):
    """Version 0.7.0, with bars cut out of the concrete, where ours are points."""
    materials = block(reduced=False)
    assert ratio(shape(), materials, P, Mx, My) == pytest.approx(1, rel=5e-4)
    assert resistance(shape(), materials, P, Mx, My) == pytest.approx(np.hypot(Mx, My), rel=5e-4)


def fibres(section):
    """Centres, areas, and points on the edge."""
    if section.shape == "circle":
        radius, turn = np.meshgrid(np.arange(0.5, 250), np.radians(np.arange(0.5, 360)))
        rim = 250 * np.exp(1j * np.linspace(0, 2 * np.pi, 5000))
        return (radius * np.exp(1j * turn)).ravel(), radius.ravel() * np.radians(1), rim
    x, y = np.meshgrid(np.arange(1, 600, 2), np.arange(1, 700, 2))
    centres = (x + 1j * y)[(x < 250) | (y < 250)]
    return centres - centres.mean(), 4.0, section.rings[0] @ [1, 1j]


@pytest.mark.parametrize("shape", [circle, ell])
@pytest.mark.parametrize("fc", [30.0, 70.0])
@pytest.mark.parametrize(("angle", "depth_share"), [(0.4, 0.3), (2.0, 0.8), (4.0, 1.3), (5.5, 3.0)])
def test_against_a_sum_over_fibres(shape, fc, angle, depth_share):
    section, materials = shape(), parabola(fc, displace=True)
    law, (centres, areas, rim) = materials.concrete, fibres(section)
    bars, facing = section.bars.centres @ [1, 1j], np.exp(-1j * angle)
    top, height = (rim * facing).real.max(), np.ptp((rim * facing).real)
    axis, pivot = depth_share * height, (1 - law.peak_strain / law.ultimate_strain) * height
    curvature = law.ultimate_strain / axis if depth_share < 1 else law.peak_strain / (axis - pivot)

    def strain(points):
        return curvature * (axis - top + (points * facing).real)

    def concrete(points):
        return law.stress * (1 - np.clip(1 - strain(points) / law.peak_strain, 0, 1) ** law.exponent)

    steel = np.clip(200e3 * strain(bars), -500 / 1.15, 500 / 1.15) - concrete(bars)
    forces = np.concatenate([concrete(centres) * areas, steel * BAR_25])
    moment = forces @ np.concatenate([centres, bars])
    assert ratio(section, materials, forces.sum(), moment.imag, moment.real) == pytest.approx(1, rel=3e-5)
