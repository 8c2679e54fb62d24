"""What must hold for any section and load."""

from dataclasses import replace

import numpy as np
import pytest

from colcheck.mechanics import Bars, Section, SectionRows, load_ratio, moment_resistance
from colcheck.mechanics.arrays import take
from tests.mechanics.samples import random_cases

pytestmark = pytest.mark.parametrize("law", ["block", "parabola"])
either_solver = pytest.mark.parametrize("solver", [load_ratio, moment_resistance])


def transformed(section, matrix):
    scale = np.sqrt(abs(np.linalg.det(matrix)))
    bars = Bars(*matrix @ section.bars.centres.T, section.bars.area * scale**2, section.bars.diameter * scale)
    if section.shape == "circle":
        return Section.circle(section.diameter * scale, bars)
    outline, *holes = (ring @ matrix.T for ring in section.rings)
    return Section.polygon(outline, holes, bars)


def test_every_row_converges_and_the_solvers_agree_on_what_is_carried(law):
    rows, materials, P, Mx, My = random_cases(law, 400, seed=1)
    assert np.isfinite(load_ratio(rows, materials, P, Mx, My).value).all()
    resistance = moment_resistance(rows, materials, P, Mx, My)
    assert (np.isnan(resistance.value) == resistance.beyond).all()
    scale = resistance.value / np.hypot(Mx, My)
    at_failure = load_ratio(rows, materials, P, scale * Mx, scale * My).value
    assert at_failure[~resistance.beyond] == pytest.approx(1, abs=1e-9)

    beyond = np.flatnonzero(resistance.beyond)[:15]
    assert len(beyond) > 5
    each, eccentricity = beyond.repeat(25), np.tile(np.geomspace(0.1, 400, 25), len(beyond))
    scale = eccentricity * np.abs(P[each]) / np.hypot(Mx, My)[each]
    ratio = load_ratio(rows.take(each), take(materials, each), P[each], scale * Mx[each], scale * My[each])
    assert (ratio.value > 1).all()


@either_solver
def test_mirror_quarter_turn_any_turn_and_units(law, solver):
    count = 40
    rows, materials, P, Mx, My = random_cases(law, count, seed=3)
    matrices = np.array([np.eye(2), [[-1, 0], [0, 1]], [[0, -1], [1, 0]], [[0.6, -0.8], [0.8, 0.6]], np.eye(2) / 25.4])
    sections = [transformed(section, matrix) for matrix in matrices for section in rows.sections]
    index = (rows.index + len(rows.sections) * np.arange(len(matrices))[:, None]).ravel()
    area_scale = np.abs(np.linalg.det(matrices))[:, None]
    My, Mx = ((matrices @ [My, Mx]).swapaxes(0, 1) * area_scale).reshape(2, -1)
    materials = take(materials, np.tile(np.arange(count), len(matrices)))
    values = solver(SectionRows(sections, index), materials, (P * area_scale).ravel(), Mx, My).value.reshape(-1, count)
    if solver is moment_resistance:
        values /= area_scale**1.5
    np.testing.assert_allclose(values, np.broadcast_to(values[0], values.shape), rtol=2e-10)


@either_solver
def test_a_row_does_not_depend_on_its_batch(law, solver):
    rows, materials, *loads = random_cases(law, 24, seed=4)
    together = solver(rows, materials, *loads).value
    for row in np.arange(0, 24, 6)[:, None]:
        alone = solver(SectionRows([rows[row[0]]], [0]), take(materials, row), *(load[row] for load in loads))
        np.testing.assert_allclose(alone.value, together[row], rtol=1e-10)


@pytest.mark.parametrize("displace", [True, False])
def test_the_state_adds_up_to_the_load(law, displace):
    rows, materials, P, Mx, My = random_cases(law, 60, seed=5)
    solution = load_ratio(rows, replace(materials, displace_concrete=displace), P, Mx, My)
    for row in range(len(rows)):
        state = solution.state(row)
        parts = [(state.concrete_force, state.concrete_x, state.concrete_y), *((b.force, b.x, b.y) for b in state.bars)]
        force, x, y = np.transpose(parts)
        total = state.reduction * np.array([force.sum(), force @ y, force @ x])
        load = np.array([P[row], Mx[row], My[row]]) / solution.value[row]
        assert total == pytest.approx([state.P, state.Mx, state.My], abs=1e-10 * np.abs(load).max())
        assert total == pytest.approx(load, abs=1e-8 * np.abs(load).max())
        assert state.far_bar_strain == pytest.approx(-min(bar.strain for bar in state.bars))
