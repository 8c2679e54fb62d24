"""A building gives the same numbers from any kind of file, in any order and in pieces of any size."""

import csv
import io
import json
import random
from pathlib import Path

import openpyxl
import pytest
import tomlkit

import colcheck
from colcheck.api import calculation
from colcheck.evaluation import run
from colcheck.inputs.tables import schedule
from tests.evaluation.buildings import as_project, random_columns
from tests.inputs.tables.sheets import HEADERS, ROWS, edited, write_csv, write_workbook
from tests.samples import EXAMPLES, close_to, flat, refused

PROJECT = as_project(random_columns(7, 18)) | {
    "storey": [
        {"id": "0", "height": "4 m", "complete": True, "load": [{"name": "U", "shear": "400 kN", "drift": "9 mm"}]}
    ]
}
STOREYS = [["storey", "height [m]", "complete", "load", "shear [kN]", "drift [mm]"], ["0", 4, "yes", "U", 400, 9]]
BUILDING = EXAMPLES / "building" / "building.toml"
STANDARDS = ["aci-318m-19", "ts500-2000", "en-1992-1-1-2004"]


def as_rows(entries):
    return [list(entries[0]), *(list(entry.values()) for entry in entries)]


def of_column(column):
    return {key: value for key, value in column.items() if key != "load"}


def of_load(column, load):
    return {"id": column["id"], "load": load["name"], **{key: value for key, value in load.items() if key != "name"}}


SCHEDULE = as_rows(
    [of_column(column) | of_load(column, load) for column in PROJECT["column"] for load in column["load"]]
)


def outcome(project):
    found = colcheck.compare(project, STANDARDS)
    rows = {(row.standard, row.column, row.load, row.axis): flat(row) for row in found.results}
    said = {(each.id, notice.text) for each in found.standards for notice in each.notices}
    return rows | {(each.standard, each.column): flat(each) for each in found.columns}, said


@pytest.fixture(scope="module")
def from_toml():
    rows, said = outcome(PROJECT)
    assert any(row.get("stability_index") for row in rows.values()) and any(
        row.get("sway_magnifier") for row in rows.values()
    )
    return {key: close_to(row, 1e-9) for key, row in rows.items()}, said


def test_from_one_workbook(tmp_path, from_toml):
    assert outcome(write_workbook(tmp_path / "b.xlsx", SCHEDULE, STOREYS)) == from_toml


def test_from_three_tables_with_defaults(tmp_path, from_toml):
    columns = [{key: value for key, value in of_column(each).items() if key != "ties"} for each in PROJECT["column"]]
    tables = {
        "columns": write_csv(tmp_path / "c.csv", as_rows(columns)),
        "loads": write_csv(
            tmp_path / "l.csv", as_rows([of_load(each, load) for each in PROJECT["column"] for load in each["load"]])
        ),
        "storeys": write_csv(tmp_path / "s.csv", STOREYS),
    }
    keys = {"defaults": {"ties": "Ø10 @ 200 mm"}, "tables": {kind: path.name for kind, path in tables.items()}}
    (tmp_path / "p.toml").write_text(tomlkit.dumps(keys), "utf-8")
    assert outcome(tmp_path / "p.toml") == from_toml


def test_with_columns_in_the_project_file_and_loads_in_a_table(tmp_path, from_toml):
    loads = write_csv(
        tmp_path / "l.csv", as_rows([of_load(each, load) for each in PROJECT["column"] for load in each["load"]])
    )
    assert (
        outcome(PROJECT | {"column": [of_column(each) for each in PROJECT["column"]], "tables": {"loads": str(loads)}})
        == from_toml
    )


@pytest.mark.parametrize("piece", [1, 13, 1000])
def test_in_any_order_and_pieces_of_any_size(tmp_path, monkeypatch, from_toml, piece):
    for module in (run, calculation):
        monkeypatch.setattr(module, "ROWS_IN_A_PIECE", piece)
    shuffled = write_csv(
        tmp_path / "s.csv", [SCHEDULE[0], *random.Random(piece).sample(SCHEDULE[1:], len(SCHEDULE) - 1)]
    )
    assert outcome({"storey": PROJECT["storey"], "tables": {"loads": str(shuffled)}}) == from_toml


def test_a_storey_too_large_for_memory_is_cut_only_if_its_columns_are_independent(tmp_path, monkeypatch):
    def rows(sway):
        return write_csv(
            tmp_path / "s.csv", [[*HEADERS, "storey", "k"], *([*row[:9], sway, *row[10:], "1", 1.2] for row in ROWS)]
        )

    whole = colcheck.check(rows("no"), "aci-318m-19").results
    monkeypatch.setattr(schedule, "MOST_ROWS_IN_A_STOREY", 2)
    monkeypatch.setattr(run, "ROWS_IN_A_PIECE", 1)
    assert [flat(row) for row in colcheck.check(rows("no"), "aci-318m-19").results] == [
        close_to(flat(row), 1e-9) for row in whole
    ]
    assert "depend on each other" in refused(colcheck.check, rows("yes"), "aci-318m-19")


def test_a_bad_row_leaves_the_sums_of_its_storey_in_doubt(tmp_path):
    rows = [[*row[:9], "yes", *row[10:], "1", 1.2] for row in edited(ROWS, 2, "P", "?")]
    under_u, under_v, _ = colcheck.check(
        write_csv(tmp_path / "s.csv", [[*HEADERS, "storey", "k"], *rows]), "aci-318m-19"
    ).results[::3]
    assert (under_u.verdict, under_v.verdict) == ("incomplete", "pass")


