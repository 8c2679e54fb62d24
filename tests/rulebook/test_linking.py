import pytest

import colcheck
from colcheck.rulebook.library import open_library, shipped_library
from tests.samples import column, own_rulebook, project, refused


def linked(folder):
    return open_library(folder).rulebook("firm")


@pytest.mark.parametrize(
    ("body", "said"),
    [
        ("a = P + lu", "cannot add 'P' (a force) and 'lu' (a length)"),
        ("a = P * (15 + 0.03 * h)", "A number needs its unit"),
        ("a = Ec - 4700 * sqrt(fc)", "An empirical formula states its unit"),
        ("a = lu^k", "fixed power"),
        ("a = P when sway\n  = lu otherwise", "'a' is a force, but this is a length"),
        ("a = 1 when P", "Compare it with something"),
        ('a = shape == "circel"', "Did you mean 'circle'?"),
        ("a = slendernes", "Did you mean 'slenderness'?"),
        ("a = sqr(2)", "Did you mean 'sqrt'?"),
        ("a = 2 * storey_sum(P)", "must stand alone"),
        ("a = stress_block(stress = fc)", "also needs depth_ratio and ultimate_strain"),
        ("a = given(r)", "'r' is not an input"),
        ("a = b\nb = c\nc = a", "in a circle"),
        ("P = 1 kN", "would hide the input 'P'"),
        ("r = h / 3", "two definitions of 'r' both apply"),
        ('require P > 0 else "no"', "does not say which check"),
        ('check detailing\nrequire h > 0 else "no"', "Say which axis"),
        ("combine 1.2 D + 1.6 Q", "no action has the letter 'Q'"),
        ("a0 = 1\n" + "\n".join(f"a{n + 1} = a{n}" for n in range(2000)), "too long a chain"),
    ],
)
def test_a_faulty_clause_is_refused_when_it_is_loaded(tmp_path, body, said):
    message = refused(linked, own_rulebook(tmp_path, body))
    assert said in message
    assert "1.clause:" in message and "^" in message


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"pin": "2"}, "version 2 of firm/1 is pinned, but the clause is at version 1"),
        ({"extends": "aci-318m-91"}, "Did you mean 'aci-318m-19'?"),
        ({"extends": "firm"}, "in a circle"),
        ({"manifest": 'scpe = ["strength"]'}, "Did you mean 'scope'?"),
        ({"pin": '{ version = 1, replaces = "aci-318m-19/6.6.4.5.2" }'}, "Name it by its file: aci-318-02/10.12.3"),
        ({"extends": "mc78", "manifest": 'scope = ["strength"]'}, "must define 'utilisation'"),
        ({"manifest": 'drops = ["common/biaxial"]'}, "unknown name"),
    ],
)
def test_a_faulty_manifest_is_refused(tmp_path, keys, said):
    assert said in refused(linked, own_rulebook(tmp_path, "a = 1", **keys))


def test_two_clauses_that_both_apply_to_a_column_are_an_error(tmp_path):
    folder = own_rulebook(tmp_path, "applies when fc > 40 MPa\nslenderness_limit = 20")
    assert colcheck.check(project(), rulebook=folder).results[0].slenderness_limit == 28
    message = refused(colcheck.check, project(column(fc="50 MPa")), rulebook=folder)
    assert "both apply" in message and "1.clause:5" in message and "6.2.5.1.clause" in message


def test_a_firm_replaces_one_clause_and_keeps_the_rest(tmp_path):
    body = "applies when not sways\nslenderness_limit = 20\nis_short = slenderness <= slenderness_limit"
    folder = own_rulebook(tmp_path, body, pin='{ version = 1, replaces = "aci-318-19/6.2.5.1" }')
    ours, shipped = colcheck.check(project(), rulebook=folder), colcheck.check(project())
    assert (ours.results[0].slenderness_limit, ours.standards[0].own) == (20, True)
    assert ours.results[0].moment_capacity == shipped.results[0].moment_capacity


def test_an_own_file_cannot_pose_as_a_shipped_one(tmp_path):
    own_rulebook(tmp_path, "a = 1")
    (tmp_path / "firm.toml").rename(tmp_path / "aci-318-19.toml")
    (tmp_path / "2.clause").write_text('clause common/x version 1\ntitle "T"\nbasis secondary', "utf-8")
    message = refused(open_library, tmp_path)
    assert "id of a shipped rulebook" in message and "poses as a shipped clause" in message


def test_editions_share_a_clause_under_their_own_numbers():
    cited = {
        standard: next(
            each.id for each in shipped_library().rulebook(standard).citations if each.clause.id == "aci-318-02/10.12.3"
        )
        for standard in ("aci-318m-02", "aci-318-08", "aci-318m-19", "al-sharrbaf")
    }
    assert list(cited.values()) == [
        "aci-318m-02/10.12.3",
        "aci-318-08/10.10.6",
        "aci-318m-19/6.6.4.5.2",
        "aci-318m-08/10.10.6",
    ]
