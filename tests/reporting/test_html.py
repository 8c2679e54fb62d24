"""What the HTML report says, and that users' text stays text."""

import functools
import html as entities
import json
import re

import pytest

import colcheck
from colcheck.diagnostics import printable
from colcheck.reporting import phrases
from colcheck.reporting.document.equilibrium import equilibrium
from colcheck.reporting.html import render_html
from colcheck.reporting.numbers import Display
from tests.reporting.test_html_samples import HOSTILE_NAMES, PROJECTS, braced, record_of


@functools.cache
def report_of(*case):
    return render_html(record_of(*case))


def words(html):
    inline = re.sub(r"</?(a|b|sub|sup|var)\b[^>]*>", "", html.partition("</head>")[2] or html)
    return " ".join(entities.unescape(re.sub("<[^>]*>", " ", inline)).split())


def first_page(html):
    return words(html.partition("</section>")[0])


def test_the_first_page_gives_the_verdict_the_figures_and_every_notice():
    page = first_page(report_of("pass"))
    for expected in ("PASS 1 column passes", "ACI 318-02, 10.2", "0.919", "23.2", "1.15", "201 kip-ft", "single curv"):
        assert expected in page
    notices = record_of("pass").standards[0].notices
    assert {notice.kind for notice in notices} >= {"assumption", "not checked"}
    assert all(re.sub(r"`(\w+)`", r"“\1”", notice.text) in page for notice in notices)


@pytest.mark.parametrize(
    ("project", "verdict", "reason"),
    [
        ("fail", "FAIL", "not strong enough"),
        ("buckling", "FAIL", "buckles"),
        ("detailing", "FAIL", "ties are too far apart"),
        ("incomplete", "INCOMPLETE", "P_sustained is not given"),
    ],
)
def test_what_does_not_pass_says_why_and_shows_no_pass_on_the_first_page(project, verdict, reason):
    page = first_page(report_of(project))
    assert verdict in page
    assert reason in page
    assert "pass" not in page.lower()


def test_limit_only_never_reads_as_a_pass():
    html = report_of("pass", "ns-3473-1989")
    assert "Strength was not checked" in first_page(html)
    assert "pass" not in words(html).lower()


def test_a_report_of_one_column_among_others_says_so():
    assert "covers only column C1" in first_page(render_html(record_of("pass").model_copy(update={"focus": "C1"})))


def test_a_failure_says_by_how_much():
    assert re.search(r"= 24 in > \S+ = 18 in 33 % over NOT MET", words(report_of("detailing")))


def test_a_clause_that_does_not_apply_says_why():
    assert re.search(r"10\.13\.6 [^.]* does not apply, since sway \w+: no", words(report_of("pass")))


def test_a_storey_sum_is_given_term_by_term():
    assert "over 4 columns: 1334 kN (C1) + 3 · 1334 kN (C2)" in words(report_of("sway", "ts500-2000"))


def test_combined_loads_name_their_clause():
    assert "Combined from unfactored cases by ACI 318-02, 9.2.1" in words(report_of("cases"))


@pytest.mark.parametrize("case", [("buckling",), ("incomplete",), ("biaxial",), ("sway", "ts500-2000")])
def test_every_link_has_exactly_one_target(case):
    anchors = re.findall(r' id="([^"]*)"', report_of(*case))
    links = set(re.findall(r' href="#([^"]*)"', report_of(*case)))
    assert len(anchors) == len(set(anchors))
    assert len(links) > 20
    assert links <= set(anchors)


def test_tables_of_forces_add_up_as_printed():
    stages = record_of("biaxial").trails[0].stages
    states = [(stage.about, s.state) for stage in stages for clause in stage.clauses for s in clause.steps if s.state]
    assert {about for about, _ in states} == {"x", "y", "xy"}
    for about, state in states:
        forces = equilibrium(state, Display("us"))
        parts, total = forces.table.rows[: -forces.totals], forces.table.rows[-forces.totals]
        assert len(parts) == 1 + (8 if about == "xy" else 3)
        for place in (place for place, cell in enumerate(total) if place and cell):
            *terms, printed = (float(row[place].replace("−", "-")) for row in (*parts, total))
            assert sum(terms) == pytest.approx(printed, abs=1e-3 * max(map(abs, terms)))


def test_the_file_fetches_nothing():
    html = report_of("biaxial")
    assert "default-src 'none'" in html
    assert all(address.startswith(("#", "data:")) for address in re.findall(r'(?:href=|src=|url\()"?([^")]*)', html))
    assert not re.search("<script|<link|@import", html)


@pytest.mark.parametrize("name", HOSTILE_NAMES)
def test_users_text_stays_text(name):
    record = record_of("pass")
    renamed = record.model_dump_json()
    for original in ('"C1"', '"U"', '"Braced frame"', '"18 in"'):
        renamed = renamed.replace(original, json.dumps(name))
    html = render_html(record.model_validate_json(renamed))
    assert re.findall(r"<[/\w]+", html) == re.findall(r"<[/\w]+", report_of("pass"))
    assert f"Column {printable(name)}, load “{printable(name)}”" in first_page(html)
    assert re.search(r'@top-left \{ content: "[\w\\]*" \}', html)
    assert not re.search("[\x07\u202e]", html)


def test_own_rules_are_marked_in_the_summary_in_the_footer_and_on_each_clause():
    record = record_of("pass")
    own = [cited.model_copy(update={"own": cited.number == "10.12.2"}) for cited in record.citations["aci-318-02"]]
    standard = record.standards[0].model_copy(update={"own": True})
    html = render_html(record.model_copy(update={"standards": [standard], "citations": {"aci-318-02": own}}))
    assert phrases.OWN_RULEBOOK in first_page(html)
    assert '@bottom-center { content: "USES RULES NOT SHIPPED' in html
    assert re.search(r"10\.12\.2, version \d+, secondary not shipped with colcheck", words(html))
    assert "not shipped" not in report_of("pass").lower()


def test_a_comparison_puts_the_standards_side_by_side():
    record = colcheck.compare(PROJECTS["pass"], ["aci-318-02", "ns-3473-1989", "mc90"]).record()
    html = render_html(record)
    assert phrases.LOAD_ORIGINS["factored"] in first_page(html)
    assert re.search(r"ACI 318-02 25\.1 23\.2 slender [\d. ]* PASS NS 3473:1989 [^A-Z]* LIMIT ONLY", first_page(html))
    assert all(standard.criterion in words(html) for standard in record.standards)
    assert html.count('class="trail"') == 3


def test_of_many_columns_the_first_page_shows_the_worst_and_a_schedule_shows_all():
    project = braced()
    project["options"] = {"checks": ["detailing"]}
    project["column"] = [project["column"][0] | {"id": f"C{number}"} for number in range(1, 9)]
    project["column"][-1]["ties"] = "#3 @ 24 in"
    html = render_html(colcheck.check(project).record().model_copy(update={"trails": [], "figures": []}))
    assert "Column C8, load “U” FAIL" in first_page(html)
    assert "Column C7" not in first_page(html)
    assert "Column C7" in words(html)
