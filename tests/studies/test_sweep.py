"""`colcheck sweep`, against closed forms and against checks of the changed column."""

import csv
import io
import math
from pathlib import Path
from xml.etree import ElementTree

import pytest

import colcheck
from tests.samples import EXAMPLES, column, load, project, refused
from tests.studies.standard import AT_FIVE_PERCENT, NEAR_UNIFORM_AT_TEN_PERCENT, STRENGTH, standard_column

ONE_COLUMN = EXAMPLES / "one-column.toml"


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def test_it_gives_al_sharrbafs_table(cli):
    ranges = ["--vary", "fc=20 MPa:80 MPa:4", "--vary", "P=2MPa:20MPa:10"]
    table = rows(cli("sweep", ONE_COLUMN, "-s", "al-sharrbaf", *ranges).out)
    found = {(float(row["fc [MPa]"]), float(row["P/Ag [MPa]"])): float(row["slenderness_limit"]) for row in table}
    expected = {
        (fc, stress): 42 * math.sqrt((0.188 * math.sqrt(fc) + 1) / stress)
        for fc in range(20, 81, 20)
        for stress in range(2, 21, 2)
    }
    assert found == pytest.approx(expected)


def test_it_gives_hellesland_s_curves():
    span = f"P={0.2 * STRENGTH}N:{STRENGTH}N:5"
    standards = ["hellesland-2002", "mc90", "env-1992-1-1-1991"]
    swept = colcheck.sweep(project(standard_column(3000, 0)), span, standards, nonlinear=True, shape="near-uniform")
    nus, kt = [0.2, 0.4, 0.6, 0.8, 1.0], 4.3 / 2.5 * 12 * 0.4**2
    assert [series.values for series in swept.results.series] == [
        pytest.approx([10 * math.sqrt((1 + kt * 0.2) / nu) for nu in nus]),
        pytest.approx([max(12, 7.5 / math.sqrt(nu)) for nu in nus]),
        pytest.approx([max(25, 15 / math.sqrt(nu)) for nu in nus]),
    ]
    at_known_load = [series.values[1] for series in swept.results.nonlinear.series]
    assert at_known_load == pytest.approx([AT_FIVE_PERCENT["near-uniform"], NEAR_UNIFORM_AT_TEN_PERCENT], rel=0.01)


def storey(P=1500, fc=30, lu=4, steel=4000, ratio=0.5):
    moments = {"Mx_bottom": f"{100 * ratio} kNm", "Mx_top_sway": "60 kNm", "Mx_bottom_sway": f"{60 * ratio} kNm"}
    own = load(P=f"{P} kN", sustained_ratio=None, P_sustained=f"{0.4 * P} kN", **moments)
    frame = {"storey": "1", "sway": True, "k": 1.3}
    changed = column(own, fc=f"{fc} MPa", lu=f"{lu} m", bars=8, As=f"{steel} mm2", cover=None, edge="60 mm", **frame)
    return project(column(id="mate", count=2, **frame), changed)


@pytest.mark.parametrize(
    ("span", "change"),
    [
        ("P=500kN:2000kN:2", {"P": 2000}),
        ("fc=20MPa:45MPa:2", {"fc": 45}),
        ("length=3m:5m:2", {"lu": 5}),
        ("steel=2000mm2:6000mm2:2", {"steel": 6000}),
        ("steel=1%:3%:2", {"steel": 4800}),
        ("moment_ratio=-1:0.9:2", {"ratio": 0.9}),
    ],
)
def test_a_point_is_what_a_check_of_the_changed_column_in_its_storey_gives(span, change):
    standards = ["aci-318m-19", "en-1992-1-1-2004"]
    swept = colcheck.sweep(storey(), span, standards, column="C1", utilisation=True).results
    checked = colcheck.compare(storey(**change), standards).only("C1").results
    assert [each.values[-1] for each in swept.series] == pytest.approx([each.utilisation for each in checked])


def test_a_column_of_a_table_is_swept_with_its_storey():
    building = EXAMPLES / "building" / "building.toml"
    calculation = colcheck.check(building)
    row = max((each for each in calculation.results if each.axis == "x"), key=lambda each: each.sway_magnifier or 0)
    where = {"column": row.column, "load": row.load, "axis": "x"}
    swept = colcheck.sweep(building, f"P=1kN:{row.P}N:2", [row.standard], utilisation=True, **where)
    assert swept.results.series[0].values[-1] == pytest.approx(row.utilisation)


def test_a_point_with_no_figure_says_why():
    swept = colcheck.sweep(ONE_COLUMN, "P=-500kN:9000kN:2", ["mc90"], nonlinear=True)
    table = [row for row in rows(swept.csv()) if not row["slenderness_limit"]]
    assert [row["standard"] for row in table] == ["mc90", *["nonlinear 5 %"] * 2, *["nonlinear 10 %"] * 2]
    assert "not a compression" in table[1]["note"]
    assert "above the squash load" in table[2]["note"]


@pytest.mark.parametrize(
    ("ranges", "said"),
    [
        (["P=500:3000"], "needs a unit"),
        (["P=1m:2m"], "expected a force"),
        (["P=5kN"], "KEY=FROM:TO"),
        (["P=5kN:5kN"], "starts where it ends"),
        (["P=5kN:9kN:1"], "whole number from 2"),
        (["fy=400MPa:500MPa"], "cannot be varied"),
        (["steel=1:4"], "Write 2%"),
        (["As=1000mm2:1m2"], "more steel"),
        (["moment_ratio=-2:1"], "from -1 to 1"),
        (["P=5kN:9kN", "P/Ag=1MPa:2MPa"], "the same input"),
        (["P=5kN:9kN:100", "fc=20MPa:80MPa:100"], "at most 2,500 points"),
        (["P=5kN:9kN"] * 3, "one input or two"),
    ],
)
def test_a_bad_range_is_refused(ranges, said):
    assert said in refused(colcheck.sweep, project(), ranges, ["mc90"])


def test_one_of_several_columns_must_be_chosen():
    assert "--column" in refused(colcheck.sweep, storey(), "P=5kN:9kN", ["mc90"])


def test_plots_merge_what_coincides_and_keep_users_text_as_text(tmp_path):
    name = '=1+1<script>&"'
    standards = ["aci-318-02", "aci-318-08", "mc90"]
    swept = colcheck.sweep(project(column(id=name)), "P=500kN:3000kN:4", standards, nonlinear=True)
    for ending in ("svg", "png", "csv"):
        swept.write(tmp_path / f"out.{ending}")
    texts = [each.text for each in ElementTree.parse(tmp_path / "out.svg").findall(".//{*}text")]
    assert {"ACI 318-02/08", "Model Code 1990", "nonlinear 5 %", "nonlinear 10 %"} <= set(texts)
    assert all(said in " ".join(texts) for said in (name, "this column", "short-term load"))
    assert (tmp_path / "out.png").read_bytes().startswith(b"\x89PNG")
    assert rows((tmp_path / "out.csv").read_text("utf-8"))[0]["column"] == f"'{name}"


@pytest.mark.parametrize("options", [["-s", "csa-a23.3-19"], ["-s", "aci-318-19", "-s", "mc90", "--utilisation"]])
def test_a_plot_over_two_inputs_is_drawn_even_with_curves_missing(cli, options):
    ranges = ["--vary", "lu=2m:30m:3", "--vary", "steel=1%:2%:2"]
    assert cli("sweep", ONE_COLUMN, *ranges, *options, "-o", "out.svg").status == 0
    assert "this column" in Path("out.svg").read_text("utf-8")
