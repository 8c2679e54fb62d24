"""Checks many versions of one column in a single evaluation, each in its own copy of the storey."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from colcheck.evaluation.masks import spread
from colcheck.evaluation.results import column_results
from colcheck.evaluation.run import Run, run
from colcheck.evaluation.values import Sign
from colcheck.inputs.project import Column, Project
from colcheck.inputs.reader import ALL_CHECKS
from colcheck.record.results import ColumnResult
from colcheck.rulebook.model import Rulebook


@dataclass(frozen=True)
class Trials:
    """`project` has factored loads only. `mates` are the storey's other columns, where they bear on this one."""

    project: Project
    rulebook: Rulebook
    mates: Sequence[Column] = ()

    def check(self, versions: Sequence[Column]) -> list[ColumnResult]:
        """Stiffness and limits depend on the bars, so each version is checked whole."""
        return list(column_results(self._run(versions, self.mates, ALL_CHECKS)))[: len(versions)]

    def detailing_failures(self, versions: Sequence[Column]) -> list[int]:
        """How many detailing requirements each version fails. No section is solved, so this is quick."""
        if not versions:
            return []
        marks = self._run(versions, (), ("detailing",)).columns.marks
        failures = [spread(columns, len(versions)) for each, columns in marks.items() if each.sign is Sign.FAILED]
        return [int(count) for count in sum(failures, np.zeros(len(versions), dtype=np.intp))]

    def _run(self, versions: Sequence[Column], mates: Sequence[Column], checks: tuple[str, ...]) -> Run:
        def moved(column: Column, number: int, **changes: object) -> Column:
            storey = None if column.keys.storey is None else str(number)
            return replace(column, keys=column.keys.model_copy(update={"storey": storey, **changes}))

        numbers = range(len(versions))
        columns = [moved(version, number) for number, version in enumerate(versions)]
        # Mates count in the storey's sums; with no axes, they are not checked themselves.
        columns += [moved(mate, number, axes=[]) for number in numbers for mate in mates]
        storey = self.project.storeys.get(versions[0].keys.storey or "")
        storeys = {str(number): storey for number in numbers if storey}
        trial = replace(self.project, columns=tuple(columns), storeys=storeys, checks=checks)
        # The utilisation decides; the capacity would only double the section solves.
        return run(trial, self.rulebook, unwanted=("moment_capacity",))
