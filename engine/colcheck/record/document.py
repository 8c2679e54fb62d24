"""The record as a whole."""

from typing import Any, Literal

from colcheck.record.base import Part
from colcheck.record.comparisons import Comparison
from colcheck.record.figures import ColumnSheet, Figures
from colcheck.record.nonlinear import NonlinearComparison
from colcheck.record.results import ColumnResult, NoticeKind, Result, Summary
from colcheck.record.trails import Trail

FORMAT = 1


class TitleBlock(Part):
    name: str
    file: str
    """The project file's name, without its folder."""
    units: Literal["si", "us"]
    paper: Literal["A4", "Letter"]
    job: str
    client: str
    prepared_by: str
    checked_by: str
    date: str
    revision: str


class StoredManifest(Part):
    id: str
    own: bool
    hash: str
    text: str


class StoredClause(Part):
    id: str
    version: int
    own: bool
    hash: str
    """SHA-256 of the text in UTF-8, with line feeds for line endings."""
    text: str


class StoredTables(Part):
    """The project's tables as they were read, joined into one, in N and mm. None is an empty cell."""

    cells: dict[str, list[float | str | None]]
    """By key, an entry for each row."""
    sources: list[str | None]
    """The file or sheet of each row."""
    rows: list[int | None]
    """Its number there."""
    problems: dict[int, str]
    """Why a row cannot be checked, by its position."""
    storeys: list[dict[str, Any]]
    """As `[[storey]]` tables."""
    notices: list[tuple[NoticeKind, str]]


class Cited(Part):
    """A clause as one standard cites it."""

    id: str
    """As in `failed`."""
    clause: str
    """The id of its file."""
    version: int
    document: str
    number: str
    title: str
    basis: Literal["secondary", "unconfirmed"]
    own: bool


class Record(Part):
    """A calculation by colcheck: its inputs, the full text of its rules, and its results."""

    colcheck_record: Literal[1] = 1
    """The version of this format."""
    engine_version: str
    engine_hash: str
    """SHA-256 of the source of the engine that made it."""
    created: str
    """In UTC, as ISO 8601."""
    title_block: TitleBlock
    inputs: dict[str, Any]
    """The project file, as parsed."""
    tables: StoredTables | None = None
    focus: str | None = None
    """The one column that was asked for, if not all were."""
    standards: list[Summary]
    results: list[Result]
    columns: list[ColumnResult]
    citations: dict[str, list[Cited]]
    """By standard."""
    manifests: list[StoredManifest]
    clauses: list[StoredClause]
    sheets: list[ColumnSheet]
    figures: list[Figures]
    trails: list[Trail]
    comparisons: list[Comparison] = []
    nonlinear: NonlinearComparison | None = None
    abridged: bool = False
    """A report prints once what the trails share, and only names the clauses that no headline figure rests on."""
