"""A building at a glance: by storey, by failed clause and by missing input, the worst first."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from colcheck.record.base import VERDICTS
from colcheck.record.columnar import Coded, Columnar, Indices
from colcheck.record.ranking import verdict_ranks, worst_first
from colcheck.record.results import ColumnResult

MOST_WORST_COLUMNS = 10


@dataclass(frozen=True)
class Group:
    """The columns that share a storey, a failed clause or a missing input. `counts` is by verdict."""

    name: str | None
    counts: dict[str, int]
    worst: ColumnResult
    greatest_utilisation: float | None

    @property
    def size(self) -> int:
        return sum(self.counts.values())


@dataclass(frozen=True)
class Survey:
    whole: Group
    storeys: list[Group]
    clauses: list[Group]
    missing: list[Group]
    worst: list[ColumnResult]


def survey(columns: Columnar[ColumnResult]) -> Survey:
    """Of the columns under one standard."""
    columns = columns.take(worst_first(columns))
    ranks, utilisation = verdict_ranks(columns), columns.numbers("utilisation")

    def group(name: str | None, members: Indices) -> Group:
        counts = dict(zip(VERDICTS, np.bincount(ranks[members], minlength=len(VERDICTS)).tolist(), strict=True))
        known = utilisation[members][~np.isnan(utilisation[members])]
        return Group(
            name,
            dict(counts.items()),
            next(iter(columns.take(members[:1]))),
            float(known.max()) if len(known) else None,
        )

    def groups(field: str) -> list[Group]:
        found = sorted(_members(columns.coded(field)), key=lambda entry: entry[1][0])
        return [group(name, members) for name, members in found]

    everything = np.arange(len(columns))
    worst = list(columns.take(everything[:MOST_WORST_COLUMNS]))
    return Survey(group(None, everything), groups("storey"), groups("failed"), groups("missing"), worst)


def _members(field: Coded) -> Iterator[tuple[str | None, Indices]]:
    """The positions that hold each value, in order. An entry that is a list holds each of its items."""
    order = np.argsort(field.codes, kind="stable")
    codes, starts = np.unique(field.codes[order], return_index=True)
    found: dict[str | None, list[Indices]] = {}
    for code, positions in zip(codes.tolist(), np.split(order, starts[1:]), strict=True):
        choice = field.choices[code]
        for name in choice if isinstance(choice, list) else [choice]:
            found.setdefault(name, []).append(positions)
    return ((name, np.sort(np.concatenate(pieces))) for name, pieces in found.items())
