import pytest

import colcheck
from colcheck.inputs.notation import parse_bars
from colcheck.inputs.quantities import MEMBER_LENGTH
from tests.samples import EXAMPLES, check, column, first_row, load, project, refused

SAMPLE = (EXAMPLES / "braced-column.toml").read_text("utf-8")


def refusal_of(tmp_path, *replacements, text=SAMPLE):
    for old, new in replacements:
        assert old in text
        text = text.replace(old, new)
    (tmp_path / "p.toml").write_text(text, "utf-8")
    return refused(colcheck.check, tmp_path / "p.toml")


def line_of(start):
    return next(number for number, line in enumerate(SAMPLE.split("\n"), 1) if line.startswith(start))


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('b = "18 in"', 'b = "18 kip"', 'expected a length, but "18 kip" is a force'),
        ('b = "18 in"', "b = 18", 'Write "18 mm" or "18 in"'),
        ('b = "18 in"', 'b = "18"', "needs a unit"),
        ('b = "18 in"', "b = 18 in", 'b = "18 in"'),
        ('b = "18 in"', 'b = "-18 in"', "must be above zero"),
        ('b = "18 in"', 'b = "18 inchs"', "Use a unit such as mm or in"),
        ('fc = "4000 psi"', 'fc = "4000 MPa"', "slip of units"),
        ('fc = "4000 psi"', 'fc = "4,000 psi"', "could mean 4000 or 4.000"),
        ('lu = "13 ft"', 'lu = "3 mm"', "slip of units"),
        ('lu = "13 ft"', 'Lu = "13 ft"', "Did you mean 'lu'?"),
        ("k = 0.87", 'P = "1 kip"', "belongs in [[column.load]]"),
        ("k = 0.87", "k = nan", "finite"),
        ("k = 0.87", 'psi_top = "pined"', "Did you mean 'pinned'?"),
        ("k = 0.87", 'top = { beams = [{ b = "1 ft", h = "2 ft", lenght = "9 ft" }] }', "Did you mean 'length'?"),
        ("sway = false", 'sway = "no"', "true or false"),
        ('bars = "8-#10"', 'bars = "8-#12"', "The sizes are #3"),
        ('bars = "8-#10"', 'bars = "6-#10"', "bars_b + bars_h must be 5"),
        ('bars = "8-#10"', 'bars = "60-#10"', "overlap"),
        ('bars = "8-#10"', 'bar = [{ x = "9 in", y = "0 in", size = "#8" }]', "outside the concrete"),
        ('cover = "1.5 in"', 'cover = "9 in"', "outside the concrete"),
        ('cover = "1.5 in"', 'edge = "0.5 in"', "stick out"),
        ('standard = "aci-318-02"', 'standard = "aci-318-2"', "unknown standard"),
        ("format = 1", "format = 2", "Upgrade colcheck"),
        ("[[column.load]]", "[column.load]", "with double brackets"),
    ],
)
def test_a_slip_is_refused_with_its_line_and_its_fix(tmp_path, old, new, said):
    message = refusal_of(tmp_path, (old, new))
    assert said in message
    assert message.startswith(f"{tmp_path / 'p.toml'}:{line_of(old)}:")


def test_all_faults_of_a_file_come_at_once(tmp_path):
    twice = f"{SAMPLE}\n{SAMPLE[SAMPLE.index('[[column]]') :]}\n[options]\nstifness = 'simple'\nradius = 'rough'"
    message = refusal_of(tmp_path, ('"552.8 kip"', "552.8"), ("1.5 in", "9 in"), ("-02", "-2"), text=twice)
    said = (
        "needs a unit",
        "outside the concrete",
        "unknown standard",
        "duplicate column id",
        "'stiffness'?",
        '"exact"',
    )
    assert [part for part in said if part not in message] == []


def test_a_misspelt_key_is_not_also_reported_as_missing(tmp_path):
    assert refusal_of(tmp_path, ("cover =", "covr =")).count("p.toml:") == 1


