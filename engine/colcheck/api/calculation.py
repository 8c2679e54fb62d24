"""`check` and `compare`, and the calculation that they return."""

import functools
from collections.abc import Iterable, Sequence

from colcheck.api.opening import FilePath, Source, library_of, open_project
from colcheck.diagnostics import refusal, suggestion
from colcheck.evaluation import recording
from colcheck.evaluation.figures import column_diagrams
from colcheck.evaluation.results import column_results, row_results
from colcheck.evaluation.run import Run, run
from colcheck.evaluation.summary import summarise
from colcheck.inputs.project import Project
from colcheck.record.base import VERDICTS, Verdict
from colcheck.record.document import Record
from colcheck.record.figures import Diagram
from colcheck.record.results import ColumnResult, Result, Summary


class Calculation:
    """A project checked by one or more standards. Made by `check` and `compare`; values are in N, mm and MPa."""

    def __init__(self, project: Project, runs: Sequence[Run]) -> None:
        self._project, self._runs = project, runs

    @property
    def verdict(self) -> Verdict:
        """The worst of any column under any standard: fail, then incomplete, then pass, then limit-only."""
        return VERDICTS[max(int(each.columns.verdicts.max()) for each in self._runs)]

    @functools.cached_property
    def results(self) -> list[Result]:
        """One for each standard, column, load and axis."""
        return [result for each in self._runs for result in row_results(each)]

    @functools.cached_property
    def columns(self) -> list[ColumnResult]:
        """One for each standard and column, with detailing and storey checks."""
        return [result for each in self._runs for result in column_results(each)]

    @functools.cached_property
    def standards(self) -> list[Summary]:
        """For each standard: the options, the assumptions, and what was not checked."""
        return [summarise(each) for each in self._runs]

    @property
    def name(self) -> str:
        return self._project.keys.name

    @property
    def units(self) -> str:
        """The units that the project asks to be shown in: `si` or `us`."""
        return self._project.keys.units

    def diagrams(self, column: str | None = None) -> list[Diagram]:
        """The P-M diagrams of one column, or of all, with their named points."""
        return [
            diagram
            for each in self._runs
            for index in self._columns(column)
            for diagram in column_diagrams(each, index)
        ]

    def record(self, *, all_loads: bool = False) -> Record:
        """The audit record. It has the trail of each column's governing load, and of any that fails otherwise."""
        return recording.build_record(
            self._project, self._runs, recording.all_rows if all_loads else recording.telling_rows
        )

    def _columns(self, column: str | None) -> Iterable[int]:
        ids = [each.id for each in self._project.columns]
        if column is None:
            return range(len(ids))
        if column not in ids:
            raise refusal(f"there is no column '{column}'", self._project.place(()), suggestion(column, ids))
        return [ids.index(column)]


def check(project: Source, standard: str | None = None, *, rulebook: FilePath | None = None) -> Calculation:
    """Checks a project by one standard: the one named here, or else the project's own."""
    return _calculate(project, [] if standard is None else [standard], rulebook)


def compare(project: Source, standards: Iterable[str] = (), *, rulebook: FilePath | None = None) -> Calculation:
    """Checks a project by several standards, by default all of them."""
    named = [standards] if isinstance(standards, str) else list(standards)
    return _calculate(project, named or library_of(rulebook).standard_ids(), rulebook)


def _calculate(source: Source, standards: Sequence[str], folder: FilePath | None) -> Calculation:
    project, rulebooks = open_project(source, library_of(folder), standards)
    return Calculation(project, [run(project, rulebook) for rulebook in rulebooks])
