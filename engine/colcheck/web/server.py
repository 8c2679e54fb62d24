"""Serves the page on the loopback address, and on no other."""

import errno
import logging
import signal
import socket
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import waitress

from colcheck.diagnostics import refusal
from colcheck.web.app import create_app
from colcheck.web.uploads import MOST_UPLOAD_BYTES

LOOPBACK = "127.0.0.1"

# Enough that a PDF in the making does not hold up the answers to typing.
_THREADS = 6


class Server:
    def __init__(self, listener: socket.socket, folder: Path) -> None:
        self.address = f"http://{LOOPBACK}:{listener.getsockname()[1]}/"
        # Quick typing queues a request or two, which is no cause for a warning.
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        self._server = waitress.create_server(
            create_app(folder),
            sockets=[listener],
            threads=_THREADS,
            ident="colcheck",
            # The page's own limit is lower, and is explained better.
            max_request_body_size=2 * MOST_UPLOAD_BYTES,
        )

    def run(self) -> None:
        """Returns when the process is interrupted, told to end, or loses its terminal."""
        for name in ("SIGTERM", "SIGHUP", "SIGBREAK"):
            if hasattr(signal, name):
                signal.signal(getattr(signal, name), signal.default_int_handler)
        self._server.run()


@contextmanager
def listening(port: int) -> Iterator[Server]:
    """Uploads and reports lie in a temporary folder, which goes when the block ends."""
    with (
        _bound(port) as listener,
        tempfile.TemporaryDirectory(prefix="colcheck-", ignore_cleanup_errors=True) as folder,
    ):
        yield Server(listener, Path(folder))


def _bound(port: int) -> socket.socket:
    # Bound here: on Windows, the options that waitress sets would let two servers share a port.
    try:
        return socket.create_server((LOOPBACK, port))
    except OSError as error:
        another = "give another port with --port, or --port 0 for any free one."
        if error.errno == errno.EADDRINUSE:
            hint = f"If colcheck is running already, open http://{LOOPBACK}:{port}/. Otherwise {another}"
            raise refusal(f"port {port} is taken by another program", hint=hint) from None
        raise refusal(f"port {port} cannot be used: {error.strerror}", hint=another.capitalize()) from None
