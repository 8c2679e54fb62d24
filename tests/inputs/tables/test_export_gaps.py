"""Exports that are partial, damaged or oddly loaded must not pass for less than they are."""

import pytest

import colcheck
from tests.inputs.tables.sheets import write_workbook
from tests.inputs.tables.test_exports import DEFAULTS, MOMENTS, forces, rows, section_tables, stations, typed
from tests.samples import load, notices, refused

C1, C2 = ["L2", "C1", 11, "Column", 4200, "S"], ["L2", "C2", 12, "Column", 4200, "S"]


@pytest.fixture
def check(tmp_path):
    def run(*sheets, **keys):
        file = write_workbook(tmp_path / "model.xlsx", *sheets, *section_tables())
        source = {"file": str(file), "combinations": ["U*"], **keys}
        return colcheck.check({"defaults": DEFAULTS, "etabs": source}, "aci-318m-19")

    return run


def summary(*members):
    headers = ["Story", "Label", "UniqueName", "Design Type", "Length", "Design Section"]
    return [["TABLE:  Frame Assignments - Summary"], headers, [None] * 4 + ["mm"], *members]


def second(case="ULS"):
    return stations(case, label="C2", name=12)


def with_value(table, position, values):
    return [[*row[:position], value, *row[position + 1 :]] for row, value in zip(table, values, strict=True)]


def reasons(found):
    return " ".join(reason for column in found.columns for reason in column.reasons)


def test_columns_without_forces_are_counted_and_named(check):
    sheets = forces(), summary(C1, C2, ["L2", "C1", 13, "Column", 900, "S"], ["L2", "B1", 14, "Beam", 6000, "S"])
    assert "NOT CHECKED: 2 (L2/C2 and L2/C1 (13))" in notices(check(*sheets), "warning")
    assert "NOT CHECKED: 2" in notices(check(*sheets, members=["C*"]), "warning")
    assert "NOT CHECKED" not in notices(check(forces(), summary(C1, C2), members=["C1"]), "warning")
    assert "no member matches 'C2'" in refused(check, *sheets, members=["C2"])


def test_with_no_design_type_or_unique_name_a_column_is_known_by_its_label(check):
    assigned = [["Story", "Label", "Section Property"], *(["L2", label, "S"] for label in ("C1", "C2", "B1"))]
    for name in (11, None):
        assert "NOT CHECKED: 1 (L2/C2)" in notices(check(forces(*stations(name=name)), assigned), "warning")


@pytest.mark.parametrize("skip", [0, 1], ids=["titled", "untitled"])
def test_a_sheet_of_forces_with_a_wrong_header_is_refused(check, skip):
    table = forces(*second())
    table[1] = [*table[1][:-1], "M33"]
    assert "lacks the header 'M3'" in refused(check, forces(), table[skip:])


def test_the_forces_of_beams_are_no_damaged_sheet(check):
    beams = [["Story", "Beam", *forces()[1][2:]], *forces()[2:]]
    assert rows(check(forces(), beams, [["TABLE:  Element Forces - Beams"], *beams])) == typed()


def test_a_sheet_of_drifts_with_a_wrong_header_is_refused(check):
    table = [["TABLE:  Story Forces"], ["Story", "Output Case", "P", "V1", "VY"]]
    assert "lacks the header 'VX'" in refused(check, forces(), table, mx_sways_along="X")


@pytest.mark.parametrize("keys", [{}, {"members": ["C2"]}])
@pytest.mark.parametrize(("has", "lacks"), [("U1", "U2"), ("U-1", "U-2"), ("U-1", "U")])
def test_a_combination_that_one_column_lacks_is_incomplete(check, has, lacks, keys):
    found = check(forces(*stations(has), *stations(lacks), *second(has)), summary(C1, C2), **keys)
    assert (found.verdict, f"no forces under '{lacks}'" in reasons(found)) == ("incomplete", True)


