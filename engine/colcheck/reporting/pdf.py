"""The report as PDF/A-3b, with its audit record attached."""

import contextlib
import datetime
import gc
import io
from collections.abc import Iterator
from types import ModuleType

from colcheck.diagnostics import refusal
from colcheck.record.document import Record
from colcheck.record.storage import ATTACHMENT_NAME, record_json
from colcheck.reporting.html import render_html

_HOW_TO_GET_PANGO = (
    "On Debian or Ubuntu run 'sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0'; "
    "on other Linux systems install the package 'pango'. On macOS run 'brew install pango'. "
    "On Windows install MSYS2, run 'pacman -S mingw-w64-ucrt-x86_64-pango' in it, "
    r"and set WEASYPRINT_DLL_DIRECTORIES to C:\msys64\ucrt64\bin. "
    "An HTML report works without Pango: end the name with .html."
)


def render_pdf(record: Record) -> bytes:
    weasyprint = load_weasyprint()
    fetcher = weasyprint.URLFetcher(allowed_protocols={"data"})
    # Every date in the file is the record's, so that one record always gives the same bytes.
    created = datetime.datetime.fromisoformat(record.created)
    attachment = weasyprint.Attachment(
        file_obj=io.BytesIO(record_json(record)),
        name=ATTACHMENT_NAME,
        description="The inputs, rules and results of this calculation, for 'colcheck verify'",
        created=created,
        modified=created,
        relationship="Source",
        url_fetcher=fetcher,
    )
    document = weasyprint.HTML(string=render_html(record, record_is_attached=True), url_fetcher=fetcher)
    with _collector_paused():
        content: bytes = document.write_pdf(pdf_variant="pdf/a-3b", attachments=[attachment])
    return content


def load_weasyprint() -> ModuleType:
    try:
        # Without Pango, the import prints advice of its own where results go.
        with contextlib.redirect_stdout(io.StringIO()):
            import weasyprint
    except OSError:
        raise refusal("a PDF needs the library Pango, which cannot be loaded", hint=_HOW_TO_GET_PANGO) from None
    module: ModuleType = weasyprint
    return module


@contextlib.contextmanager
def _collector_paused() -> Iterator[None]:
    """Layout keeps nearly all that it allocates, and searching that for garbage would take a fifth of the time."""
    was_running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_running:
            gc.enable()
