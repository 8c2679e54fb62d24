import os
import shutil
import subprocess
import sys

import pytest

from colcheck.web.app import create_app
from tests.samples import ROOT
from tests.web.visitor import Visitor

BROWSERS = ("chromium", "chromium-browser", "google-chrome")
QUIET = (
    *("--disable-gpu", "--disable-quic", "--no-first-run"),
    *("--disable-background-networking", "--disable-component-update", "--disable-sync"),
)


@pytest.fixture
def folder(tmp_path):
    (made := tmp_path / "server").mkdir()
    return made


@pytest.fixture
def client(folder):
    app = create_app(folder)
    app.testing = True
    return app.test_client()


@pytest.fixture
def visitor(client):
    return Visitor(client)


@pytest.fixture(scope="module")
def start_server(tmp_path_factory):
    """Starts `colcheck serve` on a free port. Gives the process, its address and the folder for its temporary files."""
    started = []

    def start():
        temporary = tmp_path_factory.mktemp("temporary")
        settings = {"PYTHONPATH": str(ROOT / "engine"), "TMPDIR": str(temporary), "TEMP": str(temporary)}
        command = [sys.executable, "-m", "colcheck", "serve", "--port", "0", "--no-browser"]
        started.append(
            process := subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=os.environ | settings)
        )
        return process, process.stdout.readline().split()[-1], temporary

    yield start
    for process in started:
        process.terminate()
        process.communicate()


@pytest.fixture(scope="module")
def browser():
    playwright = pytest.importorskip("playwright.sync_api", reason="Playwright, which drives the browser, is missing")
    if not (path := next(filter(None, map(shutil.which, BROWSERS)), None)):
        pytest.skip(f"no browser to try the page in: none of {', '.join(BROWSERS)} is on PATH")
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    with playwright.sync_playwright() as driver:
        try:
            launched = driver.chromium.launch(executable_path=path, args=QUIET, chromium_sandbox=not is_root)
        except playwright.Error as error:
            pytest.skip(f"{path} does not start: {error.message.splitlines()[0]}")
        yield launched
        launched.close()
