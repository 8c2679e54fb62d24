import csv
import io
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
import tomlkit

from tests.samples import EXAMPLES, ROOT, column, load, own_rulebook, project

BRACED = EXAMPLES / "braced-column.toml"


def saved(*columns, **keys):
    Path("p.toml").write_text(tomlkit.dumps(project(*columns, **keys)), "utf-8")
    return "p.toml"


def test_the_verdict_and_the_governing_clause_come_first(cli):
    outcome = cli("check", BRACED)
    first, second, *_ = outcome.out.split("\n")
    assert (outcome.status, outcome.err, first) == (0, "", "PASS under ACI 318-02: 1 column passes.")
    assert second.startswith("Governing: clause aci-318-02/10.2")
    assert all(part in outcome.out for part in ("single curvature", " 23.2 ", " 1.15 ", " 201 "))


@pytest.mark.parametrize(
    ("columns", "standard", "status"),
    [
        ([column()], "mc90", 0),
        ([column(load(P="9000 kN")), column(id="C2", fc=None)], "aci-318-19", 1),
        ([column(b="4 kN")], "aci-318-19", 2),
        ([column()], "aci-318", 2),
        ([column(), column(id="C2", fc=None)], "aci-318-19", 3),
    ],
)
def test_exit_status(cli, columns, standard, status):
    outcome = cli("check", saved(*columns), "--standard", standard)
    assert (outcome.status, bool(outcome.out), bool(outcome.err)) == (status, status != 2, status == 2)


def test_json_and_csv_hold_the_same_unrounded_values(cli):
    file = saved(column(load(), load(name="V", P="9000 kN"), axes=["x", "y"]))
    data = json.loads(cli("check", file, "--format", "json").out, parse_constant=pytest.fail)
    rows = list(csv.DictReader(io.StringIO(cli("check", file, "--format", "csv").out)))
    assert [row["axis"] for row in rows] == ["x", "y", "xy"] * 2
    assert [float(row["design_moment [N*mm]"] or 0) for row in rows] == [
        row["design_moment"] or 0 for row in data["results"]
    ]
    assert (data["columns"][0]["load"], data["results"][0]["slenderness"]) == ("V", 4000 / 120)


def test_compare_sets_every_standard_side_by_side(cli):
    outcome = cli("compare", EXAMPLES / "one-column.toml")
    listed = [line.split()[0] for line in cli("standards").out.splitlines()[1:]]
    assert (outcome.status, len(listed)) == (0, 21)
    assert all(f"\n  {standard} " in outcome.out for standard in listed)
    assert "5 % of moment capacity" in outcome.out


@pytest.mark.parametrize("output_format", ["text", "json", "csv"])
def test_every_output_says_what_was_left_out_and_that_a_rulebook_is_the_users(cli, tmp_path, output_format):
    file, folder = saved(options={"checks": ["strength"]}), own_rulebook(tmp_path / "firm", "a = 1")
    said = cli("check", file, "--rulebook", folder, "--format", output_format).out
    assert "detailing" in said.lower()
    assert any(mark in " ".join(said.split()) for mark in ("own rulebook", '"own": true', '",true', "),true"))


def test_users_text_cannot_steer_a_terminal_or_a_spreadsheet(cli):
    file = saved(column(load(name="\x1b[2J\u202e"), id="=cmd|x"))
    assert not {"\x1b", "\u202e"} & set(cli("check", file, "--trail").out)
    assert ",'=cmd|x," in cli("check", file, "--format", "csv").out


@pytest.mark.parametrize("name", ["column.toml", "schedule.csv", "schedule.xlsx"])
@pytest.mark.parametrize("units", ["si", "us"])
def test_init_writes_a_file_that_passes_and_never_overwrites(cli, name, units):
    assert cli("init", name, "--units", units).status == 0
    assert cli("check", name, "--standard", "aci-318-19").status == 0
    Path(name).write_text("mine", "utf-8")
    assert (cli("init", name).status, Path(name).read_text("utf-8")) == (2, "mine")


def test_design_writes_a_new_file_that_check_passes(cli):
    file = saved(column(bars=None))
    assert [cli("design", file).status, cli("design", file).status, cli("check", "p-designed-2.toml").status] == [
        0,
        0,
        0,
    ]


@pytest.mark.parametrize(
    "arguments",
    [
        ("check", "missing.toml"),
        ("check", "."),
        ("check", "p.toml", "--record", "p.toml"),
        ("check", "p.toml", "-o", "nowhere/out.csv"),
        ("check", "p.toml", "-o", "out.docx"),
        ("check", "p.toml", "--format", "xlsx"),
        ("report", "p.toml", "-o", "out.docx"),
        ("design", "p.toml", "-o", "p.toml"),
        ("explain", "p.toml", "--column", "C9"),
        ("explain", "p.toml", "--column", "C1", "--load", "W"),
        ("check", "p.toml", "--rulebook", "nowhere"),
    ],
)
def test_a_slip_on_the_command_line_loses_nothing(cli, arguments):
    before = Path(saved()).read_bytes()
    outcome = cli(*arguments)
    assert (outcome.status, outcome.out, [each.read_bytes() for each in Path().iterdir()]) == (2, "", [before])


def test_diagrams_as_data(cli):
    rows = list(csv.DictReader(io.StringIO(cli("diagram", BRACED).out)))
    assert {"balanced", "squash", "pure bending"} <= {row["point"] for row in rows}


def test_an_old_console_gets_every_line_and_no_heavy_library_is_loaded(tmp_path):
    script = "import sys, atexit; from colcheck.cli import main; atexit.register(lambda: print(*sys.modules)); main()"
    environment = os.environ | {"PYTHONIOENCODING": "ascii", "PYTHONPATH": str(ROOT / "engine")}
    done = subprocess.run(
        [sys.executable, "-c", script, "check", BRACED, "--trail"],
        capture_output=True,
        text=True,
        env=environment,
        cwd=tmp_path,
        check=True,
    )
    assert "P-Delta iteration" in done.stdout
    assert not {"weasyprint", "polars", "jinja2", "matplotlib"} & set(done.stdout.splitlines()[-1].split())


@pytest.mark.parametrize(
    "words", ["-s ts500-2000 -s aci-318-19", "-s ts500-2000 aci-318-19", "-s ts500-2000,aci-318-19"]
)
def test_several_standards_can_be_named_in_any_usual_way(cli, words):
    outcome = cli("compare", EXAMPLES / "one-column.toml", *words.split(), "--format", "json")
    assert [each["id"] for each in json.loads(outcome.out)["standards"]] == ["ts500-2000", "aci-318-19"]


def test_a_second_file_is_not_taken_for_a_standard(cli):
    outcome = cli("compare", EXAMPLES / "one-column.toml", "other.toml")
    assert (outcome.status, "expected one file" in outcome.err) == (2, True)


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("check -s aci-318-02 -s mc90", "colcheck compare"),
        ("check --record same.json -o same.json", "overwrite each other"),
        ("check -o out.pdf", "colcheck report"),
        ("check -s EC2", "en-1992-1-1-2004"),
    ],
)
def test_no_argument_is_lost_without_a_word(cli, words, said):
    outcome = cli(*words.split(), EXAMPLES / "one-column.toml")
    assert (outcome.status, said in outcome.err) == (2, True)


def test_the_only_column_needs_no_name(cli):
    assert "=== Column C3" in cli("explain", EXAMPLES / "braced-column.toml").out
    assert "--column edge" in cli("explain", EXAMPLES / "sway-storey.toml").err
