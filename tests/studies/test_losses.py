"""`compare --nonlinear`."""

import json

import pytest

import colcheck
from tests.samples import EXAMPLES, column, load, own_rulebook, project
from tests.studies.standard import AT_FIVE_PERCENT, RADIUS, SIDE, standard_column


def beside(given, *standards, **keys):
    comparison = colcheck.compare(project(given, **keys), standards, nonlinear=True)
    return {each.standard: each for each in comparison.nonlinear.results}


def test_each_limit_is_tried_at_the_length_that_its_own_radius_gives():
    found = beside(standard_column(3000, 70, k=1.5), "aci-318-19", "din-1045-1978", "csa-a23.3-19")
    assert found["aci-318-19"].length_at_limit == pytest.approx(22 * 0.3 * SIDE)
    assert found["din-1045-1978"].length_at_limit == pytest.approx(20 * RADIUS)
    assert found["csa-a23.3-19"].at_limit is None
    # A small loss grows with the square of the length.
    for each in (found["aci-318-19"], found["din-1045-1978"]):
        share = each.length_at_limit / RADIUS / AT_FIVE_PERCENT["near-uniform"]
        assert each.at_limit.loss == pytest.approx(0.05 * share**2, rel=0.03)


def test_a_limit_is_marked_only_against_what_its_rulebook_states():
    standards = ("aci-318-19", "mc90", "mc78")
    found = beside(standard_column(3000, 70), *standards)
    assert [each.exceeds_intent for each in found.values()] == [True, False, None]
    assert [each.intent and (each.intent.share, each.intent.measure) for each in found.values()] == [
        (0.05, "more moment"),
        (0.10, "lost capacity"),
        None,
    ]
    text = colcheck.compare(project(standard_column(3000, 70)), standards, nonlinear=True).text()
    assert [line.split()[0] for line in text.splitlines() if " ! more " in line] == ["aci-318-19"]
    assert all(said in " ".join(text.split()) for said in ("not stated", "short-term", "straight", "design strengths"))


def test_an_option_can_set_the_intended_loss():
    assert beside(column(), "hellesland-2002", options={"loss": 10})["hellesland-2002"].intent.share == 0.1


def test_a_criterion_of_ones_own_inherits_no_figure(tmp_path):
    folder = own_rulebook(tmp_path / "rules", "spare = 1", 'criterion = "our experience"')
    assert colcheck.compare(project(), ["firm"], nonlinear=True, rulebook=folder).nonlinear.results[0].intent is None


def test_every_stated_criterion_has_the_same_figure():
    rows = colcheck.compare(project(), nonlinear=True).nonlinear.results
    for standard, row in zip(colcheck.standards(), rows, strict=True):
        assert bool(row.intent) == bool(standard.criterion)
        if row.intent:
            assert standard.criterion.startswith(f"{100 * row.intent.share:g} %")
            assert row.intent.measure.split()[-1] in standard.criterion


def test_the_analysed_moment_is_between_the_first_order_one_and_the_magnified_one():
    found = beside(column(load(Mx_bottom="100 kNm"), lu="6 m"), "aci-318m-19")["aci-318m-19"]
    assert 105e6 < found.analysed_moment < found.design_moment


def test_a_moment_that_the_member_cannot_carry_has_no_analysed_one():
    comparison = colcheck.compare(project(column(load(Mx_top="900 kNm"))), ["aci-318m-19"], nonlinear=True)
    assert comparison.nonlinear.results[0].analysed_moment is None
    assert "no equilibrium" in comparison.text()


def test_it_changes_no_result_and_no_exit_status(cli):
    command = ["compare", EXAMPLES / "braced-column.toml", "-s", "aci-318-02", "-s", "csa-a23.3-04", "-f", "json"]
    plain, with_analysis = cli(*command), cli(*command, "--nonlinear")
    found = json.loads(with_analysis.out)
    assert "short-term" in found.pop("nonlinear")["assumptions"]
    assert (with_analysis.status, found) == (plain.status, json.loads(plain.out))
    assert cli(*command[:-1], "csv", "--nonlinear").status == 2


def test_of_a_building_the_worst_columns_are_analysed_however_it_is_run(monkeypatch):
    def analysed():
        return colcheck.compare(EXAMPLES / "building" / "building.toml", ["mc90"], nonlinear=True).nonlinear

    whole = analysed()
    monkeypatch.setattr("colcheck.api.calculation.ROWS_IN_A_PIECE", 1)
    assert len({each.column for each in whole.results}) == 10
    assert whole.columns_left_out == 50
    assert analysed() == whole
