"""A project checked by one or more standards."""

import functools
from collections.abc import Callable, Iterator, Sequence
from os import PathLike
from pathlib import Path
from typing import BinaryIO

import numpy as np

from colcheck.api.opening import FilePath, focused_on
from colcheck.diagnostics import Place, listing, refusal, suggestion
from colcheck.evaluation.figures import column_diagrams
from colcheck.evaluation.recording import MOST_RECORD_ROWS, build_record, cited
from colcheck.evaluation.results import column_results, row_results
from colcheck.evaluation.run import ROWS_IN_A_PIECE, Run, runs
from colcheck.evaluation.selection import worst_columns
from colcheck.evaluation.summary import Summariser
from colcheck.evaluation.trail import read_trail
from colcheck.files import replacing
from colcheck.inputs.project import Project
from colcheck.record.base import MOST_COLUMNS_IN_FULL, VERDICTS, Verdict
from colcheck.record.columnar import Columnar
from colcheck.record.document import Record
from colcheck.record.figures import Diagram
from colcheck.record.ranking import verdict_ranks
from colcheck.record.results import ColumnResult, Result, Summary
from colcheck.reporting import building_text, terminal
from colcheck.reporting.building import survey
from colcheck.reporting.export import Piece, Pieces
from colcheck.reporting.numbers import Display
from colcheck.reporting.trail_text import shortfalls, trails_text
from colcheck.rulebook.model import Rulebook

# Told the rows that are done and the rows that there are, after each piece of a long run.
Progress = Callable[[int, int], None]

DATA_FORMATS = ("csv", "json", "xlsx")


