"""Projects that the tests of reports share, and a check that each is what its name says."""

import functools
from typing import Any

import pytest

import colcheck
from colcheck.record.document import Record

HOSTILE_NAMES = ["<script>alert(1)</script>", '"};</style><b>', "{{7*7}}", "bell\x07 and \u202eflip", "W" * 200]


def _given(keys: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in keys.items() if value is not None}


def braced(factored: dict[str, Any] | None = None, /, **keys: Any) -> dict[str, Any]:
    """An 18 by 18 in column from a textbook: limit 23.2, magnifier 1.15 and 201 kip-ft under ACI 318-02."""
    column = {
        "id": "C1",
        "b": "18 in",
        "h": "18 in",
        "fc": "4000 psi",
        "fy": "60 ksi",
        "bars": "8-#10",
        "cover": "1.5 in",
        "ties": "#3 @ 16 in",
        "lu": "13 ft",
        "k": 0.87,
        "sway": False,
        "axes": ["x"],
    }
    load = {"name": "U", "P": "552.8 kip", "Mx_top": "175.2 kip-ft", "Mx_bottom": "157.6 kip-ft"}
    load |= {"P_sustained": "276 kip", "creep": 1.2}
    return {
        "format": 1,
        "project": {"name": "Braced frame", "standard": "aci-318-02", "units": "us"},
        "column": [_given(column | {"load": [_given(load | (factored or {}))]} | keys)],
    }


def swaying() -> dict[str, Any]:
    """Two columns of a sway storey, with k from their restraint."""
    keys = {"sway": True, "storey": "1", "k": None, "psi_top": 1.5, "psi_bottom": 2.0, "lu": "10 ft"}
    project = braced({"P": "300 kip", "P_sustained": "150 kip"}, **keys)
    project["column"].append(project["column"][0] | {"id": "C2", "count": 3, "h": "20 in"})
    project["storey"] = [{"id": "1", "height": "11 ft", "load": [{"name": "U", "sustained_shear_ratio": 0.0}]}]
    project["project"]["units"] = "si"
    return project


PROJECTS = {
    "pass": braced(),
    "fail": braced({"Mx_top": "400 kip-ft"}),
    "buckling": braced({"P": "800 kip"}, lu="40 ft"),
    "incomplete": braced({"P_sustained": None}),
    "detailing": braced(ties="#3 @ 24 in"),
    "biaxial": braced({"My_top": "40 kip-ft", "My_bottom": "-20 kip-ft", "P": "400 kip"}, axes=["x", "y"]),
    "cases": braced(load=None, case=[{"kind": "dead", "P": "200 kip", "Mx_top": "90 kip-ft"}]),
    "sway": swaying(),
}


def record_of(project: str, standard: str | None = None) -> Record:
    return _record(project, standard)


@functools.cache
def _record(project: str, standard: str | None) -> Record:
    return colcheck.check(PROJECTS[project], standard).record()


@pytest.mark.parametrize(
    ("project", "verdict"),
    [("pass", "pass"), ("fail", "fail"), ("buckling", "fail"), ("incomplete", "incomplete"), ("detailing", "fail")],
)
def test_samples_have_the_verdicts_that_other_tests_count_on(project, verdict):
    assert [column.verdict for column in record_of(project).columns] == [verdict]
