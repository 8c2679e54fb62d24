import json
from pathlib import Path

import jsonschema
import pytest

import colcheck
from colcheck.language.statements import text_hash
from colcheck.rulebook import shelves
from tests.samples import EXAMPLES, ROOT, own_rulebook

STORED = sorted((Path(__file__).parent / "stored").glob("*.json"))
SCHEMA = json.loads((ROOT / "docs" / "record.schema.json").read_text("utf-8"))


@pytest.fixture
def record(cli, tmp_path):
    assert cli("check", EXAMPLES / "braced-column.toml", "--record", "r.json").status == 0
    return json.loads((tmp_path / "r.json").read_text("utf-8"))


def verified(cli, record):
    Path("edited.json").write_text(json.dumps(record), "utf-8")
    return cli("verify", "edited.json")


def doctor(record, clause_id, old, new):
    clause = next(each for each in record["clauses"] if each["id"] == clause_id)
    assert old in clause["text"]
    clause["text"] = clause["text"].replace(old, new)
    clause["hash"] = text_hash(clause["text"])


def test_a_record_follows_the_schema_and_reproduces(cli, record):
    jsonschema.validate(record, SCHEMA)
    outcome = verified(cli, record)
    assert (outcome.status, outcome.out.split(":")[0]) == (0, "REPRODUCED")
    assert "no signature" in outcome.out and "printed pages" in outcome.out


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.name)
def test_a_stored_record_opens_for_good(cli, path):
    assert colcheck.verify(path).difference is None
    assert cli("report", path, "-o", "r.html").status == 0
    assert "does not reproduce" not in Path("r.html").read_text("utf-8")


def test_a_record_under_every_standard_reproduces(cli):
    cli("compare", EXAMPLES / "sway-storey.toml", "--column", "edge", "--record", "r.json")
    found = colcheck.verify("r.json")
    assert (found.difference, found.is_official, found.verdict_changes) == (None, True, [])


def test_there_is_a_stored_record():
    assert STORED


@pytest.mark.parametrize(
    ("path", "value", "named"),
    [
        (("results", 0, "magnifier"), 1.1, "column C3, load 1.2D+1.6L, axis x), magnifier: the record has 1.1"),
        (("columns", 0, "verdict"), "fail", "verdict"),
        (("inputs", "column", 0, "fc"), "3000 psi", "critical_load"),
        (("standards", 0, "notices"), [], "notices"),
        (("trails", 0, "inputs", 0, "value"), 50.0, "input.fc"),
        (("clauses", 0, "hash"), "0" * 64, "hash"),
        (("citations", "aci-318-02", 0, "title"), "Other", "title"),
    ],
)
def test_an_edit_is_named(cli, record, path, value, named):
    table = record
    for key in path[:-1]:
        table = table[key]
    table[path[-1]] = value
    outcome = verified(cli, record)
    assert outcome.status == 1
    assert named in " ".join(outcome.out.split())


def test_of_another_build_values_are_compared_and_wording_is_not(cli, record):
    record["engine_hash"] = "0" * 64
    record["trails"][0]["inputs"][0]["meaning"] = "as it was once worded"
    outcome = verified(cli, record)
    assert (outcome.status, "another build" in outcome.out) == (0, True)
    record["trails"][0]["inputs"][0]["value"] = 50.0
    assert verified(cli, record).status == 1


@pytest.mark.parametrize(
    "edit",
    [
        lambda record: record["citations"]["aci-318-02"][0].update(basis="unconfirmed"),
        lambda record: record["standards"][0].update(name="ACI 318-25"),
        lambda record: record["sheets"][0]["bars"].pop(),
        lambda record: record["figures"][0]["load_points"][0].update(P=1.0),
    ],
)
def test_claiming_another_build_hides_no_edit(cli, record, edit):
    edit(record)
    assert verified(cli, record | {"engine_hash": "0" * 64}).status == 1
    cli("report", "edited.json", "-o", "r.html")
    assert "<title>DOES NOT REPRODUCE: " in Path("r.html").read_text("utf-8")


