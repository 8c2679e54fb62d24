from dataclasses import dataclass

import pytest

from colcheck.cli import main


@dataclass
class Outcome:
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capsys, monkeypatch, tmp_path):
    """Runs the command line in an empty folder. A fault of colcheck's own raises, so that no test can overlook it."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLCHECK_DEBUG", "1")

    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(each) for each in arguments])
        return Outcome(stop.value.code, *capsys.readouterr())

    return run
