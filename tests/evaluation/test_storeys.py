import math

import pytest

from tests.samples import check, column, first_row, load, notices

# 0.4 Ec Ig of the 400 mm square in 30 MPa concrete, and Euler's load for it over 1.5 x 4 m.
RIGIDITY = 0.4 * 4700 * math.sqrt(30) * 400**4 / 12
CRITICAL = math.pi**2 * RIGIDITY / 6000**2
NO_MOMENTS = {"Mx_top": None, "Mx_bottom": None}
# It buckles at π² · 0.4 · 25,743 MPa · 400⁴/12 / (12 m)² = 1,506 kN.
POLE = {"k": 2.0, "lu": "6 m", "psi_top": "pinned", "psi_bottom": "fixed"}
GRAVITY = {"Mx_top_sway": "0 kNm", "Mx_bottom_sway": "0 kNm"}


def swaying(*loads, **changes):
    return column(*(loads or [load(P="800 kN")]), **{"sway": True, "k": 1.5, "storey": "1", **changes})


def leaning(P, **changes):
    return swaying(load(P=P), **{"id": "L", "k": None, "psi_top": "pinned", "psi_bottom": "pinned", **changes})


def storey(load_keys=None, **keys):
    measured = {"name": "U", "shear": "100 kN", "drift": "10 mm", "sum_P": "4000 kN"} | (load_keys or {})
    return [{"id": "1", "height": "4 m", "load": [{key: value for key, value in measured.items() if value}], **keys}]


def test_sums_count_like_columns_and_a_leaning_one_adds_only_load():
    row, leaner = check(swaying(count=3), leaning("600 kN", count=2)).results
    assert row.sway_magnifier == pytest.approx(1 / (1 - 3600e3 / (0.75 * 3 * CRITICAL)))
    assert (leaner.k, leaner.sway_magnifier) == (1, None)


def test_sums_keep_to_their_own_storey_and_load():
    others = [swaying(load(P="3000 kN"), id="C2", storey="2"), swaying(load(P="3000 kN", name="V"), id="C3")]
    assert first_row(swaying(), *others).sway_magnifier == first_row(swaying()).sway_magnifier


@pytest.mark.parametrize(
    ("method", "magnifier"),
    [
        ("auto", 1 / 0.9),
        ("stability-index", 1 / 0.9),
        ("p-delta", 1 / 0.885),
        ("analysed", 1),
        ("critical-loads", 1 / (1 - 4000e3 / (0.75 * CRITICAL))),
    ],
)
def test_every_way_to_the_sway_magnifier(method, magnifier):
    row = first_row(swaying(), storey=storey(), options={"sway_method": method})
    assert (row.stability_index, row.sway_magnifier) == pytest.approx((0.1, magnifier))


def test_the_index_classifies_a_frame_that_is_not_declared():
    stiff, soft = (first_row(swaying(sway=None), storey=storey({"drift": drift})) for drift in ("5 mm", "5.1 mm"))
    assert (stiff.slenderness_limit, soft.slenderness_limit) == (28, 22)


def test_the_index_contradicts_a_frame_declared_braced():
    assert first_row(swaying(sway=False), storey=storey()).failed == ["aci-318m-19/6.6.4.3"]


def test_an_index_needs_the_whole_storey():
    partial, whole = (
        first_row(swaying(count=5), storey=storey({"sum_P": None}, complete=flag)) for flag in (False, True)
    )
    assert (partial.verdict, partial.missing, whole.stability_index) == ("incomplete", ["sum_P"], pytest.approx(0.1))


def test_a_complete_storey_is_not_so_under_a_load_that_a_column_lacks():
    loads = [load(P="800 kN"), load(name="V", P="800 kN")]
    rows = check(swaying(*loads), swaying(loads[1], id="C2"), storey=storey({"sum_P": None}, complete=True)).results
    assert rows[0].missing == ["sum_P"]


def test_doubt_about_one_column_reaches_the_others_that_sum_over_it():
    assert first_row(swaying(), swaying(id="C2", k=None)).missing == ["k"]


