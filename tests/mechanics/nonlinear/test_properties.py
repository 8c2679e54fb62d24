"""What must hold of any member, on seeded random cases."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from colcheck.mechanics import Bars, Section
from colcheck.mechanics.nonlinear import Braced, Cantilever, Column, Layout, Status, capacities, limits, responses
from tests.mechanics.nonlinear.samples import MEMBERS, bent, solved, standard
from tests.mechanics.samples import SHAPES, rectangle, tee

LOSS = 0.08


@cache
def random_columns():
    rng, columns = np.random.default_rng(6), []
    for row in range(24):
        geometry = SHAPES[row % len(SHAPES)](rng.uniform(10, 32))
        section = bent(geometry, "xy"[rng.integers(2)], (1, -1)[rng.integers(2)], yield_stress=rng.uniform(300, 550))
        columns.append(Column(section, rng.uniform(0.03, 0.9) * 20 * geometry.area, MEMBERS[row % len(MEMBERS)]))
    return columns


def lengths(columns, loss=LOSS, **options):
    return np.array([limit.length for limit in solved(limits(columns, loss, **options))])


@cache
def at_their_limits():
    length = lengths(random_columns())
    return length, solved(capacities(random_columns(), length))


def test_limit_and_capacity_invert_each_other():
    assert [capacity.loss for capacity in at_their_limits()[1]] == pytest.approx([LOSS] * 24, abs=1e-4)


def test_the_capacity_is_carried_and_no_more():
    length, found = at_their_limits()
    moment = np.array([capacity.moment for capacity in found])
    shapes = solved(responses(random_columns(), length, moment))
    expected = [capacity.shape.greatest_moment for capacity in found]
    assert [shape.greatest_moment for shape in shapes] == pytest.approx(expected, rel=5e-3)
    assert {result.status for result in responses(random_columns(), length, 1.002 * moment)} == {Status.NO_EQUILIBRIUM}


def test_shapes_are_in_equilibrium():
    for column, length, capacity in zip(random_columns(), *at_their_limits(), strict=True):
        shape, is_braced = capacity.shape, isinstance(column.member, Braced)
        lever = shape.deflection if is_braced else shape.deflection[-1] - shape.deflection
        assert shape.total_moment == pytest.approx(shape.first_order_moment + column.P * lever, abs=1)
        assert (shape.deflection[0], shape.first_order_moment[0]) == (0, capacity.moment)
        assert shape.position[-1] == pytest.approx(length if is_braced else length / 2)
        assert (np.diff(shape.position) > 0).all()


def test_halving_the_step_changes_little():
    assert lengths(random_columns(), resolution=2) == pytest.approx(at_their_limits()[0], rel=3e-3)


def test_a_result_does_not_depend_on_its_batch():
    assert lengths(random_columns()[5:7]) == pytest.approx(at_their_limits()[0][5:7], rel=1e-7)
    many = [Column(bent(rectangle()), 2e6, Braced(ratio)) for ratio in np.linspace(-1, 1, 150)]
    assert lengths(many)[-3:] == pytest.approx(lengths(many[-3:]), rel=1e-7)


@pytest.mark.parametrize("member", [Cantilever.TRIANGULAR, Braced(-0.5), Braced(-1)])
def test_a_longer_member_never_carries_more(member):
    found = solved(capacities([Column(bent(rectangle()), 2.5e6, member)] * 14, np.linspace(0, 23e3, 14)))
    assert found[0].loss == 0
    assert (np.diff([capacity.moment for capacity in found]) <= 0).all()
    assert found[-1].loss > 0.3


def test_a_more_even_moment_is_more_severe():
    section = standard()
    assert (np.diff(lengths([section.column(shape) for shape in Cantilever])) > 0).all()
    assert (np.diff(lengths([section.column(Braced(ratio)) for ratio in np.linspace(1, -1, 9)])) > 0).all()


@pytest.mark.parametrize("layout", Layout)
def test_a_cantilever_is_half_a_braced_column(layout):
    sections = [standard(nu, 0.5, layout=layout) for nu in (0.05, 0.5, 1.2)]
    braced = lengths([section.column(Braced(1)) for section in sections])
    assert lengths([section.column(Cantilever.UNIFORM) for section in sections]) == pytest.approx(braced, rel=1e-3)


def redrawn_tee(x_scale, y_scale, turned=False):
    original = tee()
    outline, centres = (points * [x_scale, y_scale] for points in (original.rings[0], original.bars.centres))
    order = [1, 0] if turned else [0, 1]
    bars = Bars(*centres.T[order], original.bars.area * abs(x_scale * y_scale), 25)
    return Section.polygon(outline[:, order], [], bars)


def test_scale_and_mirror():
    columns = [Column(bent(tee()), 2e6, member) for member in MEMBERS]
    expected = lengths(columns)
    stronger = bent(redrawn_tee(3, 0.5), peak_stress=40, yield_stress=870, modulus=400e3)
    assert lengths([replace(c, section=stronger, P=3 * c.P) for c in columns]) == pytest.approx(expected / 2, rel=1e-5)
    for section in (bent(redrawn_tee(1, -1), sense=-1), bent(redrawn_tee(1, 1, turned=True), "y")):
        assert lengths([replace(c, section=section) for c in columns]) == pytest.approx(expected, rel=1e-5)
