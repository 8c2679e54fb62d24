"""The tables that were dropped on the page, kept under names that owe nothing to their own."""

import secrets
import shutil
import threading
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from colcheck.api.attachments import Attachment, Export, find_export

MOST_UPLOAD_BYTES = 50_000_000
MOST_UPLOADS = 20
TOO_LARGE = (
    f"The page takes up to {MOST_UPLOAD_BYTES // 10**6} MB at a time. "
    "Split the table, say by storey, or check it with 'colcheck check' in a terminal."
)


@dataclass(frozen=True)
class Upload:
    attachment: Attachment
    export: Export | None


class Uploads:
    """Beyond `MOST_UPLOADS`, the one that has gone unused longest is deleted."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder.resolve()
        self._kept: dict[str, Upload] = {}
        self._lock = threading.Lock()

    def keep(self, name: str, suffix: str, content: IO[bytes]) -> str:
        """Returns the token by which a draft refers to the table. `suffix` is one of colcheck's own."""
        token = secrets.token_hex(16)
        attachment = Attachment(name, self._folder / f"{token}{suffix}")
        try:
            with attachment.path.open("wb") as file:
                shutil.copyfileobj(content, file)
            upload = Upload(attachment, find_export(attachment))
        except BaseException:
            _delete(attachment)
            raise
        with self._lock:
            self._kept[token] = upload
            while len(self._kept) > MOST_UPLOADS:
                _delete(self._kept.pop(next(iter(self._kept))).attachment)
        return token

    def find(self, tokens: Mapping[str, str]) -> list[Upload]:
        """Those that are still kept."""
        with self._lock:
            found = {token: self._kept.pop(token) for token in tokens.values() if token in self._kept}
            self._kept |= found
        return list(found.values())


def _delete(attachment: Attachment) -> None:
    # Windows refuses while the file is being read. It then goes with the folder.
    with suppress(OSError):
        attachment.path.unlink()