def test_labels_that_repeat_on_each_storey_are_told_apart(tmp_path):
    path = write_csv(tmp_path / "s.csv", [[*HEADERS, "storey"], [*ROWS[0], "1"], [*ROWS[0], "2"]])
    assert [(each.column, each.verdict) for each in colcheck.check(path, "aci-318m-19").columns] == [
        ("1/007", "pass"),
        ("2/007", "pass"),
    ]


def test_no_column_and_no_load_vanishes_between_two_tables(tmp_path):
    columns = [HEADERS[:10], ROWS[0][:10], ["idle", *ROWS[0][1:10]]]
    loads = [["id", *HEADERS[10:]], *([row[0], *row[10:]] for row in ROWS)]
    found = colcheck.check(write_workbook(tmp_path / "b.xlsx", columns, loads), "aci-318m-19").columns
    assert [(each.column, each.verdict) for each in found] == [
        ("007", "pass"),
        ("Şişli 2", "incomplete"),
        ("idle", "incomplete"),
    ]


def test_the_terminal_summarises_a_building_worst_first(cli):
    outcome = cli("check", BUILDING)
    assert (outcome.status, outcome.out.split("\n")[0]) == (1, "FAIL under ACI 318M-19: 1 column fails and 59 pass.")
    assert outcome.out.partition("By storey, worst first\n")[2].split("\n")[1].split()[:3] == ["1", "1", "11"]
    assert "By failed clause" in outcome.out


def test_explain_gives_the_trail_with_the_whole_storeys_sums(cli):
    [row] = [
        each
        for each in colcheck.check(BUILDING).results
        if (each.column, each.load, each.axis) == ("2-A1", "0.9D+W", "x")
    ]
    said = cli("explain", BUILDING, "--column", "2-A1", "--load", "0.9D+W").out
    assert "over 12 columns" in said and said.count("=== Column") == 1
    assert f"= {row.stability_index:.4g}" in said


def test_the_workbook_has_filters_a_frozen_header_and_no_formulas(cli):
    write_csv(Path("s.csv"), [HEADERS, *edited(ROWS, 2, "id", "=1+1")])
    assert cli("check", "s.csv", "--standard", "aci-318m-19", "-o", "out.xlsx").status == 0
    book = openpyxl.load_workbook("out.xlsx")
    assert [
        (sheet.title, sheet.max_row, bool(sheet.auto_filter.ref), sheet.freeze_panes)
        for sheet in (book["Columns"], book["Results"])
    ] == [("Columns", 3, True, "C2"), ("Results", 10, True, "C2")]
    cells = [cell for sheet in book for row in sheet for cell in row]
    assert "=1+1" in {cell.value for cell in cells} and "f" not in {cell.data_type for cell in cells}
    headers, *rows = book["Results"].values
    assert sum(row[headers.index("governs")] for row in rows) == 2 and rows[0][headers.index("P [kN]")] == 1250


def test_csv_from_pieces_has_one_header_and_every_row(cli, monkeypatch):
    for module in (run, calculation):
        monkeypatch.setattr(module, "ROWS_IN_A_PIECE", 50)
    rows = list(csv.DictReader(io.StringIO(cli("check", BUILDING, "--format", "csv").out)))
    assert len(rows) == 60 * 5 * 3
    assert {row["column"] for row in rows if row["column_verdict"] == "fail"} == {"1-B3"}


def test_an_interrupted_run_leaves_the_earlier_output_whole(cli, monkeypatch):
    def interrupt(_run):
        raise KeyboardInterrupt

    Path("out.csv").write_text("earlier", "utf-8")
    monkeypatch.setattr(calculation, "row_results", interrupt)
    assert cli("check", BUILDING, "-o", "out.csv").status == 130
    assert [each.read_text("utf-8") for each in Path().iterdir()] == ["earlier"]


def test_a_record_of_tables_verifies_without_them(cli):
    write_csv(
        Path("s.csv"),
        [[*HEADERS, "psi_top", "psi_bottom"], *([*row, "pinned", 1] for row in edited(ROWS, 2, "fc", "?"))],
    )
    assert cli("check", "s.csv", "--standard", "aci-318m-19", "--record", "r.json").status == 3
    Path("s.csv").unlink()
    assert cli("verify", "r.json").status == 0
    record = json.loads(Path("r.json").read_text("utf-8"))
    record["tables"]["cells"]["P"][0] = 1.0
    Path("r.json").write_text(json.dumps(record), "utf-8")
    assert cli("verify", "r.json").status == 1


def test_a_buildings_report_has_a_chart_every_column_and_the_worst_trails(cli):
    cli("report", BUILDING, "-o", "few.html")
    cli("report", BUILDING, "-o", "one.html", "--trails", "1")
    few, one = (Path(name).read_text("utf-8") for name in ("few.html", "one.html"))
    assert "Utilisation by storey" in few and all(column.column in few for column in colcheck.check(BUILDING).columns)
    assert [
        text.count("The working is given for the") and text.partition("is given for the ")[2][0] for text in (few, one)
    ] == ["5", "1"]


def test_design_takes_a_table_and_writes_a_project_file(cli):
    write_csv(Path("s.csv"), [HEADERS, *ROWS])
    assert [
        cli("design", "s.csv", "--standard", "ts500-2000", "-o", "d.toml").status,
        cli("check", "d.toml").status,
    ] == [0, 0]
    write_csv(Path("s.csv"), [HEADERS, *edited(ROWS, 1, "Mx_top", "")])
    assert "row 3: Mx_top is empty" in cli("design", "s.csv", "--standard", "ts500-2000").err


def test_a_long_run_reports_its_progress_storey_by_storey(monkeypatch):
    for module in (run, calculation):
        monkeypatch.setattr(module, "ROWS_IN_A_PIECE", 60)
    told = []
    assert colcheck.check(BUILDING, progress=lambda *step: told.append(step)).verdict == "fail"
    assert told == [(60 * storeys, 300) for storeys in range(1, 6)]
