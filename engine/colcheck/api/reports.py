"""Writes a calculation as a report."""

from pathlib import Path

from colcheck.api.auditing import open_record
from colcheck.api.calculation import Calculation
from colcheck.api.opening import FilePath
from colcheck.diagnostics import ColcheckError, Place, refusal
from colcheck.files import write_file
from colcheck.record.document import Record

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
    if isinstance(source, Calculation):
        write_file(path, _rendered(source.record(all_loads=all_loads, trails=trails), path))
        return
    record, found = open_record(Path(source))
    try:
        content = _rendered(record, path)
    except Exception as error:
        # The parts of an edited record need not fit together, in any number of ways.
        if found.reproduces or isinstance(error, ColcheckError):
            raise
        raise refusal(f"the record is damaged: {found.difference}", Place(str(source))) from None
    write_file(path, content)


def report_path(output: FilePath) -> Path:
    path = Path(output)
    if path.suffix.lower() not in SUFFIXES:
        raise refusal("a report is written as HTML or PDF", Place(str(path)), "End the name with .html or .pdf.")
    return path


def _rendered(record: Record, path: Path) -> bytes | str:
    # Imported here: templates and the PDF writer would slow every other command.
    if path.suffix.lower() == ".pdf":
        from colcheck.reporting.pdf import render_pdf

        return render_pdf(record)
    from colcheck.reporting.html import render_html

    return render_html(record)
