"""`colcheck nonlinear`. The check values are those of an independent solution, good to about 1 %."""

import json

import pytest

import colcheck
from colcheck.mechanics.nonlinear import Plane, Result, Status
from colcheck.reporting import nonlinear_words
from tests.samples import EXAMPLES, column, load, project, refused
from tests.studies.standard import AT_FIVE_PERCENT, RADIUS, standard_column

TEE = [[0, 0], [200, 0], [200, 300], [400, 300], [400, 450], [-200, 450], [-200, 300], [0, 300]]


def analysed(*columns, **keys):
    return colcheck.analyse(project(*columns), **keys).results


def tee(*loads, **changes):
    bars = [(50, 50, "Ø32"), (150, 50, "Ø32"), (-150, 400, "Ø12"), (350, 400, "Ø12")]
    shape = {
        "outline": [[f"{x} mm", f"{y} mm"] for x, y in TEE],
        "bar": [{"x": f"{x} mm", "y": f"{y} mm", "size": size} for x, y, size in bars],
    }
    return column(*loads, b=None, h=None, bars=None, cover=None, **shape, **changes)


@pytest.mark.parametrize(
    ("nu", "omega", "shape", "loss", "slenderness", "normalised"),
    [
        (0.4, 0.2, "uniform", 5, 19.23, 9.44),
        (0.4, 0.2, "near-uniform", 5, 21.04, 10.33),
        (0.4, 0.2, "distributed", 5, 33.42, 16.40),
        (0.6, 1.0, "triangular", 5, 33.59, 12.54),
        (0.6, 1.0, "near-uniform", 10, 38.83, 14.50),
    ],
)
def test_the_standard_section_gives_the_check_values(cli, nu, omega, shape, loss, slenderness, normalised):
    outcome = cli("nonlinear", "limit", "--nu", nu, "--omega", omega, "--shape", shape, "--loss", loss, "-f", "json")
    found = json.loads(outcome.out)
    assert (found["slenderness"], found["normalised_slenderness"]) == pytest.approx((slenderness, normalised), rel=0.01)
    assert "short-term" in found["assumptions"]


def test_kt_follows_the_layout_and_the_yield_strain():
    # Bars on a ring of 0.8 D have a radius of gyration of 0.4 D / √2, and the concrete one of D / 4.
    found = colcheck.nonlinear_limit(0.4, 0.0, layout="circle", yield_strain=0.002)
    assert found.kt == pytest.approx(4.3 / 2 * (0.4**2 / 2) / 0.25**2)


@pytest.mark.parametrize(("nu", "said"), [(1.3, "above the squash load"), (0, "not a compression")])
def test_a_limit_that_does_not_exist_is_said_in_words(cli, nu, said):
    found = json.loads(cli("nonlinear", "limit", "--nu", nu, "--omega", 0.2, "-f", "json").out)
    assert (found["slenderness"], found["normalised_slenderness"]) == (None, None)
    assert said in found["reason"]
    assert said in cli("nonlinear", "limit", "--nu", nu, "--omega", 0.2).out


@pytest.mark.parametrize(
    "option",
    [
        "--nu=nan",
        "--omega=-1",
        "--loss=100",
        "--shape=round",
        "--layout=oval",
        "--yield-strain=2.5",
        "--layer-distance=0",
    ],
)
def test_a_bad_option_is_refused(cli, option):
    outcome = cli("nonlinear", "limit", "--nu", 0.4, "--omega", 0.2, option)
    assert (outcome.status, outcome.out) == (2, "")
    assert option[2:].partition("=")[0].replace("-", " ") in outcome.err


@pytest.mark.parametrize(("bottom", "shape"), [(-50, "triangular"), (70, "near-uniform"), (90, "uniform")])
def test_a_sway_column_at_a_check_value_loses_five_percent(bottom, shape):
    (found,) = analysed(standard_column(AT_FIVE_PERCENT[shape] * RADIUS / 2, bottom, k=2))
    assert (found.model.shape, found.model.k) == (shape, 2)
    assert found.loss == pytest.approx(0.05, rel=0.02)
    # At the base, the total moment is the first-order one and P times the deflection of the tip.
    bent = found.deflected_shape
    assert bent.total_moment[0] == pytest.approx(found.moment + found.model.P * abs(bent.deflection[-1]), rel=1e-3)