def test_a_step_that_one_column_lacks_is_incomplete(check):
    table = forces(*([*row, step] for step, its in ((1, stations() + second()), (2, stations())) for row in its))
    table[1] = [*table[1], "Step Number"]
    assert "no forces under 'ULS 2'" in reasons(check(table, summary(C1, C2)))


def test_named_members_with_none_of_the_combinations_are_incomplete(check):
    assert check(forces(*stations(), *second("SLS")), members=["C2"]).verdict == "incomplete"


def test_design_forces_of_some_columns_leave_no_gap_in_the_others(check):
    design = forces(*stations("ULS-1"), *stations("ULS-2"))
    assert check(design, forces(*stations(), *second()), summary(C1, C2)).verdict == "pass"


@pytest.mark.parametrize("steps", [[None], ["Max", "Min"]])
@pytest.mark.parametrize(
    ("along", "expected"),
    [((-5, 1000, 2500), [5, -2500]), ((-900, 0, 300), [900, -300]), ((-20, -10, 0.5), [20]), ((0, 9, 18), [-18])],
)
def test_tension_in_part_of_a_member_is_checked_too(check, along, expected, steps):
    table = [row for step in steps for row in with_value(stations(step=step), 7, along)]
    loads = [
        load(name=name, P=f"{P} kN", **MOMENTS) for name, P in zip(("ULS", "ULS (least P)"), expected, strict=False)
    ]
    assert rows(check(forces(*table))) == typed(*loads)


@pytest.mark.parametrize("steps", [[None], ["Max", "Min"]])
@pytest.mark.parametrize(
    ("M3", "span"),
    [
        ((-150, 149, 150), 149),
        ((150, -70, 150), -70),
        ((150, 0, 50), 150),
        ((0, 70, 100), None),
        ((-3, 2, 3), None),
    ],
)
def test_a_diagram_far_from_straight_is_transverse_load(check, M3, span, steps):
    found = check(forces(*(row for step in steps for row in stations(step=step, M3=M3))))
    moments = MOMENTS | {"Mx_bottom": f"{M3[0]} kNm", "Mx_top": f"{M3[2]} kNm"}
    assert rows(found) == typed(load(name="ULS", **moments, **({"Mx_span": f"{span} kNm"} if span else {})))
    assert "more than 25% of the greatest moment" in notices(found, "assumption")


@pytest.mark.parametrize(("middle", "curvature"), [(5, "single"), (99, "transverse load")])
def test_only_an_outward_bow_of_an_envelope_is_transverse_load(check, middle, curvature):
    table = forces(*stations(step="Max", M3=(100, middle, 40)), *stations(step="Min", M3=(-100, -5, -40)))
    assert check(table).results[0].curvature == curvature


@pytest.mark.parametrize(
    ("at", "length", "said"),
    [
        ((0, 1.8), 4200, "cover 1800 mm of a member 4200 mm long"),
        ((0, 1.4), 2800, "cover 1400 mm"),
        ((0, 0.9, 1.8), 4200, "cover 1800 mm"),
        ((1.8, 3.6), None, "start at 1800 mm"),
        ((0.9, 1.8, 2.7, 3.6), 4200, "start at 900 mm"),
        ((2, 2.8, 3.6), None, "start at 2000 mm"),
        ((0, 3.6), 4200, ""),
        ((0.3, 2.1, 3.9), 4200, ""),
        ((0, 1.35, 2.7), 4200, ""),
        ((0, 0.3, 0.6), 1500, ""),
    ],
)
@pytest.mark.parametrize("name", [11, None])
def test_stations_must_reach_the_end_offsets(check, at, length, said, name):
    table = with_value(stations(name=name)[:1] * len(at), 6, at)
    found = check(forces(*table), summary([*C1[:4], length, "S"]))
    assert (found.verdict, said in reasons(found)) == ("incomplete" if said else "pass", True)
