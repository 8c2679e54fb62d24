"""What people often type, and what they are told."""

import math

import pytest

from colcheck.inputs.notation import parse_bars, parse_ties
from tests.samples import check, column, load, notices, refused


@pytest.mark.parametrize(("text", "area"), [("8 No. 9", 25.4**2), ("8-no.9", 25.4**2), ("8x20mm", math.pi * 100)])
def test_other_spellings_of_bars(text, area):
    group = parse_bars(text)
    assert (group.count, group.size.area) == (8, pytest.approx(area))


@pytest.mark.parametrize("text", ["T10@200mm c/c", "Ø10 @ 200 mm crs", "No. 3 @ 200 mm o.c."])
def test_a_spacing_between_centres(text):
    assert parse_ties(text).spacing == 200


@pytest.mark.parametrize(
    ("slip", "said"),
    [
        (column(braced=True), "sway = false"),
        (column(load(NEd="900 kN")), "The axial load is P"),
        (column(load(M2="90 kNm")), "Mx_top"),
        (column(load(P="150 t")), "tonf"),
        (column(bars="8-#25"), "Ø20"),
        (column(cover=None, edge="22 mm"), "the ties stick out"),
    ],
)
def test_a_refusal_says_what_to_type(slip, said):
    assert said in refused(check, slip)


def test_a_missing_input_comes_with_its_alternative():
    [result] = check(column(load(sustained_ratio=None), lu="6 m")).columns
    assert result.reasons == ["P_sustained is not given: give it, or sustained_ratio"]


def test_tension_is_questioned_only_where_it_prevails():
    assert "probably reversed" in notices(check(column(load(P="-700 kN"))), "warning")
    assert "reversed" not in notices(check(column(load(), load(name="uplift", P="-100 kN"))), "warning")


def test_a_default_that_a_column_overrides_is_named():
    assert "default lu_y is not used" in notices(check(defaults={"lu_y": "12 m"}), "warning")


def test_the_terminal_says_by_how_much_a_requirement_fails():
    assert "450 mm > greatest_tie_spacing = 400 mm" in check(column(ties="Ø10 @ 450 mm")).text()


@pytest.mark.parametrize(("storey", "name"), [("l1", "U"), ("L1", "u")])
def test_names_that_would_split_a_storeys_sums_are_refused(storey, name):
    columns = column(storey="L1"), column(load(name=name), id="C2", storey=storey)
    assert "differ only in letter case" in refused(check, *columns)
