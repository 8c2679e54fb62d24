"""Finding the shipped data, reading text as people save it, and writing without loss."""

import codecs
import functools
import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from colcheck.diagnostics import Place, refusal

# UTF-32 comes first: its little-endian mark starts with that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


@functools.cache
def data_folder(name: str) -> Path:
    """The shipped folder `clauses`, `rulebook` or `reports`: inside the package, or at the top of a checkout."""
    package = Path(__file__).resolve().parent
    installed = package / "data" / name
    return installed if installed.is_dir() else package.parents[1] / name


@contextmanager
def reading(path: Path) -> Iterator[BinaryIO]:
    place = Place(str(path))
    try:
        if path.is_dir():
            raise refusal("this is a folder, not a file", place)
        with path.open("rb") as file:
            yield file
    except FileNotFoundError:
        raise refusal("there is no such file", place, "Check the name and the folder.") from None
    except (OSError, ValueError) as error:
        raise refusal(f"the file cannot be read: {getattr(error, 'strerror', error)}", place) from None


def file_size(path: Path) -> int:
    with reading(path) as file:
        return file.seek(0, os.SEEK_END)


def read_bytes(path: Path, most_bytes: int) -> bytes:
    with reading(path) as file:
        is_too_large = os.fstat(file.fileno()).st_size > most_bytes
        content = b"" if is_too_large else file.read(most_bytes + 1)
    if is_too_large or len(content) > most_bytes:
        raise refusal(f"the file is too large: the limit for its kind is {most_bytes // 1000:,} kB", Place(str(path)))
    return content


def read_text(path: Path, most_bytes: int) -> str:
    return decode(read_bytes(path, most_bytes), str(path))


def decode(content: bytes, file: str) -> str:
    """Text in UTF-8, UTF-16 or UTF-32, with its line endings made uniform."""
    encoding = unicode_encoding(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise refusal(
            f"this is not {encoding.upper()} text (byte {content[error.start]:#04x})",
            Place(file, line),
            "Save the file again with the encoding UTF-8.",
        ) from None
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def unicode_encoding(content: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows itself by the zero byte in its first, Latin, character.
    if len(content) >= 2 and content[:2].count(0) == 1:
        return "utf-16-be" if content[0] == 0 else "utf-16-le"
    return "utf-8"


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A temporary file that takes the place of `path` once the block has finished without error."""
    temporary = path.parent / f".colcheck-{secrets.token_hex(6)}.tmp"
    try:
        yield temporary
        with temporary.open("rb+") as file:
            os.fsync(file.fileno())
        temporary.replace(path)
    except OSError as error:
        hint = "Close it if it is open in another program." if path.parent.is_dir() else "Make its folder first."
        raise refusal(f"the file cannot be written: {error.strerror}", Place(str(path)), hint) from None
    finally:
        with suppress(OSError):
            temporary.unlink()


def write_file(path: Path, content: bytes | str) -> None:
    with replacing(path) as temporary:
        temporary.write_bytes(content.encode("utf-8") if isinstance(content, str) else content)
