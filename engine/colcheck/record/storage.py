"""Writes a record as JSON, and reads one back from JSON or from the PDF that carries it."""

import io
import json
import logging
from pathlib import Path

from pydantic import ValidationError

from colcheck.diagnostics import ColcheckError, Place, refusal
from colcheck.files import decode, read_bytes, write_file
from colcheck.record.document import FORMAT, Record

ATTACHMENT_NAME = "colcheck-record.json"
MOST_RECORD_BYTES = 500_000_000


def record_json(record: Record) -> bytes:
    return record.model_dump_json().encode("utf-8") + b"\n"


def write_record(record: Record, path: Path) -> None:
    write_file(path, record.model_dump_json(indent=1) + "\n")


def read_record(path: Path) -> Record:
    content = read_bytes(path, MOST_RECORD_BYTES)
    if b"%PDF-" in content[:1024] and not content.lstrip().startswith(b"{"):
        content = _attachment(content, path)
    if content[:20].lower().startswith(b"<!doctype html"):
        raise refusal("an HTML report holds no record", Place(str(path)), "Use the PDF, or 'check --record OUT.json'.")
    text = decode(content, str(path))
    try:
        document = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise _damaged(
            path, f"it is not whole JSON ({getattr(error, 'msg', 'too deep')})", getattr(error, "lineno", 0)
        ) from None
    version = document.get("colcheck_record") if isinstance(document, dict) else None
    if type(version) is not int:
        raise refusal(
            "this is not a colcheck record", Place(str(path)), "'colcheck check --record OUT.json' writes one."
        )
    if version > FORMAT:
        message = f"the record is in a newer format: this colcheck reads up to format {FORMAT}"
        raise refusal(message, Place(str(path)), "Upgrade colcheck.")
    try:
        return Record.model_validate_json(text, strict=True)
    except ValidationError as error:
        first = error.errors()[0]
        raise _damaged(path, f"{'.'.join(map(str, first['loc']))}: {first['msg']}") from None


def _attachment(content: bytes, path: Path) -> bytes:
    import pypdf

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        found = list(pypdf.PdfReader(io.BytesIO(content)).attachments.get(ATTACHMENT_NAME, ()))
    except Exception as error:  # a damaged PDF can raise nearly anything
        raise _damaged(path, f"the PDF cannot be read ({error})") from None
    if len(found) != 1:
        hint = "Printing or converting a report drops its attachment: use the file that colcheck wrote."
        raise refusal(
            f"this PDF has {'several colcheck records' if found else 'no colcheck record'} attached",
            Place(str(path)),
            hint,
        )
    return bytes(found[0])


def _damaged(path: Path, how: str, line: int = 0) -> ColcheckError:
    return refusal(f"the record is damaged: {how}", Place(str(path), line), "Get an intact copy of the file.")
