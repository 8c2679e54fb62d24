"""The edges of the solvers: poles, folds, overhangs and rows without an answer."""

import json
from dataclasses import asdict, replace

import numpy as np
import pytest

from colcheck.mechanics import Bars, Reduction, Section, load_ratio, moment_resistance, searches, solver, squash_load
from colcheck.mechanics.rows import SectionStack
from colcheck.mechanics.surface import Surface
from tests.mechanics.samples import BAR_25, block, ell, lopsided, parabola, rectangle, repeated, tee


def test_no_load_and_no_rows():
    solution = load_ratio(repeated(rectangle()), block(), 0, 0, 0)
    assert (solution.value[0], solution.state(0)) == (0, None)
    for solve in (load_ratio, moment_resistance):
        assert solve(repeated(rectangle(), 0), block(), [], [], []).value.shape == (0,)


@pytest.mark.parametrize("solve", [load_ratio, moment_resistance])
def test_bad_numbers_spoil_their_own_row_only(solve):
    materials = block(fc=np.array([35, np.nan, -35, 35, 35]))
    solution = solve(repeated(rectangle(), 5), materials, [1e6, 1e6, 1e6, np.nan, 1e6], [1e8] * 4 + [np.inf], 0)
    assert np.isfinite(solution.value).tolist() == [True, False, False, False, False]
    assert not solution.beyond.any()
    assert solution.state(1) is None


def test_a_zero_moment_has_no_direction():
    solution = moment_resistance(repeated(rectangle()), block(), 1e6, 0, 0)
    assert np.isnan(solution.value[0])
    assert not solution.beyond[0]


@pytest.mark.parametrize("materials", [block(), parabola()])
def test_axial_loads_beyond_the_section(materials):
    rows = repeated(rectangle(), 6)
    squash = squash_load(rows, materials)[0]
    tension = -materials.factors.tension * materials.yield_stress * 10 * BAR_25
    P = [1.0001 * tension, 0.9999 * tension, 0.9999 * squash, squash, 1.0001 * squash, 2 * squash]
    solution = moment_resistance(rows, materials, P, 1, 0.3)
    assert solution.beyond.tolist() == np.isnan(solution.value).tolist() == [True, False, False, True, True, True]


def test_near_its_squash_load_a_lopsided_section_bends_one_way_only():
    rows = repeated(lopsided(), 2)
    solution = moment_resistance(rows, block(), 0.97 * squash_load(rows, block()), [1, -1], 0)
    assert solution.beyond.tolist() == [False, True]


def test_a_pivoting_plane_can_carry_more_than_uniform_strain():
    rows, materials = repeated(lopsided(40)), parabola(fy=600.0)
    P = 1.01 * squash_load(rows, materials)
    moment = moment_resistance(rows, materials, P, 1, 0.1).value / np.hypot(1, 0.1)
    assert load_ratio(rows, materials, P, moment, 0.1 * moment).value == pytest.approx([1])


@pytest.mark.parametrize(("P", "reduction"), [(1e6, 0.65), (-1e6, 0.9)])
def test_the_state_at_a_pole_is_uniform_and_finite(P, reduction):
    state = load_ratio(repeated(rectangle()), block(), P, 0, 0).state(0)
    assert (state.neutral_axis_depth, state.reduction) == (None, reduction)
    assert [bar.strain for bar in state.bars] == pytest.approx([state.concrete_strain] * 10)
    assert {bar.stress for bar in state.bars} == {np.sign(P) * 420}
    json.dumps(asdict(state), allow_nan=False)


def test_signs():
    solution = load_ratio(repeated(rectangle(), 2), block(), 1e6, [2e8, 0], [0, 2e8])
    assert [solution.state(row).angle for row in (0, 1)] == pytest.approx([np.pi / 2, 0])
    assert solution.state(0).concrete_y > 0
    assert solution.state(1).concrete_x > 0


def test_resistance_has_no_jump_as_the_block_crosses_a_bar():
    moment = moment_resistance(repeated(rectangle(), 2000), block(), np.linspace(-1e6, 4e6, 2000), 1, 0).value
    assert np.abs(np.diff(moment, 2)).max() < 2e-3 * moment.max()


@pytest.mark.parametrize("direction", [(1.0, 0.0), (0.99, np.sqrt(1 - 0.99**2))])
def test_a_folded_curve_gives_its_least_moment(direction):
    section, materials, latitude = tee(), block(), np.linspace(0.2, 1.3, 500)
    Mx, My = np.outer(direction, 200 * np.cos(latitude))
    ratio = load_ratio(repeated(section, 500), materials, np.sin(latitude), Mx, My).value
    P, M = np.sin(latitude) / ratio, np.hypot(Mx, My) / ratio
    last_dip = np.flatnonzero(np.diff(P) < 0)[-1] + 1
    loads = np.linspace(P[last_dip], P[:last_dip].max(), 6)[1:-1]
    least = np.interp(loads, P[last_dip:], M[last_dip:])
    assert moment_resistance(repeated(section, 4), materials, loads, *direction).value == pytest.approx(least, rel=1e-3)


def test_a_reduction_with_no_room_for_its_transition_is_a_step():
    materials = replace(block(), reduction=Reduction(0.65, 0.9, 0.0055, 0.005))
    solution = moment_resistance(repeated(rectangle(), 50), materials, np.linspace(0, 3e6, 50), 1, 0)
    for state in map(solution.state, range(50)):
        assert state.reduction == (0.9 if state.far_bar_strain > 0.0055 else 0.65)


@pytest.mark.parametrize(
    ("section", "materials", "angle", "share"),
    [
        (lopsided(50), block(61.0, 737.0), 0.7122, 0.573),
        (ell(50), parabola(37.5, 699.0, displace=True), 1.4615, 0.2426),
    ],
)
def test_a_ray_that_meets_an_overhang_stops_at_its_first_exit(section, materials, angle, share):
    meridian = Surface(SectionStack.of([section]), materials).meridian(np.cos([angle]), np.sin([angle]))
    forces = meridian.forces(np.array([share]))
    load = materials.factors.factor(forces.far_bar_strain) * np.array([forces.P, forces.Mx, forces.My])
    assert load_ratio(repeated(section), materials, *load).value > 1 - 1e-9


def test_plain_concrete_carries_compression_only():
    rows = repeated(Section.rectangle(400, 600, Bars.none()), 3)
    ratio = load_ratio(rows, block(reduced=False), [1e6, 1e6, -1e3], [1e8, 4e8, 0], 0).value
    assert ratio == pytest.approx([1e6 / (29.75 * 400 * 400), np.nan, np.nan], nan_ok=True)


def test_a_search_that_goes_wrong_gives_no_answer(monkeypatch):
    def nearly(surface, target):
        turn, share = searches.by_brackets(surface, target)
        return turn, share + 1e-8

    for name in ("in_plane", "by_newton", "by_brackets"):
        monkeypatch.setattr(solver, name, nearly)
    for solve in (load_ratio, moment_resistance):
        solution = solve(repeated(rectangle()), block(), 1e6, 1e8, 1e8)
        assert np.isnan(solution.value[0])
        assert not solution.beyond[0]


def test_bending_in_a_plane_of_symmetry_needs_no_turning(monkeypatch):
    monkeypatch.setattr(solver, "by_newton", None)
    monkeypatch.setattr(solver, "by_brackets", None)
    assert np.isfinite(load_ratio(repeated(tee(), 3), block(), [1e6, 0, -1e5], [1e8, -1e8, 1e6], 0).value).all()
