"""One column under one standard, with everything that the record holds about it, which may be its results alone."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from colcheck.record.document import Cited
from colcheck.record.figures import ColumnSheet, Effects, Figures
from colcheck.record.results import ColumnResult, Result, Summary
from colcheck.record.trails import Trail


class Citations:
    """The clauses of one standard."""

    def __init__(self, cited: Sequence[Cited]) -> None:
        self.by_file: Mapping[str, Cited] = {each.clause: each for each in cited}
        self._by_id = {each.id: each for each in reversed(cited)}

    def name(self, clause_id: str) -> str:
        """How an engineer would cite the clause: by number, or by its id where it has none."""
        cited = self._by_id.get(clause_id)
        return f"{cited.document}, {cited.number}" if cited and cited.document and cited.number else clause_id

    def title(self, clause_id: str) -> str:
        cited = self._by_id.get(clause_id)
        return clause_id if cited is None else f"{self.name(clause_id)}: {cited.title}" if cited.number else cited.title

    def brief(self, clause_id: str) -> str:
        """For a schedule: the number alone, or else the title."""
        cited = self._by_id.get(clause_id)
        return clause_id if cited is None else cited.number or cited.title

    def explain(self, reason: str) -> str:
        """A reason as a sentence, with the id that may lead it put as a number or else a title."""
        clause_id, _, rest = reason.partition(": ")
        if cited := self._by_id.get(clause_id):
            reason = f"{self.name(clause_id) if cited.number else cited.title}: {rest}"
        return reason if reason.endswith(".") else f"{reason}."


@dataclass(frozen=True)
class Check:
    anchor: str
    standard: Summary
    citations: Citations
    sheet: ColumnSheet | None
    result: ColumnResult
    rows: Sequence[Result]
    figures: Figures | None
    trails: Mapping[str, Trail]
    """By anchor."""

    @property
    def governing_rows(self) -> list[Result]:
        """The governing load, about each axis."""
        return [row for row in self.rows if row.load == self.result.load]

    @property
    def governing_row(self) -> Result | None:
        return next((row for row in self.governing_rows if row.axis == self.result.axis), None)

    @property
    def loads(self) -> list[Effects]:
        return self.figures.loads if self.figures else []

    @property
    def governing_load(self) -> Effects | None:
        return next((load for load in self.loads if load.name == self.result.load), None)

    @property
    def governing_clause(self) -> tuple[Cited, str] | None:
        """The clause and its anchor. Several files may share a number: this is the one that gave the verdict."""
        candidates = [
            (
                (
                    clause.verdict == self.result.verdict,
                    trail.load == self.result.load,
                    stage.about == self.result.axis,
                ),
                (cited, clause_anchor(anchor, stage.about, clause.clause)),
            )
            for anchor, trail in self.trails.items()
            for stage in trail.stages
            for clause in stage.clauses
            if (cited := self.citations.by_file[clause.clause]).id == self.result.clause and clause.applies is not False
        ]
        return max(candidates, key=lambda candidate: candidate[0])[1] if candidates else None

    @property
    def cause(self) -> str:
        """What decides the verdict, in a few words."""
        result = self.result
        if result.clause:
            return self.citations.brief(result.clause)
        return f"missing {', '.join(result.missing)}" if result.missing else "a row cannot be checked"

    @property
    def reasons(self) -> list[str]:
        return [self.citations.explain(reason) for reason in self.result.reasons]


def clause_anchor(trail_anchor: str, about: str, clause_file: str) -> str:
    return f"{trail_anchor}-{about}-{clause_file.replace('/', '--')}"
