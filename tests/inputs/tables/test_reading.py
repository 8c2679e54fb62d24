"""Tables as people save them give the same result as clean ones, or say what is wrong."""

import zipfile

import openpyxl
import pytest

import colcheck
from colcheck.inputs.tables import workbooks
from tests.inputs.tables.sheets import HEADERS, ROWS, edited, write_csv, write_workbook
from tests.samples import close_to, flat, notices, refused

STANDARD = "aci-318m-19"
KEYS, UNITS = zip(*((header.split(" [")[0], header.partition("[")[2].rstrip("]")) for header in HEADERS), strict=True)


def results(path):
    return [flat(row) for row in colcheck.check(path, STANDARD).results]


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    rows = results(write_csv(tmp_path_factory.mktemp("clean") / "s.csv", [HEADERS, *ROWS]))
    assert [(row["column"], row["P"], row["verdict"]) for row in rows[::3]] == [
        ("007", 1250e3, "pass"),
        ("007", 900.5e3, "pass"),
        ("Şişli 2", 1100e3, "pass"),
    ]
    return [close_to(row, 1e-12) for row in rows]


def each_number(spell):
    return [HEADERS, *([cell if isinstance(cell, str) else spell(cell) for cell in row] for row in ROWS)]


def continental(number):
    return f"{number:,}".replace(",", " ").replace(".", ",").replace(" ", ".")


SAVED = {
    "BOM": ([HEADERS, *ROWS], {"encoding": "utf-8-sig"}),
    "UTF-16 with tabs": ([HEADERS, *ROWS], {"encoding": "utf-16", "delimiter": "\t"}),
    "Turkish code page": ([HEADERS, *ROWS], {"encoding": "cp1254"}),
    "old Mac line ends": ([HEADERS, *ROWS], {"lineterminator": "\r"}),
    "all quoted": ([HEADERS, *ROWS], {"quoting": 1}),
    "decimal commas": (each_number(lambda number: str(number).replace(".", ",")), {"delimiter": ";"}),
    "dots for thousands": (each_number(continental), {"delimiter": ";"}),
    "commas for thousands": (each_number(lambda number: f"{number:,}"), {}),
    "spaces for thousands": (each_number(lambda number: f"{number:,}".replace(",", "\u202f")), {}),
    "a true minus": (each_number(lambda number: str(number).replace("-", "−")), {}),
    "exponents": (each_number(lambda number: f"{number:.6E}"), {}),
    "title and blank rows": ([["Tower A, level 3"], [], HEADERS, [], ROWS[0], [""] * 15, *ROWS[1:], []], {}),
    "any case and stray spaces": (
        [[f" {each.upper()} " for each in HEADERS], *([f" {cell} " for cell in row] for row in ROWS)],
        {},
    ),
    "round brackets": ([[each.replace("[", "(").replace("]", ")").replace("_", " ") for each in HEADERS], *ROWS], {}),
    "a row of units": ([KEYS, UNITS, *ROWS], {}),
    "units in the cells": (
        [KEYS, *([f"{cell} {unit}".strip() for cell, unit in zip(row, UNITS, strict=True)] for row in ROWS)],
        {},
    ),
    "a cell in another unit": ([HEADERS, *edited(ROWS, 0, "lu", "4250 mm")], {}),
    "FALSE and percent": ([HEADERS, *edited(edited(ROWS, 0, "sway", "FALSE"), 1, "sustained_ratio", "60 %")], {}),
    "a margin and spare separators": ([["", *row, "", ""] for row in (HEADERS, *ROWS)], {}),
    "a column of notes": ([[*HEADERS, "Notes"], *([*row, "see A-A,\nand B"] for row in ROWS)], {}),
}


@pytest.mark.parametrize("form", SAVED)
def test_a_text_file(tmp_path, clean, form):
    rows, dialect = SAVED[form]
    assert results(write_csv(tmp_path / "s.csv", rows, **dialect)) == clean


@pytest.mark.parametrize("form", [form for form in SAVED if "encoding" not in SAVED[form][1]])
def test_a_workbook(tmp_path, clean, form):
    assert (
        results(write_workbook(tmp_path / "s.xlsx", [[cell or None for cell in row] for row in SAVED[form][0]]))
        == clean
    )


def test_a_western_code_page_is_read_and_said_to_be(tmp_path):
    calculation = colcheck.check(
        write_csv(tmp_path / "s.csv", [HEADERS, *edited(ROWS[:1], 0, "id", "Søyle")], "cp1252"), STANDARD
    )
    assert (calculation.columns[0].column, "Windows-1252" in notices(calculation, "note")) == ("Søyle", True)


def test_a_true_number_in_a_workbook_is_not_read_by_the_marks_of_its_text(tmp_path):
    rows = edited(edited(edited(ROWS, 0, "P", "900,5"), 1, "P", 1.125), 2, "P", "1.125")
    assert [row["P"] for row in results(write_workbook(tmp_path / "s.xlsx", [HEADERS, *rows]))[::3]] == [
        900.5e3,
        1.125e3,
        1125e3,
    ]


@pytest.mark.parametrize("written", ["1,250", "1.250"])
def test_what_nothing_settles_is_not_guessed(tmp_path, written):
    whole = [[round(cell) if isinstance(cell, float) else cell for cell in row] for row in ROWS]
    first, _, last = colcheck.check(
        write_csv(tmp_path / "s.csv", [HEADERS, *edited(whole, 0, "P", written)], delimiter=";"), STANDARD
    ).results[::3]
    assert (first.verdict, last.verdict) == ("incomplete", "pass")
    assert f"row 2, column L (P): '{written}' is ambiguous: it could mean 1250 or 1.25" in first.reasons[0]


