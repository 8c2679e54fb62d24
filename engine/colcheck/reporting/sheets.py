"""What stands on the sheet of a plot or a chart: its title, its drawing, and all that its reader must know."""

from collections.abc import Iterator

from colcheck.record.comparisons import Sweep
from colcheck.record.document import Record
from colcheck.reporting import nonlinear_words as words
from colcheck.reporting.document.sides import HOW_TO_READ, sides_of
from colcheck.reporting.drawings.limits import draw_limits
from colcheck.reporting.drawings.panels import Panel, heading, prose
from colcheck.reporting.drawings.sweeps import draw_sweep
from colcheck.reporting.numbers import Display
from colcheck.reporting.sweeps import sweep_notes, sweep_title


def sweep_sheet(sweep: Sweep, units: str) -> Iterator[Panel]:
    yield heading(sweep_title(sweep))
    yield draw_sweep(sweep, Display(units))
    yield prose(" ".join(sweep_notes(sweep)))
    if sweep.nonlinear:
        yield prose(words.assumptions(sweep.nonlinear.reference))


def limits_sheet(record: Record) -> Iterator[Panel]:
    for sides in sides_of(record).values():
        yield heading(f"{sides.title}: {sides.finding}")
        if charted := sides.charted():
            yield draw_limits(charted)
        if notes := [*sides.chart_notes(), *sides.analysis_notes()]:
            yield prose(" ".join(notes))
    yield prose(f"{HOW_TO_READ} {words.AT_THE_LIMIT}" if record.nonlinear else HOW_TO_READ)
    if record.nonlinear:
        yield prose(words.assumptions(record.nonlinear.reference))
