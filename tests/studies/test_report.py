"""The comparison report, and its part of the record."""

import json
import re

import pytest

import colcheck
from colcheck.record.storage import write_record
from colcheck.reporting.html import render_html
from tests.samples import column, load, project

STANDARDS = ["aci-318m-08", "aci-318m-19", "en-1992-1-1-2004", "din-1045-1978", "ds-411-1984", "csa-a23.3-19"]
SWAY = project(column(sway=True, k=1.2, lu="2.4 m"))


@pytest.fixture(scope="module")
def record():
    return colcheck.compare(SWAY, STANDARDS, nonlinear=True).record()


def words(html):
    return " ".join(re.sub(r"<style>.*?</style>|<[^>]*>", " ", html, flags=re.S).split())


def test_the_inputs_that_a_limit_heeds_are_those_of_its_formula(record):
    heeded = {standard: set(inputs) for standard, inputs in record.comparisons[0].heeded.items()}
    relative_load = {"axial load", "concrete strength", "size of the section"}
    assert heeded["din-1045-1978"] == set()
    assert heeded["ds-411-1984"] == relative_load
    assert heeded["aci-318m-19"] == {"sway or bracing"}
    assert heeded["en-1992-1-1-2004"] - relative_load == {
        *("amount of steel", "steel grade", "long-term load", "sway or bracing")
    }
    braced = colcheck.compare(project(), ["aci-318m-19", "mc78"]).record(trails=0)
    assert braced.comparisons[0].heeded["aci-318m-19"] == ["bending moments", "sway or bracing"]


def test_the_first_part_says_what_differs_and_why(record):
    first = words(render_html(record).partition("</section>")[0])
    assert "5 standards call it slender and 1 short" in first
    assert "Also heeds axial load, concrete strength and size of the section. Ignores sway or bracing." in first
    assert "no limit: always slender" in first
    # The chart, the sweep and the moments each have figures of the analysis.
    assert first.count("short-term load") == 3


def test_abridged_trails_lose_no_figure_and_no_link(record):
    html = render_html(record)
    ids = re.findall(r' id="([^"]*)"', html)
    assert len(ids) == len(set(ids))
    assert set(re.findall(r'href="#([^"]*)"', html)) <= set(ids)
    whole = render_html(record.model_copy(update={"abridged": False}))
    assert html.count('class="step') < 0.6 * whole.count('class="step')
    for name in ("slenderness_limit", "design_moment", "utilisation"):
        step = rf'id="[^"]*-x\.{name}">(.*?)</div>'
        assert {*map(words, re.findall(step, html, re.S))} == {*map(words, re.findall(step, whole, re.S))}


def test_a_failing_clause_is_printed_and_all_loads_prints_everything():
    comparison = colcheck.compare(project(column(ties="Ø10 @ 600 mm")), ["aci-318m-19", "mc78"])
    assert "NOT MET" in render_html(comparison.record())
    assert not comparison.record(all_loads=True).abridged


@pytest.mark.parametrize("given", [column(load(P="-50 kN")), column(load(P=None)), column(lu=None, fc=None)])
def test_a_column_with_no_limit_still_has_a_report_and_a_chart(given, tmp_path):
    comparison = colcheck.compare(project(given), ["mc90", "hellesland-2002"], nonlinear=True)
    colcheck.report(comparison, tmp_path / "out.html")
    comparison.chart(tmp_path / "out.svg")
    assert "Not analysed" in comparison.text()


@pytest.mark.parametrize(
    "path",
    [("nonlinear", "results", 0, "at_limit", "loss"), ("comparisons", 0, "sweep", "series", 0, "values", 3)],
)
def test_verify_runs_the_studies_again(path, tmp_path):
    file = tmp_path / "record.json"
    write_record(colcheck.compare(SWAY, ["mc90", "mc78"], nonlinear=True).record(), file)
    assert colcheck.verify(file).reproduces
    entry = stored = json.loads(file.read_text("utf-8"))
    for key in path[:-1]:
        entry = entry[key]
    entry[path[-1]] *= 0.9
    for engine in (stored["engine_hash"], "another"):
        file.write_text(json.dumps(stored | {"engine_hash": engine}), "utf-8")
        assert colcheck.verify(file).difference.startswith(path[0])
