"""How a member fails, what is said when there are no figures, and the arguments that are refused."""

import math

import numpy as np
import pytest

from colcheck.mechanics import Bars, Section, roots
from colcheck.mechanics.nonlinear import (
    Braced,
    Cantilever,
    Column,
    ElasticSection,
    Failure,
    Layout,
    Plane,
    Status,
    cantilevers,
    capacities,
    limits,
    moment_curvatures,
    responses,
)
from tests.mechanics.nonlinear.samples import MEMBERS, bent, materials, solved, standard
from tests.mechanics.samples import BAR_25, circle, ell, hollow, lopsided, rectangle, tee

SECTION = bent(rectangle())
SQUASH_LOAD = 20 * 400 * 600 + 435 * 10 * BAR_25


def every_analysis(columns):
    return limits(columns, 0.05), capacities(columns, 3e3), responses(columns, 3e3, 1e5)


def test_loads_out_of_range_leave_their_neighbours_alone():
    loads = [-1e5, 0, 2e6, (1 - 1e-9) * SQUASH_LOAD]
    expected = [Status.NOT_IN_COMPRESSION] * 2 + [Status.SOLVED, Status.ABOVE_SQUASH_LOAD]
    columns = [Column(SECTION, P, Braced(0)) for P in loads]
    for results in (*every_analysis(columns), moment_curvatures([SECTION] * 4, loads)):
        assert [result.status for result in results] == expected
        assert [result.figures is not None for result in results] == [False, False, True, False]
    assert moment_curvatures([SECTION], 0.999 * SQUASH_LOAD)[0].status == Status.SOLVED
    assert every_analysis([]) == ([], [], [])


@pytest.mark.parametrize("member", [Cantilever.TRIANGULAR, Braced(-1)])
def test_the_straight_column_buckles_at_its_tangent_modulus_load(member):
    geometry, strain = SECTION.geometry, 0.001
    P = 15 * geometry.area + 200e3 * strain * geometry.steel_area
    stiffness = 10e3 * geometry.inertia("x") + 200e3 * geometry.steel_inertia("x")
    lengths = np.pi * np.sqrt(stiffness / P) * np.array([0.999, 1.001])
    below, above = responses([Column(SECTION, P, member)] * 2, lengths, 0)
    assert below.figures.greatest_deflection == pytest.approx(0, abs=1e-9)
    assert (above.status, above.figures) == (Status.BUCKLES, None)


def test_no_equilibrium():
    (beyond_the_section,) = responses([Column(SECTION, 2e6, Braced(-1))], 0, 1e10)
    assert (beyond_the_section.status, beyond_the_section.figures) == (Status.NO_EQUILIBRIUM, None)

    # So near its squash load, this section carries P only well over towards its heavy bars.
    section, P = bent(lopsided(), sense=-1), 5.8e6
    (curve,) = solved(moment_curvatures([section], P))
    assert curve.resistance < 0
    assert curve.curvature_at_zero_moment is None
    for (result,) in every_analysis([Column(section, P, Cantilever.UNIFORM)]):
        assert result.status == Status.NO_EQUILIBRIUM


@pytest.mark.parametrize(("module", "name"), [(cantilevers, "_MAX_ROUNDS"), (roots, "_MAX_STEPS")])
def test_a_run_that_does_not_converge_gives_no_figures(monkeypatch, module, name):
    monkeypatch.setattr(module, name, 2)
    for (result,) in every_analysis([Column(SECTION, 2e6, Cantilever.UNIFORM)]):
        assert (result.status, result.figures) == (Status.NOT_CONVERGED, None)


