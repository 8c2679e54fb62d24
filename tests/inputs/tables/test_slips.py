"""Slips that would let a column pass on figures that its table does not give."""

import pytest
import xlsxwriter

import colcheck
from tests.inputs.tables.sheets import HEADERS, ROWS, edited, write_csv, write_workbook
from tests.samples import notices, refused

STANDARD = "aci-318m-19"


def verdicts(project):
    return [row.verdict for row in colcheck.check(project, STANDARD).results if row.axis == "x"]


def reasons(project):
    return " ".join(reason for column in colcheck.check(project, STANDARD).columns for reason in column.reasons)


def test_a_formula_with_no_stored_value_is_a_bad_cell(tmp_path):
    rows = [[], ["", *HEADERS, "Mx_span [kNm]"], ["", *ROWS[0], "=30*30"], ["", *ROWS[2]], ["", "=B3"]]
    path = write_workbook(tmp_path / "s.xlsx", [["Cover"]], rows)
    assert verdicts(path) == ["incomplete", "pass", "incomplete"]
    assert "row 3, column Q (Mx_span): the formula has no stored value" in reasons(path)


@pytest.mark.parametrize(("stored", "verdict"), [(0, "incomplete"), (70, "pass")])
def test_the_zero_that_a_program_stores_for_every_formula_is_no_value(tmp_path, stored, verdict):
    with xlsxwriter.Workbook(tmp_path / "s.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADERS)
        sheet.write_row(1, 0, ROWS[0])
        sheet.write_formula("N2", "=7*10", None, stored)
    assert verdicts(tmp_path / "s.xlsx") == [verdict]


def test_an_error_for_a_header_is_not_a_column_of_ones_own(tmp_path):
    path = write_workbook(tmp_path / "s.xlsx", [[*HEADERS[:-1], "#REF!"], *ROWS])
    assert "the header is the error #REF!" in refused(colcheck.check, path, STANDARD)


def typed(tmp_path, *rows, separator=","):
    """As a person types it, with no quotation marks."""
    (tmp_path / "s.csv").write_text("\n".join(separator.join(map(str, row)) for row in rows), "utf-8")
    return tmp_path / "s.csv"


def in_storeys(tmp_path, *rows):
    """Each row gives an id, sway, a load, P and a storey."""
    filled = ([name, *ROWS[0][1:9], sway, load, P, *ROWS[0][12:], 1.2, storey] for name, sway, load, P, storey in rows)
    return typed(tmp_path, [*HEADERS, "k", "storey"], *filled)


@pytest.mark.parametrize(
    ("lost", "under_u", "under_v"),
    [
        (("yes", "U", 900, ""), "incomplete", "pass"),
        (("no", "U", 900, ""), "pass", "pass"),
        (("yes", "", 900, "1"), "incomplete", "incomplete"),
        (("yes", "", 900, "2"), "pass", "pass"),
        (("yes", "U", "6,000", "1"), "incomplete", "incomplete"),
        (("yes", "U", 900, "#REF!"), "incomplete", "pass"),
    ],
)
def test_a_row_that_cannot_be_placed_leaves_in_doubt_the_sums_that_may_need_it(tmp_path, lost, under_u, under_v):
    others = [("A", "yes", "U", 900, "1"), ("A", "yes", "V", 900, "1"), ("B", "no", "U", 900, "3")]
    path = in_storeys(tmp_path, *others, ("C", *lost))
    assert verdicts(path)[:3] == [under_u, under_v, "pass"]
    assert "no storey's sums: 1. The first is s.csv, row 5" in notices(colcheck.check(path, STANDARD), "warning")


@pytest.mark.parametrize(("load", "storey"), [("uls1", "L1"), ("ULS 1", "L1"), ("ULS1", "l1"), ("ULS1", "L 1")])
def test_names_that_nearly_agree_do_not_split_a_storeys_sums(tmp_path, load, storey):
    path = in_storeys(tmp_path, ("A", "yes", "ULS1", 900, "L1"), ("B", "yes", load, 900, storey))
    assert "differ only in letter case or spacing" in refused(colcheck.check, path, STANDARD)


@pytest.mark.parametrize(("last", "written"), [("Notes", "9,250"), ("# mine", "3,050"), ("creep_final", "3,050")])
def test_a_number_split_by_its_comma_does_not_pass(tmp_path, last, written):
    path = typed(tmp_path, [*HEADERS, last], *edited(ROWS[1:], 0, "Mx_top", written))
    assert verdicts(path) == ["incomplete", "pass"]
    assert f"column N (Mx_top): {written} looks like one number" in reasons(path)


@pytest.mark.parametrize(("last", "cells"), [("Notes", ["ok", ""]), ("Notes", [1, 2]), ("# mine", [1, ""])])
def test_numbers_that_only_look_split_are_read(tmp_path, last, cells):
    rows = [[*ROWS[0][:13], 90, 100], ROWS[2]]
    path = typed(tmp_path, [*HEADERS, last], *([*row, cell] for row, cell in zip(rows, cells, strict=True)))
    assert verdicts(path) == ["pass", "pass"]


@pytest.mark.parametrize(
    ("header", "written", "verdict"),
    [("P", "1.250", "incomplete"), ("Mx_top", "0.250", "pass"), ("lu", "3.600", "pass"), ("P", "900.5", "pass")],
)
def test_a_dot_may_mark_thousands_with_tabs_and_in_a_workbooks_text(tmp_path, header, written, verdict):
    rows = [HEADERS, *edited([[*ROWS[2][:8], 3, *ROWS[2][9:12], 1, 60, 30]], 0, header, written)]
    assert verdicts(typed(tmp_path, *rows, separator="\t")) == [verdict]
    assert verdicts(write_workbook(tmp_path / "s.xlsx", rows)) == [verdict]


KEYS, UNITS = zip(*((each.split(" [")[0], each.partition("[")[2].rstrip("]")) for each in HEADERS), strict=True)


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ([ROWS[2], HEADERS, ROWS[0]], "row 1: a row of data stands above the header"),
        ([HEADERS, ROWS[0], *edited([HEADERS], 0, "P", "P [kip]"), ROWS[2]], "row 3, column L: the header stands"),
        ([HEADERS, ROWS[0], ["id", "h [mm]", "b [mm]", *HEADERS[3:]], ROWS[2]], "row 3, column B: the header stands"),
        ([KEYS, UNITS, ROWS[0], KEYS, *edited([UNITS], 0, "P", "kip"), ROWS[2]], "row 5, column L: a row of units"),
    ],
)
def test_rows_that_the_header_does_not_fit_stop_the_run(tmp_path, rows, said):
    assert said in refused(colcheck.check, typed(tmp_path, *rows), STANDARD)
    assert said in refused(colcheck.check, write_workbook(tmp_path / "s.xlsx", rows), STANDARD)