def test_a_doctored_clause_does_not_look_official(cli, record):
    doctor(record, "aci-318-02/10.13.2", "= 22", "= 90")
    outcome = verified(cli, record)
    assert "BUT NOT WITH COLCHECK'S RULES" in outcome.out and "aci-318-02/10.13.2" in outcome.out
    assert not colcheck.verify("edited.json").is_official
    cli("report", "edited.json", "-o", "r.html")
    assert "differ from those that colcheck ships" in Path("r.html").read_text("utf-8")


def test_a_forged_pass_is_shown_to_change_today(cli, monkeypatch, tmp_path):
    real = shelves.read_text
    Path("p.toml").write_text((EXAMPLES / "braced-column.toml").read_text("utf-8").replace("16 in", "30 in"), "utf-8")
    with monkeypatch.context() as forgery:
        forgery.setattr(
            shelves,
            "read_text",
            lambda *where: real(*where).replace("require tie_spacing <=", "require 0 * tie_spacing <="),
        )
        (tmp_path / "none").mkdir()
        assert cli("check", "p.toml", "--record", "r.json", "--rulebook", "none").status == 0
    found = colcheck.verify("r.json")
    assert (found.reproduces, found.altered_clauses) == (True, ["aci-318-02/7.10.5"])
    assert [(each.before, each.after) for each in found.verdict_changes] == [("pass", "fail")]


def test_a_record_of_an_own_rulebook_runs_without_its_folder_and_says_so(cli, tmp_path):
    folder = own_rulebook(tmp_path / "firm", 'check detailing\nrequire As > 0 else "no"', extends="aci-318-02")
    cli("check", EXAMPLES / "braced-column.toml", "--rulebook", folder, "--record", "r.json")
    found = colcheck.verify("r.json")
    assert (found.reproduces, found.own_rulebooks, found.is_official) == (True, ["firm"], False)


@pytest.mark.parametrize(
    ("damage", "said"),
    [
        (lambda text: text[: len(text) // 2], "not whole JSON"),
        (lambda text: text.replace('"colcheck_record": 1', '"colcheck_record": 2'), "newer format"),
        (lambda text: text.replace('"results":', '"rezults":'), "damaged"),
        (lambda text: text.replace("34 - 12", "34 - * 12"), "cannot be run"),
        (lambda text: "[" * 100_000, "not whole JSON"),
        (lambda text: "<!DOCTYPE html><p>A report", "holds no record"),
        (lambda text: "{}", "not a colcheck record"),
        (lambda text: "%PDF-1.7 and nothing else", "PDF cannot be read"),
    ],
)
@pytest.mark.parametrize("command", [("verify",), ("report", "-o", "r.html")])
def test_a_damaged_record_is_refused(cli, record, damage, said, command):
    Path("bad.json").write_text(damage(json.dumps(record)), "utf-8")
    outcome = cli(*command, "bad.json")
    assert (outcome.status, said in outcome.err, outcome.out) == (2, True, "")


@pytest.mark.parametrize("part", ["results", "columns", "sheets", "trails", "citations", "figures"])
def test_a_record_with_a_part_emptied_is_refused_or_reported_with_a_warning(cli, record, part):
    record[part].clear()
    Path("bad.json").write_text(json.dumps(record), "utf-8")
    outcome = cli("report", "bad.json", "-o", "r.html")
    if outcome.status == 0:
        assert "does not reproduce" in Path("r.html").read_text("utf-8")
    else:
        assert (outcome.status, "damaged" in outcome.err, Path("r.html").exists()) == (2, True, False)


def test_a_report_from_a_record_is_the_report_from_the_project(cli, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    cli("check", EXAMPLES / "sway-storey.toml", "--record", "r.json")
    cli("report", EXAMPLES / "sway-storey.toml", "-o", "direct.html")
    cli("report", "r.json", "-o", "stored.html")
    assert Path("direct.html").read_bytes() == Path("stored.html").read_bytes()
