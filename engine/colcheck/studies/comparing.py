"""What a comparison adds to the standards' own results: why they differ, and what the mechanics say."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from colcheck.evaluation.results import column_results
from colcheck.evaluation.run import Run
from colcheck.evaluation.trail import read_trail
from colcheck.inputs.project import Project
from colcheck.record.base import MOST_COLUMNS_IN_FULL
from colcheck.record.columnar import Columnar
from colcheck.record.comparisons import Comparison, Sweep
from colcheck.record.document import Record
from colcheck.record.nonlinear import NonlinearComparison, Reference
from colcheck.record.ranking import worst_first
from colcheck.record.results import ColumnResult
from colcheck.studies.heeding import heeded_inputs
from colcheck.studies.losses import analyse_standards
from colcheck.studies.ranges import Range
from colcheck.studies.rows import Row, governing_rows
from colcheck.studies.sweeping import MOST_ROWS, sweep_row
from colcheck.studies.variables import VARIABLES
from colcheck.studies.versions import storey_rows

_SWEEP_STEPS = 30
# A sweep over the axial load runs to the standard's cap on it, or else to a multiple of the column's own.
_BEYOND_OWN_LOAD, _WITHOUT_A_CAP = 1.2, 2.0


@dataclass(frozen=True)
class Study:
    """`runs` hold the `columns` under every standard. `lead` is the standard that the others are set against."""

    runs: Sequence[Run]
    lead: str
    columns: Sequence[str]
    columns_left_out: int

    @classmethod
    def of(cls, runs: Sequence[Run]) -> "Study":
        lead = lead_standard(runs[0].project, [run.rulebook.id for run in runs])
        results = Columnar.joined([column_results(run) for run in runs if run.rulebook.id == lead])
        return cls(runs, lead, *studied_columns(results))

    def nonlinear(self, reference: Reference) -> NonlinearComparison:
        results = analyse_standards(self.runs, self.columns, reference)
        return NonlinearComparison(reference=reference, results=results, columns_left_out=self.columns_left_out)

    def added_to(self, record: Record, reference: Reference | None) -> Record:
        comparisons = [each for column in self.columns for each in self._comparisons(column, reference)]
        nonlinear = self.nonlinear(reference) if reference else None
        return record.model_copy(update={"comparisons": comparisons, "nonlinear": nonlinear})

    def _comparisons(self, column: str, reference: Reference | None) -> Iterator[Comparison]:
        seen = {run.rulebook.id: (run, rows) for run in self.runs if (rows := governing_rows(run, column))}
        trails = {key: read_trail(run, rows[0].position) for key, (run, rows) in seen.items() if not rows[0].doubt}
        if not trails:
            return
        lead = self.lead if self.lead in trails else next(iter(trails))
        run, rows = seen[lead]
        for row in rows:
            yield Comparison(
                column=column,
                axis=row.axis,
                lead=lead,
                heeded={standard: heeded_inputs(trail, row.axis) for standard, trail in trails.items()},
                sweep=self._over_axial_load(run, row, reference),
            )

    def _over_axial_load(self, run: Run, row: Row, reference: Reference | None) -> Sweep | None:
        if (P := row.number("P")) is None or P <= 0 or len(storey_rows(row)) * _SWEEP_STEPS > MOST_ROWS:
            return None
        greatest = max(row.number("axial_limit") or _WITHOUT_A_CAP * P, _BEYOND_OWN_LOAD * P)
        loads = np.linspace(min(greatest / _SWEEP_STEPS, P), greatest, _SWEEP_STEPS).tolist()
        rulebooks = list(dict.fromkeys(each.rulebook for each in self.runs))
        return sweep_row(run, row, [Range(VARIABLES["P"], loads)], rulebooks, reference=reference)


def lead_standard(project: Project, standards: Sequence[str]) -> str:
    """The project's own, if it is among them."""
    own = (project.keys.standard or "").lower()
    return next((each for each in standards if each.lower() == own), standards[0])


def studied_columns(results: Columnar[ColumnResult]) -> tuple[list[str], int]:
    """All of them or, in a building, the worst; and how many that leaves out."""
    columns = results.coded("column")[np.sort(worst_first(results)[:MOST_COLUMNS_IN_FULL])].tolist()
    return columns, len(results) - len(columns)


def restudied(stored: Record, fresh: Record, reruns: Sequence[Run]) -> Record:
    """`fresh` with the studies that `stored` has, worked out again from the reference inside it."""
    if not (stored.comparisons or stored.nonlinear):
        return fresh
    return Study.of(reruns).added_to(fresh, stored.nonlinear.reference if stored.nonlinear else None)
