import numpy as np
import pytest

import colcheck
from colcheck.api.drafting import open_draft
from colcheck.diagnostics import refusal
from colcheck.reporting.numbers import utilisation
from colcheck.web import downloads
from tests.samples import EXAMPLES, ROOT, column, project
from tests.web.visitor import SCHEDULE, etabs_workbook, words

UNEVEN_BARS = [{"x": f"{x} mm", "y": f"{y} mm", "size": f"Ø{22 + y // 14}"} for x in (-140, 140) for y in (-140, 140)]


@pytest.mark.parametrize("section", [{}, {"bars": None, "bar": UNEVEN_BARS}], ids=["symmetric", "uneven"])
def test_the_quick_diagram_is_the_reports(section):
    document = project(column(**section))
    [quick], [full] = open_draft(document, []).preview().figures, colcheck.check(document).record().figures
    assert (quick.loads, quick.load_points) == (full.loads, full.load_points)
    for sense in ("positive", "negative"):
        drawn, exact = (np.array(getattr(each.diagrams[0], sense).curve) for each in (quick, full))
        scale = np.abs(exact).max(axis=0)
        along = np.linspace(drawn[:-1], drawn[1:], 20).reshape(-1, 1, 2)
        assert np.linalg.norm((along - exact) / scale, axis=2).min(axis=0).max() < 0.01


def test_limits_come_first_and_claim_no_verdict(visitor):
    early, full = (words(visitor.post("/standards", limits_only=each).json["html"]) for each in (True, False))
    assert "PASS" not in early
    compared = colcheck.compare(visitor.saved())
    for standard, result in zip(compared.standards, compared.columns, strict=True):
        outcome = f"PASS {utilisation(result.utilisation)}" if result.utilisation else "LIMIT ONLY –"
        limit = full.partition(f"{standard.name} {outcome} ")[2].split()[:3]
        assert len(limit) == 3
        assert f"{standard.name} checking… … {' '.join(limit)}" in early


def test_a_clause_opens_the_text_that_is_run(client):
    shown = client.get("/clause?standard=aci-318-02&file=aci-318-02/10.12.2").json["html"]
    assert " ".join((ROOT / "clauses/aci-318-02/10.12.2.clause").read_text("utf-8").split()) in words(shown)
    assert client.get("/clause?standard=aci-318-02&file=../pyproject").status_code == 422


def test_the_pdf_verifies(visitor, tmp_path):
    visitor.type({"project.standard": "Model Code 1990 (limit only)", "column.0.axes": "x only"})
    response = visitor.post("/download", what="calculation", format="pdf")
    if response.status_code == 501:
        pytest.skip("Pango is missing")
    (path := tmp_path / "report.pdf").write_bytes(response.data)
    assert colcheck.verify(path).reproduces


def test_without_pango_the_html_is_offered(visitor, monkeypatch):
    def missing():
        raise refusal("no Pango", hint="Install it.")

    monkeypatch.setattr(downloads, "load_weasyprint", missing)
    answer = visitor.post("/download", what="calculation", format="pdf").json
    assert ("Pango" in answer["message"], answer["instead"]) == (True, "html")


def test_the_comparison_is_the_command_lines(visitor, tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "0")
    standards = ["mc78", "mc90"]
    colcheck.report(colcheck.compare(visitor.saved(), standards), path := tmp_path / "report.html")
    expected = path.read_text("utf-8").replace(" from project on ", " on ")
    assert visitor.download("comparison", "html", standards=standards).decode() == expected


def test_a_schedule_is_called_by_its_own_name_and_every_row_opens(visitor):
    visitor.drop({"Søyler øst.csv": SCHEDULE})
    assert "1 column fails, 1 is incomplete and 1 passes" in visitor.status()
    assert "Søyler øst.csv, row 4" in words(visitor.verdict()["html"])
    assert "Søyler øst.csv, row 4" in visitor.download("results", "csv").decode()
    assert "Søyler øst.csv, row 4" in words(visitor.post("/working", column="C3").json["html"])
    assert "Column C2 FAIL" in words(visitor.post("/working", column="C2").json["html"])
    assert visitor.download("results", "xlsx").startswith(b"PK")


def test_a_fault_in_a_header_names_the_file(visitor):
    visitor.drop({"east.csv": SCHEDULE.replace("P [kN]", "P [mm]")})
    assert next(iter(visitor.faults())).startswith("east.csv, row 1")


def test_a_project_finds_its_tables_by_bare_name_whenever_they_come(visitor, cli):
    folder = EXAMPLES / "building"
    text = (folder / "building.toml").read_text("utf-8").replace('"loads.csv"', r"'..\data\LOADS.csv'")
    visitor.drop({"building.toml": text, "loads.csv": (folder / "loads.csv").read_bytes()})
    assert visitor.status() == "NO RESULT 2 inputs need attention"
    visitor.drop({name: (folder / name).read_bytes() for name in ("columns.csv", "storeys.csv")})
    assert visitor.download("results", "csv") == cli("check", folder / "building.toml", "-f", "csv").out.encode()
    assert visitor.saved_text() == text


def test_a_table_that_is_dropped_again_replaces_the_first(visitor):
    visitor.drop({"east.csv": SCHEDULE})
    visitor.type({"project.job": "17"})
    visitor.drop({"east.csv": SCHEDULE.replace("4000", "900").replace("lots", "900")})
    assert "3 columns pass" in visitor.status()
    assert visitor.shown("project.job") == "17"


def test_an_export_asks_for_its_combinations_and_for_what_it_lacks(visitor):
    visitor.drop({"tower.xlsx": etabs_workbook()})
    assert "ULS1 ULS2 SLS" in words(visitor.form)
    assert visitor.faults() == {"etabs.combinations": "Tick at least one."}
    visitor.type({"etabs.combinations": ["ULS1", "ULS2"]})
    assert visitor.status().startswith("INCOMPLETE")
    assert {"defaults.fy", "defaults.sway"} <= {each["field"] for each in visitor.verdict()["needed"]}
    given = {"fy": "420", "sway": "Braced", "sustained_ratio": "0,6", "fc": "30", "bars": "8T25", "cover": "40"}
    visitor.type({f"defaults.{key}": text for key, text in {**given, "ties": "T10 @ 200"}.items()})
    assert visitor.status().startswith("PASS")
    assert "leaves out: SLS" in words(visitor.verdict()["html"])
    assert visitor.saved()["etabs"] == {"file": "tower.xlsx", "combinations": ["ULS1", "ULS2"]}
