import tomllib

import pytest

import colcheck
from colcheck.reporting.numbers import utilisation
from tests.samples import EXAMPLES, column, load, project
from tests.web.visitor import words

B, K, P = "column.0.b", "column.0.k", "column.0.load.0.P"


@pytest.mark.parametrize(
    ("key", "typed", "saved"),
    [
        ("b", "412,5", "412,5 mm"),
        ("b", " 18 in ", "18 in"),
        ("k", "0,85", 0.85),
        ("ties", "T10@150", "T10 @ 150 mm"),
        ("axes", "x and y", ["x", "y"]),
        ("id", "12", "12"),
    ],
)
def test_what_is_typed_is_what_is_checked_and_saved(visitor, cli, tmp_path, key, typed, saved):
    visitor.type({f"column.0.{key}": typed})
    assert visitor.saved()["column"][0][key] == saved
    (path := tmp_path / "saved.toml").write_text(visitor.saved_text(), "utf-8")
    assert cli("check", path, "--format", "csv").out.encode() == visitor.download("results", "csv")
    assert f"PASS Utilisation {utilisation(colcheck.check(path).columns[0].utilisation)}" in visitor.status()


@pytest.mark.parametrize(
    ("field", "typed", "message"),
    [
        (P, "1,250", "'1,250' could mean 1250 or 1.250"),
        (K, "1,250", "'1,250' could mean 1250 or 1.250"),
        (K, "one", 'Expected a number, but found "one"'),
        (B, "4", "implausible"),
        (B, "1e999 in", "implausible"),
        (B, "", "Fill this in."),
        ("column.0.bars", "7T20", "cannot stand evenly"),
        ("column.0.id", "", "Fill this in."),
        ("project.standard", "", "Choose one."),
    ],
)
def test_a_fault_stands_beside_its_field_and_keeps_what_was_typed(visitor, field, typed, message):
    visitor.type({field: typed})
    assert message in visitor.faults()[field]
    assert visitor.status().startswith("NO RESULT")
    visitor.do("refresh")
    assert message in visitor.faults()[field]
    assert field == "project.standard" or visitor.shown(field) == typed


def test_switching_units_converts_what_is_shown_and_rounds_nothing(visitor):
    visitor.type({P: "2000"})
    before = visitor.download("results", "csv")
    visitor.do("units", "us")
    assert [visitor.shown(each) for each in (B, P, "column.0.ties")] == ["17.717", "449.62", "Ø10 @ 7.874"]
    assert visitor.download("results", "csv") == before
    visitor.type({B: "20"})
    visitor.do("units", "si")
    assert [visitor.shown(each) for each in (B, P)] == ["508", "2000"]


def test_a_round_column_with_a_spiral(visitor):
    visitor.do("shape", "circle")
    visitor.do("confinement", "spiral")
    [saved] = visitor.saved()["column"]
    assert (saved["diameter"], saved["spiral"]) == ("450 mm", "Ø10 @ 200 mm")
    assert not saved.keys() & {"b", "h", "ties"}
    assert not visitor.faults()


def test_another_kind_of_restraint_must_be_filled_in(visitor):
    visitor.do("restraint", "psi")
    assert visitor.faults().keys() == {"column.0.psi_top", "column.0.psi_bottom"}
    visitor.type({"column.0.psi_top": "1,5", "column.0.psi_bottom": "fixed"})
    assert colcheck.check(visitor.saved()).results[0].k < 1


def test_a_column_that_comes_to_sway_does_not_keep_its_braced_k(visitor):
    before = visitor.saved()
    visitor.type({"column.0.sway": "Free to sway"})
    visitor.do("sway")
    assert visitor.faults().keys() == {K}
    visitor.type({"column.0.sway": "Braced"})
    visitor.do("sway")
    assert visitor.saved() == before


