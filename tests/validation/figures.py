"""The figures in figures.toml, and colcheck's own for the same rows."""

import functools
import tomllib
from pathlib import Path

import colcheck

_HERE = Path(__file__).parent
_DATA = tomllib.loads((_HERE / "figures.toml").read_text("utf-8"))
FIGURES, MISPRINTS = _DATA["figure"], _DATA["misprint"]


@functools.cache
def _results(file, standard):
    return colcheck.check(_HERE / "projects" / file, standard).results


def ours(entry):
    file, standard, *names = entry["row"]
    [row] = [each for each in _results(file, standard) if [each.column, each.load, each.axis] == names]
    return row
