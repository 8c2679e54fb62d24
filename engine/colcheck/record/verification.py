"""What `verify` and `diff` found."""

from typing import Literal

from colcheck.record.base import Part, Verdict
from colcheck.record.document import Cited


class VerdictChange(Part):
    standard: str
    column: str
    load: str | None = None
    """Where the column keeps its verdict but one of its loads does not: that load."""
    before: Verdict
    after: Verdict
    clause: str | None
    """The clause that governs the worse of the two verdicts, or today's."""
    through: list[str] = []
    """The differing clauses whose values differ for this column."""


class Verification(Part):
    difference: str | None
    """The first value that the re-run does not reproduce; None if it reproduces them all."""
    engine_version: str
    """That wrote the record."""
    is_this_engine: bool
    """If not, values and rules were compared, and wording and drawings were not."""
    own_rulebooks: list[str]
    altered_clauses: list[str]
    """Whose text is that of no installed version."""
    superseded_clauses: list[str]
    """Whose text is that of an earlier installed version."""
    altered_manifests: list[str]
    verdict_changes: list[VerdictChange]
    """From the record's verdicts to those of the installed rulebooks."""
    not_tried_today: list[str]
    """Standards that cannot be run with the installed clauses."""

    @property
    def reproduces(self) -> bool:
        return self.difference is None

    @property
    def is_official(self) -> bool:
        """Whether every rule in the record is one that colcheck ships."""
        return not (self.own_rulebooks or self.altered_clauses or self.altered_manifests)


class ClausePair(Part):
    """A clause of one rulebook, and its counterpart in the other if it has one."""

    status: Literal["same", "changed", "removed", "added"]
    first: Cited | None
    second: Cited | None
    lines: list[str]
    """The rules that differ, marked - and +. Comments and examples are left out."""


class Difference(Part):
    first: str
    second: str
    own_rulebooks: list[str]
    clauses: list[ClausePair]
    verdict_changes: list[VerdictChange] | None
    """None where no project was given."""
