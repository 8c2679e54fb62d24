"""Doubt never passes, and reaches only the rows that needed the doubtful value."""

import numpy as np
import pytest

import colcheck
from colcheck import mechanics
from tests.samples import FULL_STANDARDS, check, column, first_row, load, notices, own_rulebook, project


def test_a_missing_input_matters_only_where_it_is_needed():
    unsustained = load(sustained_ratio=None)
    short, slender = check(column(unsustained, lu="2 m"), column(unsustained, id="C2")).results
    assert (short.verdict, short.missing) == ("pass", [])
    assert (slender.verdict, slender.missing, slender.is_slender, slender.design_moment) == (
        "incomplete",
        ["P_sustained"],
        True,
        None,
    )


@pytest.mark.parametrize("standard", FULL_STANDARDS)
@pytest.mark.parametrize("key", ["fc", "fy", "bars", "lu", "sway", "P"])
def test_nothing_passes_without_an_essential_input(standard, key):
    row = first_row(column(load(P=None)) if key == "P" else column(**{key: None}), standard=standard)
    assert (row.verdict, row.missing) == ("incomplete", [key])


@pytest.mark.parametrize("standard", FULL_STANDARDS)
def test_tension_needs_no_length_and_is_still_checked(standard):
    light, heavy = (
        first_row(column(load(P=P), lu=None, sway=None), standard=standard) for P in ("-100 kN", "-1700 kN")
    )
    assert (light.verdict, light.is_slender, light.design_moment, heavy.verdict) == ("pass", False, 100e6, "fail")


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("min(1, lu / (lu - 4 m))", "division by zero"),
        ("sqrt((3.5 m - lu) / m)", "root of a negative number"),
        ("(lu / m)^(1000 * (lu / m - 3))", "no finite value"),
        ("root z from 0 to 1 where z == lu / 3.5 m", "no root"),
        ("root z from 0 to 1 where (z - 0.4)^(7 - 2 * lu / m) == 0", "no root"),
    ],
)
def test_broken_arithmetic_spoils_its_own_row_alone(tmp_path, formula, cause):
    folder = own_rulebook(tmp_path, f'check strength\na = {formula}\nrequire a < 9 else "no"')
    sound, broken = colcheck.check(project(column(lu="3 m"), column(id="C2")), rulebook=folder).results
    assert (sound.verdict, broken.verdict) == ("pass", "incomplete")
    assert cause in broken.reasons[0]


def test_one_side_of_a_condition_can_settle_it(tmp_path):
    body = 'check strength\nrequire creep_final < 2 or lu < 3.5 m else "no"'
    rows = colcheck.check(project(column(lu="3 m"), column(id="C2")), rulebook=own_rulebook(tmp_path, body)).results
    assert [(row.verdict, row.missing) for row in rows] == [("pass", []), ("incomplete", ["creep_final"])]


def test_a_value_out_of_range_spoils_its_own_standard_alone():
    verdicts = {each.standard: each for each in colcheck.compare(project(column(fc="120 MPa"))).columns}
    assert {standard for standard, each in verdicts.items() if each.verdict == "incomplete"} == {
        "ns-3473-1989",
        "en-1992-1-1-2004",
        "en-1992-1-1-2004-uk",
    }
    assert "from fc = 12 to 94 MPa" in verdicts["ns-3473-1989"].reasons[0]


@pytest.mark.parametrize("solver", ["load_ratio", "moment_resistance"])
def test_a_solver_that_does_not_converge_gives_no_pass(monkeypatch, solver):
    real = getattr(mechanics, solver)

    def failing(*arguments):
        solution = real(*arguments)
        solution.value[:] = np.nan
        return solution

    monkeypatch.setattr(mechanics, solver, failing)
    rows = check(column(axes=["x", "y"])).results
    assert {(row.verdict, "did not converge" in row.reasons[0]) for row in rows} == {("incomplete", True)}


def test_buckling_fails_with_no_design_moment_about_that_axis_and_about_both():
    about_x, about_y, biaxial = check(column(h="900 mm", lu="13 m", axes=["x", "y"])).results
    assert about_x.verdict == "pass"
    assert [(row.verdict, row.design_moment, row.failed) for row in (about_y, biaxial)] == [
        ("fail", None, ["aci-318m-19/6.6.4.5.2"])
    ] * 2


def test_above_the_axial_cap_every_row_fails():
    rows = check(column(load(P="3200 kN", Mx_top=None, Mx_bottom=None), lu="1 m", axes=["x", "y"])).results
    assert [row.verdict for row in rows] == ["fail"] * 3


def test_units_do_not_flip_a_verdict_at_a_limit():
    # 1.1 x 90 in over 0.3 x 15 in is exactly 22, which is slender in 2002 and short from 2008.
    at_the_limit = column(b="15 in", h="15 in", lu="7.5 ft", k=1.1, sway=True, storey="1")
    assert [first_row(at_the_limit, standard=each).is_slender for each in ("aci-318-02", "aci-318-08")] == [True, False]


def test_what_is_not_checked_never_reads_as_a_pass():
    limit, chosen = check(standard="mc90"), check(options={"checks": ["slenderness", "detailing"]})
    assert [(each.verdict, each.results[0].utilisation) for each in (limit, chosen)] == [("limit-only", None)] * 2
    assert "Strength" in notices(limit, "not checked") and "Strength" in notices(chosen, "not checked")


def test_strength_alone_still_magnifies():
    assert check(options={"checks": ["strength"]}).results == check().results


def test_detailing_fails_the_column_and_not_the_row():
    calculation = check(column(ties="Ø10 @ 450 mm"))
    assert (calculation.results[0].verdict, calculation.verdict, calculation.columns[0].failed) == (
        "pass",
        "fail",
        ["aci-318m-19/25.7.2"],
    )


def test_a_moment_about_an_axis_that_is_left_out_is_not_ignored():
    assert check(column(load(My_top="500 kNm"))).verdict == "incomplete"


def test_defaults_are_listed_as_assumptions_only_where_they_are_used():
    assert "k = 1" in notices(check(), "assumption")
    assert "k = 1" not in notices(check(column(k=0.9)), "assumption")


def test_only_unconfirmed_clauses_that_are_used_are_listed():
    assert "above 40 MPa" in notices(check(column(fc="45 MPa", lu="6 m"), standard="csa-a23.3-04"), "unconfirmed")
    assert "above 40 MPa" not in notices(check(column(lu="6 m"), standard="csa-a23.3-04"), "unconfirmed")


def test_a_rulebook_that_lets_an_overload_through_gives_no_pass(tmp_path):
    body = (
        'check strength\noption unused "x" = 1\nmoment_capacity = 1 kNm\nsection_ratio = 2\nutilisation = 2\nrequire '
        'P > 0 else "no"'
    )
    folder = own_rulebook(tmp_path, body, pin='{ version = 1, replaces = "common/section-strength" }')
    assert colcheck.check(project(), rulebook=folder).verdict == "incomplete"
