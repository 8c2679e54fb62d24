import math
import tomllib

import pytest

import colcheck
from tests.samples import EXAMPLES, check, column, load, project, refused

HEAVY = load(P="2000 kN", Mx_top="200 kNm", My_top="90 kNm")


def unreinforced(*loads, **changes):
    return column(*(loads or [HEAVY]), **{"bars": None, "axes": ["x", "y"], **changes})


@pytest.mark.parametrize("standard", ["aci-318m-19", "csa-a23.3-04", "ts500-2000", "en-1992-1-1-2004"])
def test_no_lighter_arrangement_passes(standard):
    keys = {"standard": standard, "options": {"stiffness": "with-bars"}}
    found = colcheck.design(project(unreinforced(), **keys), sizes=["Ø20", "Ø25"])
    trials = [(size, b, h) for size in (20, 25) for b in range(2, 7) for h in range(2, 7)]
    columns = [
        unreinforced(id=str(each), bars=f"{2 * (each[1] + each[2]) - 4}Ø{each[0]}", bars_b=each[1]) for each in trials
    ]
    passing = [
        trial for trial, result in zip(trials, check(*columns, **keys).columns, strict=True) if result.verdict == "pass"
    ]
    assert found.columns[0].As == pytest.approx(
        min((2 * (b + h) - 4) * math.pi * size**2 / 4 for size, b, h in passing)
    )
    assert colcheck.check(tomllib.loads(found.text)).verdict == "pass"


def test_the_required_ratio_is_the_edge_between_pass_and_fail():
    plain = {"cover": None, "edge": "60 mm"}
    [found] = colcheck.design(project(unreinforced(**plain))).columns
    count = 2 * (found.bars_b + found.bars_h) - 4

    def verdict(share):
        return (
            check(
                unreinforced(bars=count, bars_b=found.bars_b, As=f"{share * found.required_ratio * 160e3} mm2", **plain)
            )
            .results[-1]
            .verdict
        )

    assert (verdict(1.002), verdict(0.995)) == ("pass", "fail")


def test_a_light_load_needs_the_least_steel_and_gets_ties_to_suit():
    [found] = colcheck.design(project(unreinforced(load(P="300 kN", Mx_top="10 kNm"), ties=None))).columns
    assert found.required_ratio == pytest.approx(0.01, rel=1e-3)
    assert found.required_by.startswith("aci-318m-19/10.6.1.1") and found.ties.startswith("Ø10 @")


@pytest.mark.parametrize(("catalogue", "mark"), [("astm", "#"), ("csa", "M"), ("metric", "Ø")])
def test_catalogues(catalogue, mark):
    assert mark in colcheck.design(project(unreinforced()), catalogue=catalogue).columns[0].bars


def test_circles_and_bars_by_position_are_written_so_that_they_pass():
    placed = [{"x": f"{x} mm", "y": f"{y} mm", "area": "100 mm2"} for x in (-140, 140) for y in (-140, 140)]
    columns = [unreinforced(load(), b=None, h=None, diameter="450 mm"), unreinforced(load(), id="C2", bar=placed)]
    assert colcheck.check(tomllib.loads(colcheck.design(project(*columns)).text)).verdict == "pass"


def test_a_sway_storey_is_settled_together_and_the_comments_stay(tmp_path):
    text = (
        (EXAMPLES / "sway-storey.toml")
        .read_text("utf-8")
        .replace("[defaults]", '[options]\nstiffness = "with-bars"\n[defaults]')
    )
    (tmp_path / "p.toml").write_text(text, "utf-8")
    colcheck.design(tmp_path / "p.toml", "csa-a23.3-04", sizes=["20M", "25M"]).write(tmp_path / "out.toml")
    written = colcheck.check(tmp_path / "out.toml")
    assert (written.verdict, written.standards[0].id) == ("pass", "csa-a23.3-04")
    assert (tmp_path / "out.toml").read_text("utf-8").startswith("# A storey that sways")


def test_where_nothing_passes_it_says_what_governs():
    found = colcheck.design(project(unreinforced(lu="9 m")), sizes=["Ø25"])
    assert (found.verdict, found.text, found.columns[0].clause) == ("fail", None, "aci-318m-19/6.6.4.5.2")


def test_what_cannot_be_designed_is_refused():
    assert "only a slenderness limit" in refused(colcheck.design, project(standard="mc90"))
    assert "no position" in refused(colcheck.design, project(unreinforced(cover=None)))
