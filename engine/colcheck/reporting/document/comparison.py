"""All that the templates of a comparison call."""

from collections.abc import Sequence

from colcheck.record.results import Result
from colcheck.reporting import nonlinear_words
from colcheck.reporting.comparing import alike, joint_name
from colcheck.reporting.document.abridging import Abridger
from colcheck.reporting.document.checks import Check
from colcheck.reporting.document.sides import HOW_TO_READ, sides_of
from colcheck.reporting.document.tables import Table
from colcheck.reporting.drawings.limits import draw_limits
from colcheck.reporting.drawings.sweeps import draw_sweep
from colcheck.reporting.sweeps import sweep_notes

__all__ = [
    "HOW_TO_READ",
    "Abridger",
    "draw_limits",
    "draw_sweep",
    "joint_rows",
    "nonlinear_words",
    "sides_of",
    "sweep_notes",
]


def joint_rows(checks: Sequence[Check], rows: Sequence[Result], table: Table) -> list[tuple[str, Check, list[str]]]:
    """Standards whose rows would read the same share one: their names, the first of them, and the cells."""
    by_standard = {check.standard.id: check for check in checks}
    lines = [(by_standard[row.standard], cells) for row, cells in zip(rows, table.rows, strict=True)]
    groups = alike(lines, lambda line: (line[0].result.load, line[0].result.verdict, line[0].standard.own, *line[1]))
    return [(joint_name(check.standard.name for check, _ in group), *group[0]) for group in groups]
