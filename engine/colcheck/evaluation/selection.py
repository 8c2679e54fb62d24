"""Chooses the rows whose trails a record keeps."""

from collections.abc import Callable, Collection, Sequence

import numpy as np

from colcheck.evaluation.masks import spread
from colcheck.evaluation.results import column_results
from colcheck.evaluation.run import Run
from colcheck.evaluation.values import DOUBTS, Sign, merged
from colcheck.inputs.table import Flags
from colcheck.record.base import MOST_COLUMNS_IN_FULL
from colcheck.record.columnar import Columnar
from colcheck.record.ranking import worst_first

Selection = Callable[[Run], list[int]]

# Each takes about ten pages.
TRAILS_OF_A_BUILDING = 5


def worst_columns(runs: Sequence[Run], most: int | None, *, all_loads: bool) -> Selection:
    """The rows of each standard's `most` worst columns. By default that is all of them, or a few of a building's."""
    chosen: dict[str, set[str]] = {}
    is_building = False
    for standard in dict.fromkeys(run.rulebook.id for run in runs):
        columns = Columnar.joined([column_results(run) for run in runs if run.rulebook.id == standard])
        is_building = len(columns) > MOST_COLUMNS_IN_FULL
        # A column whose governing row could not be read has no working to show.
        unread = {name for run in runs if run.rulebook.id == standard for name in _unread(run)}
        ranked = [
            name
            for name in columns.coded("column")[worst_first(columns)].tolist()
            if name not in unread or not is_building
        ]
        chosen[standard] = set(ranked[: TRAILS_OF_A_BUILDING if most is None and is_building else most])

    def select(run: Run) -> list[int]:
        table = run.table
        wanted = np.array([column in chosen[run.rulebook.id] for column in table.column_ids])[table.column_of_row]
        rows = wanted if all_loads else wanted & (_governing(run) if is_building else _telling(run))
        return [int(row) for row in np.flatnonzero(rows & ~table.is_untrusted)]

    return select


def named_rows(names: Collection[tuple[str, str, str]]) -> Selection:
    """The rows of these standards, columns and loads."""
    return lambda run: [row for row in range(len(run.table)) if (run.rulebook.id, *run.table.names(row)) in names]


def _unread(run: Run) -> list[str]:
    columns = np.flatnonzero(run.table.is_untrusted[run.columns.governing_row])
    return [run.table.column_ids[column] for column in columns.tolist()]


def _governing(run: Run) -> Flags:
    shown = np.zeros(len(run.table), dtype=np.bool_)
    shown[run.columns.governing_row] = True
    return shown


def _telling(run: Run) -> Flags:
    """Each column's governing load, and one more for each failure or doubt that this load does not show."""
    shown, column = _governing(run), run.table.column_of_row
    for each, rows in merged(run.columns.row_marks, *(outcome.marks for outcome in run.outcomes)).items():
        if each.sign in (Sign.FAILED, *DOUBTS):
            concerned = spread(rows, len(shown))
            untold = np.flatnonzero(concerned & ~np.isin(column, column[concerned & shown]))
            shown[untold[np.unique(column[untold], return_index=True)[1]]] = True
    return shown
