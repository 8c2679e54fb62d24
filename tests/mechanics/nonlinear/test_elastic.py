"""The member solvers on a straight moment-curvature line, against the closed forms of elastic stability."""

import numpy as np
import pytest

from colcheck.mechanics.nonlinear import (
    Braced,
    Cantilever,
    Column,
    ElasticSection,
    Failure,
    Status,
    capacities,
    limits,
    responses,
)
from tests.mechanics.nonlinear.samples import MEMBERS, solved

EI, MD, P, MOMENT = 4e13, 3e8, 1e6, 1e7
EULER_LENGTH = np.pi * np.sqrt(EI / P)
SHARES = np.array([0.05, 0.3, 0.6, 0.9])
HALF_ANGLE = SHARES * np.pi / 2


def columns(member, count=4):
    return [Column(ElasticSection(EI, MD), P, member)] * count


@pytest.mark.parametrize("member", [Cantilever.UNIFORM, Braced(1)])
def test_secant_formula(member):
    shapes = solved(responses(columns(member), SHARES * EULER_LENGTH, MOMENT))
    secant = 1 / np.cos(HALF_ANGLE)
    assert [shape.greatest_moment for shape in shapes] == pytest.approx(MOMENT * secant, rel=1e-3)
    assert [shape.deflection.max() for shape in shapes] == pytest.approx(MOMENT / P * (secant - 1), rel=1e-3)

    found = solved(capacities(columns(member), SHARES * EULER_LENGTH))
    assert [capacity.moment for capacity in found] == pytest.approx(MD / secant, rel=1e-3)
    assert {capacity.failure for capacity in found} == {Failure.CRUSHING}


@pytest.mark.parametrize(
    ("member", "magnifier"),
    [
        (Cantilever.TRIANGULAR, lambda u: np.tan(u) / u),
        (Cantilever.NEAR_UNIFORM, lambda u: 0.8 / np.cos(u) + 0.2 * np.tan(u) / u),
        (Cantilever.DISTRIBUTED, lambda u: 2 * (u * np.tan(u) + 1 - 1 / np.cos(u)) / u**2),
    ],
)
def test_cantilevers_under_lateral_load(member, magnifier):
    shapes = solved(responses(columns(member), SHARES * EULER_LENGTH, MOMENT))
    assert [shape.greatest_moment for shape in shapes] == pytest.approx(MOMENT * magnifier(HALF_ANGLE), rel=1e-3)


@pytest.mark.parametrize("ratio", [1, 0.5, 0, -0.5, -0.99, -1])
def test_braced_column_is_a_sine_wave(ratio):
    shapes = solved(responses(columns(Braced(ratio)), SHARES * EULER_LENGTH, MOMENT))
    for shape, angle in zip(shapes, 2 * HALF_ANGLE, strict=True):
        s = shape.position / shape.position[-1]
        expected = (np.sin(angle * (1 - s)) + ratio * np.sin(angle * s)) / np.sin(angle)
        crest = np.sqrt(1 - 2 * ratio * np.cos(angle) + ratio**2) / np.sin(angle)
        assert shape.total_moment / MOMENT == pytest.approx(expected, abs=1e-4)
        assert shape.greatest_moment / MOMENT == pytest.approx(crest if ratio > np.cos(angle) else 1, rel=1e-4)


@pytest.mark.parametrize("member", MEMBERS)
def test_eulers_load(member):
    (limit,) = solved(limits(columns(member, 1), 1 - 1e-6))
    assert limit.length == pytest.approx(EULER_LENGTH, rel=1e-4)
    below, above = capacities(columns(member, 2), np.array([0.999, 1.001]) * EULER_LENGTH)
    assert (below.status, above.status) == (Status.SOLVED, Status.BUCKLES)


@pytest.mark.parametrize("ratio", [0.5, 0, -0.5, -1])
def test_nothing_is_lost_until_the_crest_enters_the_span(ratio):
    entering = np.arccos(ratio) / np.pi * EULER_LENGTH
    (limit,) = solved(limits(columns(Braced(ratio), 1), 0))
    assert limit.length == pytest.approx(entering, rel=1e-5)
    for capacity in solved(capacities(columns(Braced(ratio), 2), [0.3 * entering, 0.99 * entering])):
        assert (capacity.loss, capacity.failure) == (0, Failure.CRUSHING)
        assert capacity.shape.greatest_moment == pytest.approx(MD)
