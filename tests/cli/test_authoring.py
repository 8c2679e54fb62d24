from pathlib import Path

from tests.samples import ROOT, own_rulebook

RULE = """check detailing
least_size = 300 mm when shape == "circle"
  = 250 mm otherwise
require least_side >= least_size else "too small"
example "a square"
  given  b = 250 mm, h = 250 mm
  expect least_size = 250 mm, pass
"""


def test_show_finds_a_clause_by_the_number_that_a_report_cites(cli):
    shown = cli("clause", "show", "aci-318-19/6.6.4.5.2").out
    assert "clause aci-318-02/10.12.3 version" in shown and "csa-a23.3-04/10.15.3" in shown


def test_test_runs_all_shipped_clauses_by_default(cli):
    outcome = cli("clause", "test")
    assert outcome.status == 0
    assert f"in {len(list(ROOT.glob('clauses/*/[!@]*.clause')))} clauses: 0 failures" in outcome.out


def test_test_lists_the_branches_that_no_example_reaches(cli, tmp_path):
    outcome = cli("clause", "test", "--rulebook", own_rulebook(tmp_path, RULE))
    assert outcome.status == 0
    assert "1.clause:5:14: no example reaches this case of least_size" in outcome.out
    assert "no example reaches this requirement failing" in outcome.out


def test_a_wrong_example_fails_with_the_value_found(cli):
    text = (ROOT / "clauses/aci-318-02/10.12.2.clause").read_text("utf-8")
    Path("draft.clause").write_text(text.replace("34 - 12", "35 - 12"), "utf-8")
    outcome = cli("clause", "test", "draft.clause")
    assert outcome.status == 1
    assert "expected slenderness_limit = 23.2, but it is 24.2" in outcome.out


def test_lint_finds_a_wrong_dimension_in_a_clause_that_no_rulebook_uses(cli):
    Path("draft.clause").write_text('clause new/1 version 1\ntitle "T"\nbasis secondary\na = slenderness + lu', "utf-8")
    outcome = cli("clause", "lint", "draft.clause")
    assert (outcome.status, "draft.clause:4:5: cannot add" in outcome.err) == (2, True)


def test_after_lock_the_text_cannot_change_without_its_version(cli, tmp_path):
    folder = own_rulebook(tmp_path, RULE)
    assert [cli("clause", command, "--rulebook", folder).status for command in ("lock", "lint")] == [0, 0]
    own_rulebook(tmp_path, RULE.replace("300 mm", "280 mm"))
    for command in ("lint", "lock"):
        assert "has changed, but not its version" in cli("clause", command, "--rulebook", folder).err
