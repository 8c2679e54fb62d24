"""Writes a calculation as a report."""

from pathlib import Path

from colcheck.api.auditing import open_record
from colcheck.api.calculation import Calculation
from colcheck.api.opening import FilePath
from colcheck.diagnostics import Place, refusal
from colcheck.files import write_file

SUFFIXES = (".html", ".htm", ".pdf")


def report(
    source: Calculation | FilePath,
    output: FilePath,
    *,
    all_loads: bool = False,
    trails: int | None = None,
) -> None:
    """Writes a calculation, or a stored record, as one HTML file or as a PDF, by the ending of `output`."""
    path = report_path(output)
    record = (
        source.record(all_loads=all_loads, trails=trails)
        if isinstance(source, Calculation)
        else open_record(Path(source))
    )
    # Imported here: templates and the PDF writer would slow every other command.
    if path.suffix.lower() == ".pdf":
        from colcheck.reporting.pdf import render_pdf

        write_file(path, render_pdf(record))
    else:
        from colcheck.reporting.html import render_html

        write_file(path, render_html(record))


def report_path(output: FilePath) -> Path:
    path = Path(output)
    if path.suffix.lower() not in SUFFIXES:
        raise refusal("a report is written as HTML or PDF", Place(str(path)), "End the name with .html or .pdf.")
    return path
