"""Slips that would let a column pass on figures that its table does not give."""

import pytest
import xlsxwriter

import colcheck
from tests.inputs.tables.sheets import HEADERS, ROWS, write_workbook
from tests.samples import refused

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
