"""The record as a report is laid out: by column and by standard."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass
from typing import TypeVar

from colcheck.record.base import MOST_COLUMNS_IN_FULL
from colcheck.record.columnar import Columnar
from colcheck.record.document import Record
from colcheck.record.results import ColumnResult, Notice
from colcheck.reporting import phrases
from colcheck.reporting.building import Survey, survey
from colcheck.reporting.comparing import joint_name
from colcheck.reporting.document.checks import Check, Citations
from colcheck.reporting.numbers import Display

_MOST_REASONS = 25

Item = TypeVar("Item")
Key = TypeVar("Key", bound=Hashable)


@dataclass(frozen=True)
class Remark:
    """A notice or a reason, with where it comes from and what it concerns."""

    text: str
    scope: str


class Outline:
    def __init__(self, record: Record) -> None:
        self.record, self.display = record, Display(record.title_block.units)
        self._citations = {standard: Citations(cited) for standard, cited in record.citations.items()}
        self.checks = list(self._checks())
        self.by_column = _grouped(self.checks, lambda check: check.result.column)
        self.by_standard = _grouped(self.checks, lambda check: check.result.standard)

    @property
    def is_comparison(self) -> bool:
        return len(self.record.standards) > 1 or bool(self.record.comparisons)

    @property
    def is_building(self) -> bool:
        return len(self.by_column) > MOST_COLUMNS_IN_FULL

    @property
    def survey(self) -> Survey:
        return survey(Columnar.of(ColumnResult, self.record.columns))

    @property
    def has_own_rules(self) -> bool:
        record = self.record
        return any(each.own for each in record.standards) or any(each.own for each in record.clauses)

    @property
    def governing(self) -> Check:
        worst = phrases.governing(self.record.columns)
        return next(check for check in self.checks if check.result is worst)

    def worst(self, count: int) -> list[Check]:
        """The checks that are nearest to governing, in the order of the project."""
        chosen = {check.anchor for check in self._by_severity()[:count]}
        return [check for check in self.checks if check.anchor in chosen]

    def _by_severity(self) -> list[Check]:
        return sorted(self.checks, key=lambda check: phrases.severity(check.result), reverse=True)

    def reasons(self) -> list[Remark]:
        """Why columns fail or are incomplete: each reason once, with every column that it holds for."""
        stated = ((reason, check) for check in self._by_severity() for reason in check.reasons)
        alike = _grouped(stated, lambda each: (each[0], each[1].standard.name))
        standards: dict[tuple[str, tuple[str, ...]], list[str]] = defaultdict(list)
        for (reason, standard), sources in alike.items():
            standards[reason, tuple(check.result.column for _, check in sources)].append(standard)
        remarks = []
        for (reason, columns), names in standards.items():
            scope = "C" + phrases.some_columns(columns)[1:]
            remarks.append(Remark(reason, f"{scope} under {joint_name(names)}" if self.is_comparison else scope))
        if (more := len(remarks) - _MOST_REASONS) > 0:
            return [*remarks[:_MOST_REASONS], Remark(f"{more} more reasons are in the audit record.", "Other columns")]
        return remarks

    def remarks(self, kind: str) -> list[Remark]:
        """Every notice of one kind. What several standards say alike is said once."""
        said = (
            (summary.id, notice)
            for summary in self.record.standards
            for notice in summary.notices
            if notice.kind == kind
        )
        alike = _grouped(said, lambda each: (each[1].text, phrases.concerned(each[1])))
        return [
            Remark(_with_quotes(text), "; ".join(filter(None, [self._origin(sources), columns])))
            for (text, columns), sources in alike.items()
        ]

    def _origin(self, sources: list[tuple[str, Notice]]) -> str:
        if not self.is_comparison:
            cited = (self._citations[standard].name(notice.clause) for standard, notice in sources if notice.clause)
            return "; ".join(dict.fromkeys(cited))
        standards = {standard for standard, _ in sources}
        names = [summary.name for summary in self.record.standards if summary.id in standards]
        return ", ".join(names) if len(names) < len(self.record.standards) else "every standard"

    def _checks(self) -> Iterator[Check]:
        record = self.record
        standards = {summary.id: summary for summary in record.standards}
        sheets = {sheet.column: sheet for sheet in record.sheets}
        figures = {(each.standard, each.column): each for each in record.figures}
        rows = _grouped(record.results, lambda row: (row.standard, row.column))
        trails = _grouped(record.trails, lambda trail: (trail.standard, trail.column))
        for number, result in enumerate(record.columns, 1):
            key = result.standard, result.column
            yield Check(
                anchor=f"c{number}",
                standard=standards[result.standard],
                citations=self._citations[result.standard],
                sheet=sheets.get(result.column),
                result=result,
                rows=rows.get(key, []),
                figures=figures.get(key),
                trails={f"c{number}t{place}": trail for place, trail in enumerate(trails.get(key, []), 1)},
            )


def _with_quotes(text: str) -> str:
    """Backticks mark a key in a terminal, and look like a slip in print."""
    return re.sub(r"`(\w+)`", r"“\1”", text)


def _grouped(items: Iterable[Item], key: Callable[[Item], Key]) -> dict[Key, list[Item]]:
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return dict(groups)
