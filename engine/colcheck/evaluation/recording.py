"""Puts one or more runs of a project into an audit record."""

import datetime
import os
from collections.abc import Callable, Mapping, Sequence
from pathlib import PurePath
from typing import Any

import numpy as np

from colcheck import __version__
from colcheck.diagnostics import refusal
from colcheck.evaluation.figures import column_figures, column_sheet
from colcheck.evaluation.masks import spread
from colcheck.evaluation.results import column_results, row_results
from colcheck.evaluation.run import Run
from colcheck.evaluation.summary import summarise
from colcheck.evaluation.trail import read_trail
from colcheck.evaluation.values import DOUBTS, Sign, merged
from colcheck.inputs.project import Project
from colcheck.language.statements import text_hash
from colcheck.record.document import Cited, Record, StoredClause, StoredManifest, TitleBlock
from colcheck.rulebook.model import Citation

# Picks the rows of a run whose trails the record keeps.
Selection = Callable[[Run], Sequence[int]]


def all_rows(run: Run) -> list[int]:
    return list(range(len(run.table)))


def telling_rows(run: Run) -> list[int]:
    """Each column's governing load, and one more for each failure or doubt that this load does not show."""
    shown = np.zeros(len(run.table), dtype=np.bool_)
    shown[run.columns.governing_row] = True
    column = run.table.column_of_row
    for each, rows in merged(run.columns.row_marks, *(outcome.marks for outcome in run.outcomes)).items():
        if each.sign in (Sign.FAILED, *DOUBTS):
            concerned = spread(rows, len(shown))
            untold = np.flatnonzero(concerned & ~np.isin(column, column[concerned & shown]))
            shown[untold[np.unique(column[untold], return_index=True)[1]]] = True
    return [int(row) for row in np.flatnonzero(shown)]


def build_record(project: Project, runs: Sequence[Run], select: Selection = telling_rows) -> Record:
    created = _now()
    selected = [(run, list(select(run))) for run in runs]
    citations = {(each.clause.id, each.clause.version): each for run in runs for each in run.rulebook.citations}
    manifests = {
        each.id: (each, each.id in run.rulebook.own_manifests) for run in runs for each in run.rulebook.lineage
    }
    return Record(
        engine_version=__version__,
        created=created.isoformat(timespec="seconds"),
        title_block=_title_block(project, created.date()),
        inputs=_plain(project.document),
        standards=[summarise(run) for run in runs],
        results=[result for run in runs for result in row_results(run)],
        columns=[result for run in runs for result in column_results(run)],
        citations={run.rulebook.id: [cited(each) for each in run.rulebook.citations] for run in runs},
        manifests=[
            StoredManifest(id=manifest.id, own=own, hash=text_hash(manifest.file.text), text=manifest.file.text)
            for manifest, own in manifests.values()
        ],
        clauses=[
            StoredClause(id=clause_id, version=version, own=each.is_own, hash=each.clause.hash, text=each.clause.text)
            for (clause_id, version), each in citations.items()
        ],
        sheets=[column_sheet(column) for column in project.columns],
        figures=[
            column_figures(run, column, its_rows)
            for run, rows in selected
            for column, its_rows in _by_column(run, rows).items()
        ],
        trails=[read_trail(run, row) for run, rows in selected for row in rows],
    )


def _by_column(run: Run, rows: Sequence[int]) -> dict[int, list[int]]:
    grouped: dict[int, list[int]] = {}
    for row in rows:
        grouped.setdefault(int(run.table.column_of_row[row]), []).append(row)
    return grouped


def _now() -> datetime.datetime:
    """The present, or the moment that SOURCE_DATE_EPOCH fixes for output that must be reproducible."""
    if not (epoch := os.environ.get("SOURCE_DATE_EPOCH")):
        return datetime.datetime.now(datetime.UTC)
    try:
        return datetime.datetime.fromtimestamp(int(epoch), datetime.UTC)
    except (ValueError, OverflowError, OSError):
        raise refusal(f"SOURCE_DATE_EPOCH must be a whole number of seconds, but is '{epoch}'") from None


def _title_block(project: Project, today: datetime.date) -> TitleBlock:
    keys = project.keys
    return TitleBlock(
        **keys.model_dump(exclude={"standard", "paper", "date"}),
        file=PurePath(project.place(()).file).name,
        paper=keys.paper or ("Letter" if keys.units == "us" else "A4"),
        date=keys.date or today.isoformat(),
    )


def cited(citation: Citation) -> Cited:
    clause = citation.clause
    return Cited(
        id=citation.id,
        clause=clause.id,
        version=clause.version,
        document="" if citation.is_general else citation.document.keys.name,
        number=citation.number,
        title=clause.title,
        basis=clause.basis,
        own=citation.is_own,
    )


def _plain(value: Any) -> Any:
    """TOML has dates, and JSON has none."""
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_plain(item) for item in value]
    return value.isoformat() if isinstance(value, datetime.date) else value
