"""The same column gives the same result, however it is described."""

import math
import re

import pytest

import colcheck
from tests.evaluation.buildings import MOMENTS, US, as_project, random_columns
from tests.samples import check, close_to, column, flat, load

COLUMNS = random_columns(1, 24)
SWAPS = {
    "ends": {"top": "bottom", "bottom": "top"},
    "axes": {"x": "y", "y": "x", "Mx": "My", "My": "Mx", "b": "h", "h": "b"},
}


def renamed(table, swap):
    def rename(key):
        return re.sub(r"[^_]+", lambda part: swap.get(part[0], part[0]), key)

    return {
        rename(key): [renamed(each, swap) for each in value] if key == "load" else value for key, value in table.items()
    }


def negated(table):
    loads = [
        {key: -value if key in MOMENTS or key.endswith("span") else value for key, value in each.items()}
        for each in table["load"]
    ]
    return table | {"load": loads}


def outcome(project, swap=None):
    rows = colcheck.compare(project).results
    return {
        (row.standard, row.column, row.load, (swap or {}).get(row.axis, row.axis)): flat(row, "axis", "clause")
        for row in rows
    }


@pytest.fixture(scope="module")
def original():
    return outcome(as_project(COLUMNS))


def test_the_sample_covers_every_outcome(original):
    assert {(row["verdict"], row["is_slender"]) for row in original.values()} >= {
        (verdict, slender) for verdict in ("pass", "fail", "limit-only") for slender in (True, False)
    }


@pytest.mark.parametrize(
    ("project", "swap"),
    [
        pytest.param(as_project(COLUMNS, US), None, id="US units"),
        pytest.param(as_project([renamed(each, SWAPS["ends"]) for each in COLUMNS]), None, id="ends swapped"),
        pytest.param(as_project([negated(each) for each in COLUMNS]), None, id="moments negated"),
        pytest.param(
            as_project([renamed(each, SWAPS["axes"]) for each in COLUMNS]), SWAPS["axes"], id="turned by 90 degrees"
        ),
        pytest.param(as_project(COLUMNS[::-1]), None, id="in another order"),
    ],
)
def test_every_standard_gives_the_same(original, project, swap):
    changed = outcome(project, swap)
    assert changed.keys() == original.keys()
    for key, row in original.items():
        assert changed[key] == close_to(row, 1e-7), key


def test_bending_about_both_axes_is_never_easier_than_about_one(original):
    for (*names, axis), row in original.items():
        if axis == "xy" and row["utilisation"] is not None:
            assert row["utilisation"] >= 0.999 * max(original[(*names, each)]["utilisation"] for each in "xy")


def lopsided(**moments):
    """Three times as much steel at -y as at +y, so it resists a positive Mx far better."""
    bars = [
        {"x": f"{x} mm", "y": f"{y} mm", "area": f"{area} mm2"}
        for x in (-140, 140)
        for y, area in ((-140, 900), (140, 300))
    ]
    return check(
        column(load(P="0 kN", **{key: f"{value} kNm" for key, value in moments.items()}), bars=None, bar=bars)
    ).results[0]


def test_an_unsymmetrical_section_is_checked_in_the_sense_of_each_end():
    strong, weak = lopsided(Mx_top=60, Mx_bottom=60), lopsided(Mx_top=-50, Mx_bottom=-50)
    assert strong.moment_capacity > 2 * weak.moment_capacity
    assert lopsided(Mx_top=60, Mx_bottom=-50).utilisation == pytest.approx(weak.utilisation)


def test_where_the_sense_is_unknown_the_weaker_governs():
    assert lopsided(Mx_top=0, Mx_bottom=0, Mx_span=50).utilisation == pytest.approx(
        lopsided(Mx_top=-50, Mx_bottom=-50).utilisation
    )


def test_a_column_that_is_slender_about_a_skew_axis_does_not_pass():
    outline = [[f"{x} mm", f"{y} mm"] for x, y in ((0, 0), (600, 0), (600, 200), (200, 200), (200, 600), (0, 600))]
    bars = [
        {"x": f"{x} mm", "y": f"{y} mm", "size": "Ø25"}
        for x, y in ((50, 50), (550, 50), (550, 150), (150, 550), (50, 550))
    ]
    short, tall = (
        check(column(b=None, h=None, bars=None, outline=outline, bar=bars, lu=lu)).results[0] for lu in ("3 m", "4.5 m")
    )
    assert (short.verdict, tall.is_slender, tall.verdict) == ("pass", False, "incomplete")


def test_bresler_adds_reciprocals_and_only_above_a_tenth_of_the_gross_strength():
    def rows(P, method):
        bent = column(load(P=P, My_top="80 kNm"), lu="2 m", axes=["x", "y"])
        return [row.utilisation for row in check(bent, options={"biaxial": method}).results]

    steel = 8 * math.pi * 25**2 / 4
    about_x, about_y, both = rows("1500 kN", "bresler")
    assert both == pytest.approx(about_x + about_y - 1500e3 / (0.65 * (0.85 * 30 * (160e3 - steel) + 420 * steel)))
    assert rows("470 kN", "bresler") == rows("470 kN", "surface")


def test_a_diagram_has_its_named_points():
    [diagram] = check().diagrams()
    steel = 8 * math.pi * 25**2 / 4
    assert diagram.positive.points["pure tension"][0] == pytest.approx(-0.9 * 420 * steel)
    assert diagram.axial_limit == pytest.approx(0.8 * diagram.positive.points["squash"][0])
    assert {"balanced", "pure bending", "tension-controlled"} <= diagram.negative.points.keys()