def test_a_braced_column_in_even_single_curvature_is_two_cantilevers():
    (found,) = analysed(standard_column(AT_FIVE_PERCENT["uniform"] * RADIUS, 100, sway=False))
    assert (found.model.member, found.model.moment_ratio) == ("braced", 1)
    assert found.loss == pytest.approx(0.05, rel=0.02)


@pytest.mark.parametrize(
    ("given", "status", "said"),
    [
        (column(load(P="-100 kN")), "not-in-compression", "not a compression"),
        (column(load(P="9000 kN")), "above-squash-load", "above the squash load"),
        (column(lu="40 m"), "buckles", "buckles under its axial load"),
        (column(sway=True), "incomplete", "k is not given"),
        (column(fy=None), "incomplete", "fy is not given"),
        (column(bars=None), "incomplete", "bars is not given"),
        (column(load(transverse_load=True)), "incomplete", "Mx_span is not given"),
    ],
)
def test_what_cannot_be_analysed_has_words_and_no_figures(given, status, said):
    analysis = colcheck.analyse(project(given))
    (found,) = analysis.results
    assert (found.status, found.moment, found.loss, found.deflected_shape) == (status, None, None, None)
    assert said in analysis.text()
    assert said in analysis.data()["results"][0]["reason"]


def test_a_run_that_does_not_converge_gives_no_figure(monkeypatch):
    failed = Result(Status.NOT_CONVERGED, Plane.SYMMETRIC, None)
    monkeypatch.setattr("colcheck.mechanics.nonlinear.capacities", lambda cases, _: [failed] * len(cases))
    assert "did not converge" in colcheck.analyse(project()).text()
    (row,) = colcheck.compare(project(), ["aci-318-19"], nonlinear=True).nonlinear.results
    assert (row.at_limit.loss, row.exceeds_intent) == (None, None)


def test_every_status_has_words():
    assert all(nonlinear_words.OBSTACLES[each.value] for each in Status if each is not Status.SOLVED)


def test_with_no_moment_to_go_by_the_weaker_sense_counts():
    loads = [load(name=name, P="2400 kN", Mx_top=f"{name} kNm", Mx_bottom=f"{name} kNm") for name in ("50", "-50", "0")]
    one, other, neither = (each.moment for each in analysed(tee(*loads)))
    assert one != pytest.approx(other, rel=0.05)
    assert neither == min(one, other)


def test_a_section_that_would_bend_sideways_is_said_to_be_held():
    texts = [colcheck.analyse(project(tee(axes=[axis]))).text() for axis in "xy"]
    assert ["held sideways" in " ".join(text.split()) for text in texts] == [False, True]


def test_a_member_that_needs_its_moment_is_said_to():
    loads = [load(name=name, P="3400 kN", Mx_top=f"{name} kNm", Mx_bottom=f"{name} kNm") for name in ("50", "-50")]
    text = colcheck.analyse(project(tee(*loads, lu="2 m"))).text()
    assert "only with the help of a moment" in text
    assert "no equilibrium" in text


def test_cases_are_combined_by_the_standard_and_tables_are_read(cli):
    options = ["--column", "edge", "--load", "1.4G+1.6Q", "-f", "json"]
    (found,) = json.loads(cli("nonlinear", "column", EXAMPLES / "sway-storey.toml", *options).out)["results"]
    assert found["model"]["P"] == pytest.approx(1.4 * 520e3 + 1.6 * 210e3)
    building = EXAMPLES / "building" / "building.toml"
    name = (EXAMPLES / "building" / "columns.csv").read_text("utf-8").splitlines()[1].partition(",")[0]
    assert {(each.column, each.status) for each in colcheck.analyse(building, column=name).results} == {
        (name, "solved")
    }
    assert "there is no load 'V'" in refused(analysed, load="V")


def test_a_pole_with_no_moments_is_analysed_as_free_to_sway():
    [pole] = analysed(column(load(P="500 kN", Mx_top=None, Mx_bottom=None), sway=True, k=2.0, storey="1"))
    assert (pole.model.member, pole.model.effective_length) == ("cantilever", 8000)
