"""The PDF: its pages, its attachment and its bytes."""

import builtins
import io
import os
import subprocess
import sys
from pathlib import Path

import pypdf
import pytest

import colcheck
from colcheck.diagnostics import ColcheckError
from colcheck.record.storage import read_record, write_record
from colcheck.reporting import pdf
from colcheck.reporting.html import render_html
from tests.reporting.test_html_samples import braced, record_of

NAME = "Iğdır şube, Tromsø på Ærø"


@pytest.fixture(scope="module")
def weasyprint():
    try:
        return pdf.load_weasyprint()
    except ColcheckError:
        pytest.skip("Pango is not installed, so no PDF can be written")


@pytest.fixture(scope="module")
def record():
    """Of few pages, since each takes a while."""
    project = braced()
    project["project"]["name"] = NAME
    short = colcheck.check(project, "mc90").record()
    return short.model_copy(update={"standards": [short.standards[0].model_copy(update={"own": True})]})


@pytest.fixture(scope="module")
def content(weasyprint, record):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SOURCE_DATE_EPOCH", "1700000000")
        return pdf.render_pdf(record)


@pytest.fixture(scope="module")
def reader(content):
    return pypdf.PdfReader(io.BytesIO(content))


def test_it_is_pdf_a_3b_with_the_record_attached(content, reader, record, tmp_path):
    (tmp_path / "report.pdf").write_bytes(content)
    assert read_record(tmp_path / "report.pdf") == record
    metadata = reader.root_object["/Metadata"].get_data()
    assert b'pdfaid:part="3"' in metadata
    assert b'pdfaid:conformance="B"' in metadata


def test_every_page_has_its_header_its_number_and_the_mark_of_own_rules(reader):
    for number, page in enumerate(reader.pages, 1):
        text = page.extract_text()
        assert NAME in text
        assert f"page {number} of {len(reader.pages)}" in text
        assert "NOT SHIPPED WITH COLCHECK" in text
        assert (page.mediabox.width, page.mediabox.height) == (612, 792)


def test_the_contents_give_the_pages_that_the_bookmarks_lead_to(reader):
    chapters = {each.title: reader.get_destination_page_number(each) + 1 for each in reader.outline if "/Title" in each}
    assert list(chapters) == ["Summary", "Contents", "Column C1", "The audit record"]
    contents = "".join(reader.pages[1].extract_text().replace(".", "").split())
    assert f"ColumnC1{chapters['Column C1']}" in contents
    assert f"Theauditrecord{chapters['The audit record']}" in contents


def test_only_the_shipped_fonts_are_used(reader):
    fonts = {font.get_object()["/BaseFont"] for page in reader.pages for font in page["/Resources"]["/Font"].values()}
    assert fonts
    assert all("+Report-" in name for name in fonts)


def test_another_process_in_another_folder_writes_the_same_bytes(content, record, tmp_path):
    write_record(record, tmp_path / "record.json")
    script = (
        "from pathlib import Path; from colcheck.record.storage import read_record;"
        "from colcheck.reporting.pdf import render_pdf;"
        "Path('again.pdf').write_bytes(render_pdf(read_record(Path('record.json'))))"
    )
    settings = {"SOURCE_DATE_EPOCH": "1700000000", "TZ": "Asia/Tokyo", "PYTHONHASHSEED": "7"}
    settings["PYTHONPATH"] = str(Path(colcheck.__file__).parents[1])
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=os.environ | settings, check=True)
    assert (tmp_path / "again.pdf").read_bytes() == content


def test_no_text_crosses_a_margin_whatever_the_names(weasyprint):
    long = record_of("pass").model_dump_json()
    for name in ("C1", "U", "Braced frame"):
        long = long.replace(f'"{name}"', f'"{"W" * 199}{name[0]}"')
    record = record_of("pass").model_validate_json(long)
    for page in weasyprint.HTML(string=render_html(record)).render().pages:
        box = page._page_box
        right, bottom = box.content_box_x() + box.width, box.content_box_y() + box.height
        for text in (each for each in box.children[0].descendants() if getattr(each, "text", "").strip()):
            assert text.position_x + text.width <= right + 1, text.text
            assert text.position_y + text.height / 2 <= bottom, text.text


def test_the_writer_does_not_read_local_files(weasyprint, record, monkeypatch, tmp_path):
    (tmp_path / "local.css").write_text("@page { size: 100pt 100pt }", encoding="utf-8")
    page = f'<link rel="stylesheet" href="{(tmp_path / "local.css").as_uri()}"><p>text'
    monkeypatch.setattr(pdf, "render_html", lambda *_, **__: page)
    assert pypdf.PdfReader(io.BytesIO(pdf.render_pdf(record))).pages[0].mediabox.width > 500


def test_without_pango_it_says_how_to_get_it_and_prints_nothing(record, monkeypatch, capsys):
    real_import = builtins.__import__

    def without_pango(name, *arguments, **keywords):
        if name == "weasyprint":
            print("WeasyPrint could not import some external libraries")
            raise OSError("cannot load library 'libpango-1.0-0'")
        return real_import(name, *arguments, **keywords)

    monkeypatch.setattr(builtins, "__import__", without_pango)
    with pytest.raises(ColcheckError, match=r"(?s)Pango.*Linux.*macOS.*Windows.*HTML report works"):
        pdf.render_pdf(record)
    assert render_html(record).startswith("<!DOCTYPE html>")
    assert capsys.readouterr().out == ""
