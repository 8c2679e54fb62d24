"""Puts one or more runs of a project into an audit record."""

import datetime
import functools
import os
from collections.abc import Mapping, Sequence
from pathlib import Path, PurePath
from typing import Any

import numpy as np

from colcheck import __version__
from colcheck.diagnostics import refusal
from colcheck.evaluation.figures import column_figures, column_sheet
from colcheck.evaluation.results import column_results, row_results
from colcheck.evaluation.run import Run
from colcheck.evaluation.selection import Selection
from colcheck.evaluation.summary import Summariser
from colcheck.evaluation.trail import read_trail
from colcheck.inputs.project import Project
from colcheck.language.statements import text_hash
from colcheck.record.document import Cited, Record, StoredClause, StoredManifest, TitleBlock
from colcheck.rulebook.model import Citation

MOST_RECORD_ROWS = 100_000

_ENGINE_PARTS = ("language", "rulebook", "inputs", "mechanics", "evaluation", "studies", "record")


def build_record(project: Project, runs: Sequence[Run], select: Selection) -> Record:
    """`runs` holds every piece of the project under every standard."""
    summarisers = {run.rulebook.id: Summariser() for run in runs}
    for run in runs:
        summarisers[run.rulebook.id].add(run)
    created = _now()
    selected = [(run, list(select(run))) for run in runs]
    citations = {(each.clause.id, each.clause.version): each for run in runs for each in run.rulebook.citations}
    manifests = {
        each.id: (each, each.id in run.rulebook.own_manifests) for run in runs for each in run.rulebook.lineage
    }
    return Record(
        engine_version=__version__,
        engine_hash=engine_hash(),
        created=created.isoformat(timespec="seconds"),
        title_block=_title_block(project, created.date()),
        inputs=_plain(project.document),
        tables=project.schedule.stored() if project.schedule else None,
        focus=project.focus,
        standards=[each.summary() for each in summarisers.values()],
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
        sheets=[
            column_sheet(run, column)
            for run in runs
            if run.rulebook is runs[0].rulebook
            for column in np.flatnonzero(run.is_shown).tolist()
        ],
        figures=[
            column_figures(run, column, its_rows)
            for run, rows in selected
            for column, its_rows in _by_column(run, rows).items()
        ],
        trails=[read_trail(run, row) for run, rows in selected for row in rows],
    )


@functools.cache
def engine_hash() -> str:
    """Tells one build from another even under one version number: only the same build words its trails the same."""
    package = Path(__file__).resolve().parents[1]
    sources = (path for part in _ENGINE_PARTS for path in sorted((package / part).rglob("*.py"), key=Path.as_posix))
    return text_hash("".join(path.read_text("utf-8") for path in sources))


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
