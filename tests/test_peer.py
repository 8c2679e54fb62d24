"""colcheck against the plain implementation in tests/peer, on seeded random projects."""

from random import Random

import pytest

import colcheck
from tests.peer import verdicts as peer
from tests.peer.european import LIMITS
from tests.peer.projects import random_project, unfactored_project, with_units

FULL_STANDARDS = [
    *(f"aci-318{metric}-{year}" for metric in ("", "m") for year in ("02", "08", "19")),
    *("al-sharrbaf", "csa-a23.3-04", "csa-a23.3-19", "ts500-2000", "en-1992-1-1-2004", "en-1992-1-1-2004-uk"),
]
OWN_COMBINATIONS = ["aci-318-02", "aci-318m-19", "csa-a23.3-04", "csa-a23.3-19", "ts500-2000", "en-1992-1-1-2004"]
FORMULAS = (
    *("k", "slenderness", "slenderness_limit", "is_slender", "stability_index", "sway_magnifier"),
    *("critical_load", "magnifier", "design_moment", "axial_limit"),
)
# The peer's strips are coarse, so the results of section analysis agree less closely than those of formulas.
TOLERANCES = dict.fromkeys(FORMULAS, 1e-5) | {"utilisation": 2e-3, "moment_capacity": 5e-3}
ACCEPTED = ("pass", "limit-only")


def differences(result, expected):
    """A value that only one side found is a difference where both accept the row."""
    accepted = result.verdict in ACCEPTED and expected["verdict"] in ACCEPTED
    found = {}
    for field, tolerance in TOLERANCES.items():
        ours, theirs = getattr(result, field), expected.get(field)
        if theirs is None or (ours is None and not (accepted and field != "stability_index")):
            continue
        if ours != pytest.approx(theirs, rel=tolerance):
            found[field] = (ours, theirs)
    # colcheck has guards that the peer lacks: it may be the stricter, but never the more lenient.
    if result.verdict in ACCEPTED and expected["verdict"] not in ACCEPTED:
        found["verdict"] = (result.verdict, expected["verdict"])
    return found


def compare(project, standard):
    """Every difference, and the share of the rows that the peer accepts which colcheck accepts too."""
    outcome = colcheck.check(with_units(project), standard)
    rows, columns = peer.check(project, standard)
    results = {(result.column, result.load, result.axis): result for result in outcome.results}
    found = {key: each for key, expected in rows.items() if (each := differences(results[key], expected))}
    for column in outcome.columns:
        if column.verdict in ACCEPTED and columns[column.column] not in ACCEPTED:
            found[column.column] = (column.verdict, columns[column.column])
    shared = [results[key].verdict in ACCEPTED for key, expected in rows.items() if expected["verdict"] in ACCEPTED]
    return found, sum(shared) / len(shared)


def unmatched_combinations(project, standard):
    """Combinations are matched by their results, since the two name them differently and colcheck forms more."""
    results = colcheck.check(with_units(project), standard).results
    rows, _ = peer.check(project, standard)
    solved = [result for result in results if result.utilisation is not None]
    return [
        load
        for (_, load, _), expected in rows.items()
        if "utilisation" in expected and all(differences(result, expected) for result in solved)
    ]


@pytest.mark.parametrize("standard", [*FULL_STANDARDS, *LIMITS])
def test_factored_loads_agree_with_the_peer(standard):
    project = random_project(Random(standard), standard, storeys=12, biaxial=0.08)
    found, accepted = compare(project, standard)
    assert found == {}
    assert accepted >= 0.7


@pytest.mark.parametrize("standard", OWN_COMBINATIONS)
@pytest.mark.parametrize("sway", [False, True])
def test_every_combination_of_the_peer_is_checked(standard, sway):
    assert unmatched_combinations(unfactored_project(Random(standard), standard, sway), standard) == []
