import colcheck
from tests.samples import ROOT, column, load, project


def test_clauses_are_paired_under_their_own_numbers():
    pairs = {
        (pair.first.number, pair.second.number): pair
        for pair in colcheck.diff("aci-318-02", "aci-318-19").clauses
        if pair.first and pair.second
    }
    assert pairs["10.12.3.2", "6.6.4.5.4"].status == "same"
    assert any("34 + 12" in line for line in pairs["10.12.2", "6.2.5.1"].lines)
    assert any("< slenderness_limit" in line for line in pairs["10.13.2", "6.2.5.1"].lines)


def test_a_clause_with_no_counterpart_is_listed():
    assert [
        pair.first.number for pair in colcheck.diff("aci-318-02", "aci-318-08").clauses if pair.status == "removed"
    ] == ["10.11.5", "10.13.6"]


def test_a_change_of_verdict_is_traced_to_its_clause():
    amplified = column(load(P="1400 kN", Mx_top="60 kNm", Mx_bottom="60 kNm"), lu="5.5 m")
    [change] = colcheck.diff("aci-318m-02", "aci-318m-08", project(amplified, column(id="C2"))).verdict_changes
    assert (change.column, change.before, change.after, change.clause) == (
        "C1",
        "pass",
        "fail",
        "aci-318m-08/10.10.2.1",
    )
    assert change.through == ["aci-318m-08/10.10.2.1"]


def test_a_load_that_changes_is_shown_even_where_detailing_holds_the_verdict(cli):
    said = " ".join(
        cli("diff", "aci-318m-08", "al-sharrbaf", ROOT / "tests/validation/projects/al-sharrbaf.toml").out.split()
    )
    assert (
        "Column sway, under load U" in said
        and "pass -> fail, through aci-318m-08/10.10.1 / al-sharrbaf/sway-limit" in said
    )
