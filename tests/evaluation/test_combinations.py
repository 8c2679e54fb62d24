import pytest

import colcheck
from tests.samples import check, close_to, column, first_row, flat, load, notices, project

DEAD = {"kind": "dead", "P": "600 kN", "Mx_top": "20 kNm", "Mx_bottom": "-10 kNm"}
LIVE = {"kind": "live", "P": "200 kN", "Mx_top": "10 kNm", "Mx_bottom": "-5 kNm"}
WIND = {"kind": "wind", "P": "50 kN", "Mx_top": "40 kNm", "Mx_bottom": "-60 kNm"}
SWAY = {"sway": True, "k": 1.3, "storey": "1", "count": 2}


def by_name(calculation):
    return {row.load: row for row in calculation.results}


def test_wind_acts_in_both_senses_with_its_sway_and_sustained_parts_apart():
    formed = by_name(check(column(case=[DEAD, LIVE, WIND], **SWAY)))
    by_hand = load(
        name="1.2D+1.0L-1.0W",
        P="870 kN",
        sustained_ratio=None,
        P_sustained="720 kN",
        Mx_top="-6 kNm",
        Mx_bottom="43 kNm",
        Mx_top_sway="-40 kNm",
        Mx_bottom_sway="60 kNm",
    )
    assert flat(formed[by_hand["name"]]) == close_to(flat(first_row(column(by_hand, **SWAY))), 1e-9)
    assert pytest.approx(970e3) == formed["1.2D+1.0L+1.0W"].P
    assert formed["1.2D+1.6L"].sway_magnifier is None


def test_each_standard_forms_its_own():
    calculation = colcheck.compare(
        project(column(case=[DEAD, LIVE])), ["aci-318-02", "csa-a23.3-04", "ts500-2000", "en-1992-1-1-2004"]
    )
    greatest = [max(row.P for row in calculation.results if row.standard == each.id) for each in calculation.standards]
    assert greatest == pytest.approx([1040e3, 1050e3, 1160e3, 1110e3])
    assert "unfactored cases" in calculation.text()
    assert "factored as given" in colcheck.compare(project()).text()


def test_named_wind_cases_act_one_at_a_time_and_dead_ones_add_up():
    formed = by_name(check(column(case=[DEAD, DEAD, WIND | {"name": "X"}, WIND | {"name": "Y", "P": "90 kN"}])))
    assert [formed[name].P for name in ("0.9D+1.0W(X)", "0.9D-1.0W(Y)")] == pytest.approx([1130e3, 990e3])


@pytest.mark.parametrize("standard", ["ts500-2000", "aci-318m-19", "csa-a23.3-04", "en-1992-1-1-2004"])
def test_adding_a_load_that_relieves_cannot_lower_the_utilisation(standard):
    cases = [{"kind": "dead", "P": "600 kN", "Mx_top": "100 kNm"}, {"kind": "snow", "P": "100 kN", "Mx_top": "90 kNm"}]
    relieving = {"kind": "live", "P": "100 kN", "Mx_top": "-100 kNm"}
    without, with_it = (
        check(column(case=each, lu="2 m"), standard=standard).columns[0] for each in (cases, [*cases, relieving])
    )
    assert with_it.utilisation >= without.utilisation


@pytest.mark.parametrize(("standard", "kind"), [("en-1992-1-1-2004", "earthquake"), ("mc90", "live")])
def test_a_case_that_no_combination_takes_is_not_dropped(standard, kind):
    calculation = check(column(case=[DEAD, LIVE | {"kind": kind}]), standard=standard)
    assert calculation.verdict == "incomplete"
    assert "give factored loads" in calculation.columns[0].reasons[0]


def test_storey_cases_give_the_index_of_every_combination():
    cases = [
        {"kind": "dead", "sum_P": "3000 kN"},
        {"kind": "live", "sum_P": "1000 kN"},
        {"kind": "wind", "shear": "100 kN", "drift": "8 mm"},
    ]
    formed = by_name(
        check(column(case=[DEAD, LIVE, WIND], **SWAY), storey=[{"id": "1", "height": "4 m", "case": cases}])
    )
    assert [formed[name].stability_index for name in ("1.2D+1.0L-1.0W", "1.4D")] == pytest.approx([0.092, 0.084])


def test_cases_give_the_gravity_loads_for_storey_stability():
    assert check(column(case=[DEAD, LIVE, WIND], **SWAY), standard="csa-a23.3-04").verdict == "pass"


def test_unconfirmed_combinations_are_said_to_be_so():
    assert "EN 1990" in notices(check(column(case=[DEAD | {"creep": 1.0}]), standard="en-1992-1-1-2004"), "unconfirmed")
