"""Reinforced members against the check table, and against strips and finite differences."""

from functools import cache

import numpy as np
import pytest

from colcheck.mechanics.nonlinear import Braced, Cantilever, Column, capacities, limits, moment_curvatures, responses
from tests.mechanics.nonlinear import reference
from tests.mechanics.nonlinear.samples import bent, materials, solved, standard
from tests.mechanics.samples import circle, hollow, lopsided, rectangle, tee

CHECK_CASES = [*((shape, 0.05) for shape in Cantilever), (Cantilever.NEAR_UNIFORM, 0.10)]
DIAGRAMS = {
    Cantilever.UNIFORM: np.ones_like,
    Cantilever.NEAR_UNIFORM: lambda s: 1 - 0.2 * s,
    Cantilever.TRIANGULAR: lambda s: 1 - s,
    Cantilever.DISTRIBUTED: lambda s: (1 - s) ** 2,
}
# A step in width is spread over one strip, so that the strip across it has its true area.
TEE = (lambda y: np.interp(y, [548.8333, 551.1667], [250, 1200]), 0, 700)
# The section, and for the strips its width at each level between its faces; then P and an effective length.
SECTIONS = {
    "rectangle": (bent(rectangle()), (lambda y: 400, -300, 300), 2.5e6, 14e3),
    "rectangle about y": (bent(rectangle(), "y", exponent=1.4), (lambda x: 600, -200, 200), 0.4e6, 16e3),
    "circle": (bent(circle()), (lambda y: 2 * np.sqrt(250**2 - y**2), -250, 250), 2e6, 10e3),
    "hollow": (bent(hollow()), (lambda y: np.interp(abs(y), [308.5, 311.5], [280, 700]), -450, 450), 4e6, 22e3),
    "tee": (bent(tee()), TEE, 2.5e6, 16e3),
    "tee reversed": (bent(tee(), sense=-1), (lambda y: TEE[0](-y), -700, 0), 2.5e6, 16e3),
    "lopsided": (bent(lopsided()), (lambda y: 400, -300, 300), 3e6, 11e3),
}


@cache
def reference_curve(name):
    section, outline, P, _ = SECTIONS[name]
    bars = section.geometry.bars
    level = section.sense * (bars.y if section.axis == "x" else bars.x)
    return reference.moment_curvature(reference.strips(*outline), level, bars.area, section.materials, P)


def reference_member(name, member):
    _, _, P, length = SECTIONS[name]
    diagram = DIAGRAMS.get(member) or (lambda s: 1 - (1 - member.ratio) * s)
    return reference.Member(reference_curve(name), P, length, diagram, is_cantilever=member in DIAGRAMS)


@pytest.mark.parametrize(
    ("omega", "nu", "slenderness", "normalised"),
    [
        (0.2, 0.4, [19.23, 21.04, 27.81, 33.42, 29.95], [9.44, 10.33, 13.65, 16.40, 14.70]),
        (1.0, 0.6, [25.58, 27.36, 33.59, 39.27, 38.83], [9.55, 10.22, 12.54, 14.67, 14.50]),
    ],
)
def test_check_table(omega, nu, slenderness, normalised):
    section = standard(nu, omega)
    found = solved(limits([section.column(shape) for shape, _ in CHECK_CASES], [loss for _, loss in CHECK_CASES]))
    assert [section.slenderness(limit.length) for limit in found] == pytest.approx(slenderness, rel=2e-3)
    assert [section.normalised_slenderness(limit.length, 3.3) for limit in found] == pytest.approx(normalised, rel=2e-3)


@pytest.mark.parametrize("name", SECTIONS)
def test_moment_curvature_against_strips(name):
    section, _, P, _ = SECTIONS[name]
    (curve,), (curvature, moment) = solved(moment_curvatures([section], P)), reference_curve(name)
    assert curve.curvature[[0, -1]] == pytest.approx(curvature[[0, -1]], rel=5e-3)
    assert np.interp(curvature, curve.curvature, curve.moment) == pytest.approx(moment, abs=2e-3 * moment[-1])
    assert curve.curvature_at_zero_moment == pytest.approx(np.interp(0, moment, curvature), abs=1e-4 * curvature[-1])


@pytest.mark.parametrize("name", ["rectangle", "circle", "tee", "tee reversed"])
def test_capacity_against_finite_differences(name):
    section, _, P, length = SECTIONS[name]
    members = [Cantilever.NEAR_UNIFORM, Cantilever.DISTRIBUTED, *map(Braced, (1, 0.4, -0.3, -0.9))]
    found = solved(capacities([Column(section, P, member) for member in members], length))
    Md = reference_curve(name)[1][-1]
    expected = [reference_member(name, member).load_up_to(Md)[0] for member in members]
    assert [capacity.moment for capacity in found] == pytest.approx(expected, rel=5e-3)


def test_double_curvature_unwinds_where_the_stiffness_matrix_says():
    section, _, P, _ = SECTIONS["rectangle"]
    curve, length = reference_curve("rectangle"), 21e3
    (capacity,) = solved(capacities([Column(section, P, Braced(-1))], length))
    expected, _ = reference.Member(curve, P, length, lambda s: 1 - 2 * s, False).load_up_to(curve[1][-1])
    assert capacity.loss > 0.2
    assert capacity.moment == pytest.approx(expected, rel=5e-3)


@pytest.mark.parametrize("name", ["circle", "tee", "lopsided"])
@pytest.mark.parametrize("share", [0.02, 0.15, 0.3])
def test_response_against_finite_differences(name, share):
    """Under the least of these moments, the sections with their steel to one side lean backwards."""
    section, _, P, length = SECTIONS[name]
    members, moment = [*Cantilever, *map(Braced, (1, 0, -0.6, -1))], share * reference_curve(name)[1][-1]
    shapes = solved(responses([Column(section, P, member) for member in members], length, moment))
    for member, shape in zip(members, shapes, strict=True):
        reached, total = reference_member(name, member).load_up_to(moment)
        along = np.interp(shape.position / shape.position[-1], np.linspace(0, 1, len(total)), total)
        assert reached == moment
        assert shape.total_moment == pytest.approx(along, abs=5e-3 * np.abs(total).max())


def test_a_column_that_needs_a_moment_to_stand():
    section, outline, _, _ = SECTIONS["lopsided"]
    P, length, bars = 4.5e6, 11e3, section.geometry.bars
    curve = reference.moment_curvature(reference.strips(*outline), bars.y, bars.area, materials(), P)
    member = reference.Member(curve, P, length, np.ones_like, is_cantilever=False)
    assert member.lever(0.0, np.zeros(reference.NODES + 1)) is None

    (capacity,) = solved(capacities([Column(section, P, Braced(1))], length))
    expected, _ = member.load_up_to(curve[1][-1], start=np.interp(0, *curve))
    assert capacity.needs_moment
    assert capacity.moment == pytest.approx(expected, rel=5e-3)