def test_the_failure_of_a_storey_reaches_each_of_its_columns():
    idle = swaying(load(name="V", P="10 kN"), id="idle", lu="1 m")
    calculation = check(swaying(), leaning("2000 kN", count=3, lu="2 m"), idle, swaying(id="elsewhere", storey="2"))
    assert [each.verdict for each in calculation.columns] == ["fail", "fail", "fail", "pass"]
    assert calculation.results[0].design_moment is None


@pytest.mark.parametrize("standard", ["aci-318m-19", "ts500-2000", "en-1992-1-1-2004", "mc90"])
def test_a_pin_ended_column_with_nothing_to_lean_on_is_a_mechanism(standard):
    assert check(leaning("100 kN"), standard=standard).verdict == "fail"


def test_a_gravity_load_on_a_sway_column_takes_the_braced_k_and_limit():
    row = first_row(swaying(load(**GRAVITY), k_braced=0.8))
    assert (row.k, row.slenderness_limit, row.sway_magnifier) == (0.8, 28, None)


@pytest.mark.parametrize(
    ("columns", "keys", "verdict"),
    [
        pytest.param(
            [swaying(load(P="2000 kN", **GRAVITY), load(name="W", P="300 kN"), k=2.2, lu="5 m", count=2)],
            {},
            "fail",
            id="a light wind load hides no buckling",
        ),
        pytest.param(
            [swaying(load(P="-10 kN"), k=2.2, lu="5 m")],
            {"standard": "csa-a23.3-04", "storey": [{"id": "1", "sum_dead": "1000 kN", "sum_live": "500 kN"}]},
            "fail",
            id="uplift skips no gravity check",
        ),
        pytest.param(
            [swaying()],
            {"standard": "aci-318m-02", "storey": storey(sum_dead="20000 kN", sum_live="9000 kN")},
            "fail",
            id="a low index excuses no heavy storey",
        ),
        pytest.param(
            [swaying(load(P="500 kN", **GRAVITY), k=2.0)], {}, "incomplete", id="a lone cantilever is not braced"
        ),
        pytest.param(
            [swaying(k=1.0, lu="2.5 m")],
            {"standard": "ts500-2000", "storey": storey({"sum_P": "20000 kN", "sum_Pc": "15000 kN"})},
            "fail",
            id="short columns in an unstable storey",
        ),
        pytest.param(
            [swaying()], {"storey": storey({"sum_P": "200 kN"})}, "incomplete", id="sum_P below the listed load"
        ),
        pytest.param(
            [swaying(sway=False)], {"storey": storey({"name": "u"})}, "incomplete", id="a misspelt storey load"
        ),
        pytest.param(
            [swaying(sway=False)], {"storey": storey({"shear": None})}, "incomplete", id="a drift with no shear"
        ),
        pytest.param([swaying()], {"storey": storey(drift_basis="uncracked")}, "incomplete", id="an uncracked drift"),
        pytest.param(
            [swaying()],
            {"storey": storey({"sum_P": None, "drift": None, "sum_Pc": "90000 kN"})},
            "incomplete",
            id="a whole sum_Pc beside part of the load",
        ),
        pytest.param(
            [swaying(load(P="1080 kN", **NO_MOMENTS), **POLE)], {}, "incomplete", id="a pole that creep buckles"
        ),
        pytest.param([swaying(load(P="400 kN", **NO_MOMENTS), **POLE)], {}, "pass", id="the same pole, lighter"),
        pytest.param(
            [swaying(load(P="1080 kN", Mx_top="0 kNm", Mx_bottom="1 kNm"), **POLE)],
            {},
            "incomplete",
            id="a small moment hides no sway magnifier of 23",
        ),
        pytest.param([swaying(k=0.9)], {}, "incomplete", id="a braced k in sway"),
        pytest.param([swaying(storey=None)], {}, "incomplete", id="no storey to sum over"),
    ],
)
def test_no_pass_slips_through(columns, keys, verdict):
    assert check(*columns, **keys).verdict == verdict


def test_a_span_moment_takes_its_share_of_sway():
    row = first_row(swaying(load(P="800 kN", Mx_span="120 kNm")), storey=storey(), standard="aci-318m-02")
    assert row.design_moment == pytest.approx(120e6 + (1 / 0.9 - 1) * 100e6)


def test_analysed_moments_leave_the_upper_bound_unchecked_and_say_so():
    assert "1.4 times" in notices(check(swaying(), options={"sway_method": "analysed"}), "not checked")