class Calculation:
    """Made by `check` and `compare`. Values are in N, mm and MPa. A large table is worked through on first use."""

    def __init__(self, project: Project, rulebooks: Sequence[Rulebook], progress: Progress | None = None) -> None:
        self._project, self._rulebooks, self._progress = project, rulebooks, progress
        self._rows = len(project.schedule or ()) * len(rulebooks)
        self._kept: list[Run] | None = None
        self._digest: dict[str, tuple[Summary, Columnar[ColumnResult]]] = {}
        if self._rows <= ROWS_IN_A_PIECE or project.focus:
            self._kept = list(self._runs())

    @property
    def verdict(self) -> Verdict:
        """The worst of any column under any standard: fail, then incomplete, then pass, then limit-only."""
        return VERDICTS[max(int(verdict_ranks(columns).max()) for _, columns in self._digested())]

    @functools.cached_property
    def results(self) -> list[Result]:
        """One for each standard, column, load and axis."""
        return [result for piece in self._pieces() for result in piece.results]

    @functools.cached_property
    def columns(self) -> list[ColumnResult]:
        """One for each standard and column, with detailing and storey checks."""
        return [column for _, columns in self._digested() for column in columns]

    @property
    def standards(self) -> list[Summary]:
        """For each standard: the options, the assumptions, and what was not checked."""
        return [summary for summary, _ in self._digested()]

    @property
    def files(self) -> tuple[Path, ...]:
        """The files that were read: the project file and its tables."""
        return self._project.files

    def text(self) -> str:
        """What the terminal shows: the verdict and the governing clause first, or the standards side by side."""
        summaries, units = self.standards, self._project.keys.units
        if len(self._digested()[0][1]) > MOST_COLUMNS_IN_FULL:
            surveys = [survey(columns) for _, columns in self._digested()]
            if len(summaries) == 1:
                return building_text.building_text(summaries[0], surveys[0])
            return building_text.buildings_text(summaries, surveys)
        if len(summaries) == 1:
            return terminal.check_text(summaries[0], self.columns, self.results, self._shortfalls(), units)
        return terminal.compare_text(summaries, self.columns, self.results, units)

    def trail(self, load: str | None = None) -> str:
        """Every step of every load, or of the one named, as text."""
        known: dict[str, None] = {}
        texts = []
        for run in self._runs():
            known |= dict.fromkeys(run.table.load_names)
            shown = np.flatnonzero(run.is_shown[run.table.column_of_row]).tolist()
            rows = [row for row in shown if load in (None, run.table.names(row)[1])]
            trails = [read_trail(run, row) for row in rows if row not in run.table.doubts]
            texts.append(trails_text(trails, list(map(cited, run.rulebook.citations)), self._project.keys.units))
        if load is not None and load not in known:
            raise refusal(
                f"there is no load '{load}'", hint=suggestion(load, known, f"The loads are {listing(known)}.")
            )
        return "\n".join(filter(None, texts))

    def only(self, column: str) -> "Calculation":
        """The same calculation for one column. The others of its storey still count in the storey's sums."""
        return Calculation(focused_on(self._project, column), self._rulebooks)

    def diagrams(self) -> list[Diagram]:
        """The P-M diagram of each column about each axis, with its named points."""
        return [
            each
            for run in self._runs()
            for column in np.flatnonzero(run.is_shown).tolist()
            for each in column_diagrams(run, column)
        ]

    def record(self, *, all_loads: bool = False, trails: int | None = None) -> Record:
        """The audit record, with trails for the worst `trails` columns: by default all, or in a building five."""
        if self._rows > MOST_RECORD_ROWS:
            message = f"a record or a report holds at most {MOST_RECORD_ROWS:,} rows, and this has {self._rows:,}"
            raise refusal(
                message, self._project.place(()), "Write the results with 'check -o', or report storey by storey."
            )
        self._kept = every = list(self._runs())
        return build_record(self._project, every, worst_columns(every, trails, all_loads=all_loads))

    def write(self, output: FilePath | BinaryIO, data_format: str | None = None) -> None:
        """Writes every result as `csv`, `json` or `xlsx`, by default as the file's name ends: whole or not at all."""
        if not isinstance(output, str | PathLike):
            self._export(output, data_format or "csv")
            return
        path = Path(output)
        with replacing(path) as temporary, temporary.open("wb") as file:
            self._export(file, data_format or path.suffix.lower().removeprefix("."), Place(str(path)))

    def _shortfalls(self) -> dict[tuple[str, str], str]:
        if self.verdict != "fail":
            return {}
        every = list(self._runs())
        select = worst_columns(every, None, all_loads=False)
        trails = [read_trail(run, row) for run in every for row in select(run)]
        return shortfalls(trails, list(map(cited, self._rulebooks[0].citations)), self._project.keys.units)

    def _export(self, output: BinaryIO, data_format: str, place: Place | None = None) -> None:
        # Each writer is imported when it is used, since their libraries are slow to load.
        if data_format == "json":
            from colcheck.reporting.export.to_json import write_json

            write_json(self._pieces(), output)
        elif data_format == "csv":
            from colcheck.reporting.export.to_csv import write_csv

            write_csv(self._pieces(), output)
        elif data_format == "xlsx":
            from colcheck.reporting.export.to_xlsx import write_xlsx

            write_xlsx(self._pieces(), output, Display(self._project.keys.units))
        else:
            raise refusal(
                f"results are written as {listing(DATA_FORMATS, 'or')}", place, "End the name with one of those."
            )

    def _runs(self) -> Iterator[Run]:
        if self._kept is not None:
            yield from self._kept
            return
        done = 0
        for run in (run for rulebook in self._rulebooks for run in runs(self._project, rulebook)):
            yield run
            if self._progress and self._rows > ROWS_IN_A_PIECE:
                self._progress(done := done + len(run.table), self._rows)

    def _pieces(self, *, with_rows: bool = True) -> Pieces:
        """Works through the project, and keeps on the way what is needed of each column."""
        summarisers: dict[str, Summariser] = {}
        columns: dict[str, list[Columnar[ColumnResult]]] = {}
        for run in self._runs():
            summariser = summarisers.setdefault(run.rulebook.id, Summariser())
            summariser.add(run)
            columns.setdefault(run.rulebook.id, []).append(found := column_results(run))
            if with_rows:
                yield Piece(row_results(run), found, summariser.summary())
        self._digest = {each: (summarisers[each].summary(), Columnar.joined(columns[each])) for each in columns}

    def _digested(self) -> list[tuple[Summary, Columnar[ColumnResult]]]:
        if not self._digest:
            list(self._pieces(with_rows=False))
        return list(self._digest.values())