def test_storey_data_stays_with_its_load(visitor):
    visitor.type({"column.0.sway": "Free to sway"})
    visitor.do("sway")
    visitor.type({K: "1.2"})
    assert visitor.status().startswith("INCOMPLETE")
    visitor.do("add-storey")
    visitor.do("add-load")
    storey = {"sum_P": "20000", "shear": "500", "drift": "6"}
    visitor.type({f"storey.0.load.1.{key}": text for key, text in storey.items()})
    visitor.type({"storey.0.height": "4,5", "storey.0.drift_basis": "Cracked", "column.0.load.1.name": "Wind"})
    visitor.do("remove-load", "0")
    [result, *_] = colcheck.check(visitor.saved()).results
    assert (result.load, result.stability_index) == ("Wind", pytest.approx(20_000 * 6 / 500 / 4500))
    assert len(visitor.saved()["storey"][0]["load"]) == 1


def test_a_missing_input_is_pointed_out(visitor):
    visitor.type({"column.0.fy": ""})
    assert visitor.status().startswith("INCOMPLETE")
    assert [each["field"] for each in visitor.verdict()["needed"]] == ["column.0.fy"]


def test_options_are_those_of_the_standard(visitor):
    assert "options.second_order" not in visitor.form
    visitor.type({"project.standard": "EN 1992-1-1:2004"})
    visitor.do("refresh")
    visitor.type({"options.second_order": "stiffness", "options.checks": "Slenderness and strength"})
    assert visitor.saved()["options"] == {"second_order": "stiffness", "checks": ["slenderness", "strength"]}
    assert "not checked: detailing" in words(visitor.verdict()["html"])


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.name)
def test_an_opened_file_loses_nothing(visitor, path):
    text = path.read_text("utf-8")
    visitor.drop({path.name: text})
    assert visitor.saved_text() == text
    assert visitor.status().startswith(colcheck.check(path).verdict.upper())
    visitor.type({"column.0.fc": "41 MPa"})
    visitor.do("add-load")
    key = "case" if "case" in visitor.saved()["column"][0] else "load"
    visitor.do("remove-load", str(len(visitor.saved()["column"][0][key]) - 1))
    expected = tomllib.loads(text)
    expected["column"][0]["fc"] = "41 MPa"
    assert visitor.saved() == expected
    assert all(line in visitor.saved_text() for line in text.splitlines() if line.startswith("#"))


def test_what_the_form_cannot_edit_is_named_and_keys_for_one_axis_are_shown(visitor):
    corners = [[f"{x} mm", f"{y} mm"] for x, y in ((0, 0), (500, 0), (500, 400), (0, 400))]
    bars = [{"x": f"{x} mm", "y": f"{y} mm", "size": "Ø28"} for x in (60, 440) for y in (60, 340)]
    visitor.open(project(column(b=None, h=None, bars=None, outline=corners, bar=bars, lu_x="3 m")))
    assert "cannot edit the outline (“outline”) and the list of bars (“bar”)" in words(visitor.form)
    assert 'name="shape"' not in visitor.form
    assert visitor.shown("column.0.lu_x") == "3"
    assert not visitor.faults()


def test_the_status_covers_the_columns_that_the_form_does_not_show(visitor):
    visitor.open(project(column(), column(load(P="9000 kN"), id="C2")))
    assert visitor.status().startswith("FAIL Whole project: 1 column fails and 1 passes")
    assert words(visitor.verdict()["html"]).startswith("PASS Column C1")
    visitor.do("column", "1")
    visitor.type({"column.1.b": "wide"})
    visitor.do("column", "0")
    assert list(visitor.faults()) == ["Column C2"]


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"a.toml": "b = 400 mm"}, "a.toml, line 1: this is not valid TOML"),
        ({"a.toml": "column = 5"}, "must be a list of tables"),
        ({"a.toml": ""}, "file has no column"),
        ({"a.toml": "", "b.toml": ""}, "one project at a time"),
        ({"plan.dwg": ""}, "cannot open plan.dwg"),
        ({"a.xlsx": "text"}, "a.xlsx: this is not a workbook"),
    ],
)
def test_a_file_that_cannot_be_opened_is_refused(visitor, folder, files, message):
    assert message in visitor.send(files).json["message"]
    assert not any(folder.iterdir())