@pytest.mark.parametrize("text", ["a = " + "[" * 5000, "a = " + "{b = " * 5000, "a" + ".b" * 5000 + " = 1"])
def test_deep_nesting_is_refused(tmp_path, text):
    assert "nested more than" in refusal_of(tmp_path, text=text)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_a_file_reads_the_same_in_any_unicode_encoding(tmp_path, encoding):
    original = EXAMPLES / "biaxial-column.toml"
    (tmp_path / "p.toml").write_text(original.read_text("utf-8"), encoding, newline="\r\n")
    assert colcheck.check(tmp_path / "p.toml").results == colcheck.check(original).results


@pytest.mark.parametrize(
    ("text", "count", "area"),
    [
        ("8-#10", 8, 819.35),
        ("8 #8", 8, 509.68),
        ("12-25M", 12, 500),
        ("8Ø20", 8, 314.16),
        ("8T20", 8, 314.16),
        ("4 x ø16", 4, 201.06),
    ],
)
def test_bar_notations(text, count, area):
    bars = parse_bars(text)
    assert (bars.count, bars.size.area) == (count, pytest.approx(area, rel=1e-4))


@pytest.mark.parametrize(
    "text", ["4114.8 mm", "4,1148 m", "13.5ft", "13 ft 6 in", "13'-6\"", "4 114.8 mm", "4,114.8 mm"]
)
def test_lengths_as_people_write_them(text):
    assert MEMBER_LENGTH.read(text) == pytest.approx(4114.8)


def test_a_column_that_states_its_own_way_takes_no_default_for_another():
    defaults = {"k": 1.0, "edge": "90 mm", "lu_x": "9 m", "b": "900 mm", "h": "900 mm", "P_sustained": "1 kN"}
    own = column(psi_top=1.0, psi_bottom=1.0, b=None, h=None, diameter="500 mm")
    assert first_row(own, defaults=defaults) == first_row(own)


def test_a_joint_with_no_suffix_turns_its_columns_for_y():
    joint = {
        "columns": [{"b": "300 mm", "h": "600 mm", "length": "4 m"}],
        "beams": [{"b": "300 mm", "h": "600 mm", "length": "4 m"}],
    }
    about_x, about_y, _ = check(column(b="300 mm", h="600 mm", top=joint, bottom=joint, axes=["x", "y"])).results
    # Two columns at 0.70 over one beam at 0.35, with a quarter of the second moment about y.
    assert about_x.k == pytest.approx(first_row(column(psi_top=4.0, psi_bottom=4.0)).k)
    assert about_y.k == pytest.approx(first_row(column(psi_top=1.0, psi_bottom=1.0)).k)


def test_every_way_to_give_one_section_agrees():
    corners = [["0 mm", "0 mm"], ["400 mm", "0 mm"], ["400 mm", "400 mm"], ["0 mm", "400 mm"]]
    placed = [{"x": f"{x} mm", "y": f"{y} mm", "size": "25M"} for x in (60, 340) for y in (60, 340)]
    ways = [
        column(bars="4-25M", cover=None, edge="60 mm"),
        column(bars=4, As="2000 mm2", cover="37.4 mm"),
        column(bars=None, b=None, h=None, outline=corners, bar=placed),
    ]
    first, *others = (first_row(each).utilisation for each in ways)
    assert others == pytest.approx([first, first], rel=1e-4)


@pytest.mark.parametrize(
    ("faulty", "said"),
    [
        (column(load(P_sustained="900 kN")), "both 'P_sustained' and 'sustained_ratio'"),
        (column(load(My_top_sway="9 kNm")), "'My_top' is missing"),
        (column(load(Mx_span="9 kNm", transverse_load=False)), "transverse_load is false"),
        (column(load(), load()), "duplicate load 'U'"),
        (column(case=[{"kind": "live", "P": "1 kN"}]), "no dead load"),
        (column(case=[{"kind": "dead", "P": "1 kN"}, {"kind": "wind"}, {"kind": "wind"}]), "duplicate wind case"),
        (column(case=[{"kind": "live", "Mx_top": "9 kNm"}, {"kind": "live", "Mx_top": "-9 kNm"}]), "would cancel"),
    ],
)
def test_loads_that_contradict_themselves_are_refused(faulty, said):
    assert said in refused(colcheck.check, project(faulty))