@pytest.mark.parametrize("header", ["P", "Mx_bottom", "fc"])
def test_an_empty_cell_is_missing_and_never_zero(tmp_path, header):
    rows = results(write_csv(tmp_path / "s.csv", [HEADERS, *edited(ROWS, 1, header, "")]))[::3]
    assert [(row["verdict"], row["missing"]) for row in rows] == [("pass", ""), ("incomplete", header), ("pass", "")]


@pytest.mark.parametrize(
    ("header", "value", "said"),
    [
        ("fc", "4000", 'row 5, column D (fc): "4000 MPa" is implausible'),
        ("b", "-350", 'column B (b): "-350 mm" must be above zero'),
        ("P", "12 m", "is a length"),
        ("P", "nan", "expected a force"),
        ("P", "#REF!", "column L (P): the cell holds the error #REF!"),
        ("cover", "#DIV/0!", "the error #DIV/0!"),
        ("load", "#N/A", "the error #N/A"),
        ("bars", "8Ø", "not a bar size"),
        ("bars", "6Ø20", "give bars_b or bars_h"),
        ("sway", "maybe", "true or false"),
        ("h", "", "'h' is missing"),
        ("id", "", "the id is empty"),
        ("load", "", "the load has no name"),
    ],
)
@pytest.mark.parametrize("write", [write_csv, write_workbook])
def test_a_bad_row_is_named_and_the_rest_are_checked(tmp_path, clean, header, value, said, write):
    path = write(
        tmp_path / ("s.csv" if write is write_csv else "s.xlsx"), [["Title"], HEADERS, *edited(ROWS, 2, header, value)]
    )
    calculation = colcheck.check(path, STANDARD)
    assert [flat(row) for row in calculation.results[:6]] == clean[:6]
    assert [(row.verdict, row.utilisation) for row in calculation.results[6:]] == [("incomplete", None)] * 3
    reason = calculation.columns[1].reasons[0]
    assert reason.startswith("s.csv, row 5" if write is write_csv else "s.xlsx, sheet Sheet, row 5")
    assert said in reason


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ([ROWS[0], ROWS[0], ROWS[2]], "more than one row for load 'U'"),
        (edited(ROWS, 1, "b", 500), "different values for b"),
        ([[*ROWS[0], 5], *ROWS[1:]], "under no header"),
    ],
)
def test_rows_that_cannot_be_trusted_do_not_pass(tmp_path, rows, said):
    first, second = colcheck.check(write_csv(tmp_path / "s.csv", [HEADERS, *rows]), STANDARD).columns
    assert (first.verdict, second.verdict, said in first.reasons[0]) == ("incomplete", "pass", True)


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("Mx_top [kNm]", "Mx_tpo [kNm]", "row 1, column N: unknown header 'Mx_tpo'\n  Did you mean 'Mx_top'?"),
        ("P [kN]", "P", "have no unit"),
        ("P [kN]", "P [mm]", "'mm' is not a unit for P"),
        ("h [mm]", "b [mm]", "stands twice"),
        ("id", "# id", "no header 'id'"),
        ("sway", "outline", "cannot be given in a table"),
    ],
)
def test_a_faulty_header_stops_the_run(tmp_path, old, new, said):
    path = write_csv(tmp_path / "s.csv", [[new if each == old else each for each in HEADERS], *ROWS])
    assert said in refused(colcheck.check, path, STANDARD)


@pytest.mark.parametrize(
    ("name", "content", "said"),
    [
        ("s.csv", b"", "no header row"),
        ("s.csv", ",".join(HEADERS).encode(), "no row with a load"),
        ("s.csv", b"PK\x03\x04\0\0\0", "not a text file"),
        ("s.csv", b'id,load,P [kN]\nA,"U,1\nB,U,1\nC,U,1\nD,U",1\n', "s.csv:2:1: a quotation mark is not closed"),
        ("s.xlsx", b"id,load", "not a workbook"),
        ("s.xls", b"\xd0\xcf", "old format"),
    ],
)
def test_what_is_no_table_is_refused(tmp_path, name, content, said):
    (tmp_path / name).write_bytes(content)
    assert said in refused(colcheck.check, tmp_path / name, STANDARD)


def test_a_workbook_is_refused_by_its_unpacked_size_and_its_span(tmp_path, monkeypatch):
    path = write_workbook(tmp_path / "s.xlsx", [HEADERS, *ROWS])
    book = openpyxl.load_workbook(path)
    book.active["XFD1048576"] = 1
    book.save(tmp_path / "wide.xlsx")
    assert "a sheet spans over" in refused(colcheck.check, tmp_path / "wide.xlsx", STANDARD)
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("padding", bytes(200_000))
    monkeypatch.setattr(workbooks, "MOST_TABLE_BYTES", 100_000)
    assert "unpacked" in refused(colcheck.check, path, STANDARD)


def test_tension_in_most_columns_is_warned_of(tmp_path):
    pulled = [[-cell if key == "P" else cell for key, cell in zip(KEYS, row, strict=True)] for row in ROWS]
    assert "probably reversed" in notices(
        colcheck.check(write_csv(tmp_path / "s.csv", [HEADERS, *pulled]), STANDARD), "warning"
    )
