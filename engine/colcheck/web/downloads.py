"""The files that the page hands out. They are written by the same calls as on the command line."""

import io
import tempfile
import threading
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from pydantic import BaseModel

from colcheck.api.reports import report
from colcheck.diagnostics import ColcheckError, refusal
from colcheck.reporting.pdf import load_weasyprint
from colcheck.web.drafts import Editor

# One at a time, since a long PDF can take a gigabyte.
_WRITING_A_REPORT = threading.Lock()


class Wanted(BaseModel):
    """A comparison is of one column. The rest are of the whole project, unless `column` names one."""

    what: Literal["project", "calculation", "comparison", "results"]
    format: Literal["toml", "pdf", "html", "csv", "xlsx"]
    standards: list[str] = []
    column: str | None = None
    nonlinear: bool = False


@dataclass(frozen=True)
class Download:
    name: str
    content: bytes


class NoPangoError(Exception):
    """Its message says how to get Pango."""


def download(editor: Editor, wanted: Wanted, folder: Path) -> Download:
    if wanted.what == "project":
        return Download(f"{editor.stem}.toml", editor.settled().text.encode("utf-8"))
    if wanted.format == "pdf":
        _require_pango()
    if wanted.what == "comparison" and len(wanted.standards) < 2:
        raise refusal("a comparison needs two standards or more")
    is_of_one = wanted.what == "comparison" or wanted.column is not None
    opened = editor.open_column(wanted.standards, wanted.column) if is_of_one else editor.open(wanted.standards)
    name = f"{editor.stem}-{wanted.what}.{wanted.format}"
    if wanted.what == "results":
        opened.calculation().write(content := io.BytesIO(), wanted.format)
        return Download(name, content.getvalue())
    source = opened.comparison(nonlinear=wanted.nonlinear) if wanted.what == "comparison" else opened.calculation()
    with _WRITING_A_REPORT, tempfile.TemporaryDirectory(dir=folder) as scratch:
        report(source, path := Path(scratch) / f"report.{wanted.format}")
        return Download(name, path.read_bytes())


def _require_pango() -> None:
    try:
        load_weasyprint()
    except ColcheckError as error:
        # The last sentence is about the command line; the page offers the HTML with a button.
        raise NoPangoError(error.diagnostics[0].hint.partition(" An HTML report")[0]) from None