def test_failure_modes():
    section = bent(rectangle(16))
    cases = [(0.1e6, 2e3, Failure.BAR_STRAIN), (3e6, 2e3, Failure.CRUSHING), (3e6, 15e3, Failure.INSTABILITY)]
    for member in (Cantilever.UNIFORM, Braced(1)):
        found = solved(capacities([Column(section, P, member) for P, _, _ in cases], [case[1] for case in cases]))
        assert [capacity.failure for capacity in found] == [case[2] for case in cases]
        reached = [capacity.shape.greatest_moment / capacity.section_moment for capacity in found]
        assert reached[:2] == pytest.approx([1, 1])
        assert reached[2] < 0.9
    (unlimited,) = solved(moment_curvatures([bent(rectangle(16), bar_strain_limit=math.inf)], 0.1e6))
    assert unlimited.failure == Failure.CRUSHING


def test_the_weaker_sense_can_govern_double_curvature():
    section, P = bent(lopsided(), sense=-1), 0.2e6
    (curve,) = solved(moment_curvatures([section], P))
    (capacity,) = solved(capacities([Column(section, P, Braced(-1))], 2e3))
    assert -curve.moment[0] < curve.resistance / 2
    assert (capacity.moment, capacity.loss, capacity.failure) == (-curve.moment[0], 0, curve.reverse_failure)


def test_plain_concrete():
    """The parabola-rectangle fills 17/21 of its depth, with its centre 99/238 of the way down."""
    section, P = bent(Section.rectangle(400, 600, Bars.none())), 0.2e6
    (curve,) = solved(moment_curvatures([section], P))
    depth = P / (17 / 21 * 20 * 400)
    assert (curve.resistance, curve.curvature[-1]) == pytest.approx((P * (300 - 99 / 238 * depth), 0.0035 / depth))
    solved(limits([Column(section, P, member) for member in MEMBERS], 0.05))


def test_which_sections_must_be_held_sideways():
    free = [bent(tee()), bent(hollow(), "y"), bent(circle(count=5)), ElasticSection(1e13, 1e8)]
    held = [bent(tee(), "y"), bent(ell()), bent(circle(count=5), "y"), bent(lopsided())]
    planes = [result.plane for result in limits([Column(section, 1e6, Braced(1)) for section in free + held], 0.05)]
    assert planes == [Plane.SYMMETRIC] * 4 + [Plane.HELD_SIDEWAYS] * 4


@pytest.mark.parametrize(
    ("layout", "share"), [(Layout.TWO_LAYERS, 1), (Layout.ALL_ROUND, 2 / 3), (Layout.CIRCLE, 1 / 2)]
)
def test_standard_section(layout, share):
    column = standard(0.3, 0.7, layout=layout, layer_distance=0.6).column(Cantilever.UNIFORM)
    geometry, laws = column.section.geometry, column.section.materials
    strength = laws.peak_stress * geometry.area
    assert (column.P, laws.yield_stress * geometry.steel_area) == pytest.approx((0.3 * strength, 0.7 * strength))
    gyration = geometry.steel_inertia("x") / geometry.steel_area
    assert gyration == pytest.approx(share * (0.3 * geometry.depth("x")) ** 2, rel=0.01)
    assert standard(omega=0, layout=layout).section.geometry.steel_area == 0


@pytest.mark.parametrize(
    "mistake",
    [
        lambda: Braced(1.01),
        lambda: Braced(math.nan),
        lambda: materials(peak_stress=0),
        lambda: bent(rectangle(), sense=0),
        lambda: ElasticSection(0, 1),
        lambda: standard(omega=-0.1),
        lambda: standard(layer_distance=1.1),
        lambda: standard(yield_strain=0),
        lambda: standard(layout="square"),
        lambda: limits([Column(SECTION, 1e6, Braced(1))], 1),
        lambda: limits([Column(SECTION, 1e6, Braced(1))], 0.05, resolution=0),
        lambda: limits([Column(SECTION, math.nan, Braced(1))], 0.05),
        lambda: capacities([Column(SECTION, 1e6, Braced(1))], math.inf),
        lambda: responses([Column(SECTION, 1e6, Braced(1))], 3e3, -1),
    ],
)
def test_nonsense_is_refused(mistake):
    with pytest.raises(ValueError, match=r"must|needs|is bent"):
        mistake()