@pytest.mark.parametrize("head", [[HEADERS], [KEYS, UNITS]])
def test_a_header_that_is_repeated_unchanged_is_passed_over(tmp_path, head):
    path = typed(tmp_path, range(1, len(HEADERS) + 1), *head, ROWS[0], *head, ROWS[2])
    assert verdicts(path) == ["pass", "pass"]


@pytest.mark.parametrize(("cells", "verdict"), [(["", ""], "incomplete"), ([0, ""], "pass"), (["", "no"], "pass")])
def test_a_blank_span_moment_is_missing_where_the_column_has_others(tmp_path, cells, verdict):
    path = typed(tmp_path, [*HEADERS, "Mx_span [kNm]", "transverse_load"], [*ROWS[0], 70], [*ROWS[1], *cells], ROWS[2])
    assert verdicts(path) == ["pass", verdict, "pass"]


def test_a_blank_moment_that_takes_a_default_is_warned_of(tmp_path):
    path = write_csv(tmp_path / "s.csv", [HEADERS, *edited(ROWS, 1, "Mx_top", "")])
    calculation = colcheck.check({"defaults": {"Mx_top": "0 kNm"}, "tables": {"loads": str(path)}}, STANDARD)
    assert "Mx_top is empty, and is taken from [defaults]: 1" in notices(calculation, "warning")


@pytest.mark.parametrize(
    ("header", "said"),
    [
        *((each, "Mx_top and Mx_bottom") for each in ("Mx (kNm)", "My", "M2", "Bending [kip-ft]", "#Mx (kNm)")),
        *((each, "under P") for each in ("NEd", "Pu", "Reaction [kN]")),
    ],
)
def test_a_force_or_a_moment_is_not_to_be_set_aside(tmp_path, header, said):
    message = refused(colcheck.check, typed(tmp_path, [*HEADERS[:-2], header], ROWS[0][:-1]), STANDARD)
    assert said in message and "with #" not in message


def test_ties_take_the_unit_of_their_header(tmp_path):
    rows = [*edited([HEADERS], 0, "ties", "Ties (mm)"), *edited(ROWS, 2, "ties", "T10@200")]
    assert verdicts(typed(tmp_path, *rows)) == ["pass"] * 3


@pytest.mark.parametrize(
    ("header", "cell"), [("ties", "T10@200"), ("sway", "?"), ("bars", "7T20"), ("sustained_ratio", "x")]
)
def test_a_cells_fault_is_told_once_and_not_in_terms_of_toml(tmp_path, header, cell):
    path = typed(tmp_path, HEADERS, *edited(ROWS, 2, header, cell))
    assert "row 4" in reasons(path) and "quotes" not in reasons(path) and "= [" not in reasons(path)
    assert "row 4" not in notices(colcheck.check(path, STANDARD), "warning")


def test_a_section_left_blank_under_a_second_load_is_explained(tmp_path):
    path = typed(tmp_path, HEADERS, ROWS[0], ["007", *[""] * 9, *ROWS[1][10:]])
    assert "Repeat the section in each row, or use a columns table" in reasons(path)
