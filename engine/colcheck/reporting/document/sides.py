"""The standards' answers for one column about one axis, with those that agree put together."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from colcheck.diagnostics import listing
from colcheck.record.comparisons import Comparison
from colcheck.record.document import Record
from colcheck.record.nonlinear import StandardAnalysis
from colcheck.record.results import Result
from colcheck.reporting import nonlinear_words as words
from colcheck.reporting import phrases
from colcheck.reporting.comparing import alike, analysis_notes, joint_name
from colcheck.reporting.numbers import Display
from colcheck.reporting.typeset.quantities import figure

HOW_TO_READ = (
    "Each bar runs to a standard's limit. Where the column's mark lies beyond the bar, that standard calls it slender. "
    "Standards differ in the radius of gyration r, and may in the length factor k, "
    "so each row shows the column as that standard measures it."
)


@dataclass(frozen=True)
class Side:
    """One standard under its governing load, or several that say the same."""

    name: str
    row: Result
    analysis: StandardAnalysis | None

    @property
    def cells(self) -> dict[str, str]:
        figures = phrases.headline_figures(self.row, Display("si"))
        cells = {"limit": figures["slenderness_limit"], "class": figures["is_slender"]}
        if self.analysis and self.row.slenderness_limit is not None:
            cells |= {str(measure): said for measure, said in words.let_through(self.analysis).items()}
            cells["intent"] = words.intent(self.analysis.intent)
        return cells

    @property
    def exceeded(self) -> str | None:
        """The measure by which the limit lets through more than it intends, if it does."""
        analysis = self.analysis
        return analysis.intent.measure if analysis and analysis.intent and analysis.exceeds_intent else None

    @property
    def has_answer(self) -> bool:
        return self.row.slenderness_limit is not None or self.row.is_slender is not None

    @property
    def without_limit(self) -> str:
        return "no limit: always slender" if self.row.is_slender else "no limit applies"


@dataclass(frozen=True)
class Camp:
    """Standards whose limits read the same inputs. `also` and `ignores` set them against the lead standard."""

    name: str
    limits: str
    says: str
    heeds: Sequence[str]
    also: Sequence[str]
    ignores: Sequence[str]
    has_lead: bool


class Sides:
    def __init__(self, record: Record, comparison: Comparison) -> None:
        self.comparison, self._nonlinear = comparison, record.nonlinear
        self.names = {summary.id: summary.name for summary in record.standards}
        where = comparison.column, comparison.axis
        loads = {each.standard: each.load for each in record.columns if each.column == comparison.column}
        analysed = record.nonlinear.results if record.nonlinear else []
        self.analyses = {each.standard: each for each in analysed if (each.column, each.axis) == where}
        self.each = [
            Side(self.names[row.standard], row, self.analyses.get(row.standard))
            for row in record.results
            if (row.column, row.axis) == where and row.load == loads[row.standard]
        ]
        self._answering = [side for side in self.each if side.has_answer]

    @property
    def loads_differ(self) -> bool:
        return len({side.row.load for side in self._answering}) > 1

    @property
    def title(self) -> str:
        return f"Column {self.comparison.column}, {phrases.about(self.comparison.axis)}"

    @property
    def finding(self) -> str:
        """Such as "18 standards call it slender and 3 short. Their limits run from 12 to 26.1."."""
        counts = Counter(side.cells["class"] for side in self.each)
        unknown = counts.pop("", 0)
        if not counts:
            return "no standard can say whether it is short or slender."
        (call, count), *others = counts.most_common()
        subject = f"{'all ' * (count == len(self.each))}{count} standards call" if count > 1 else "1 standard calls"
        calls = [f"{subject} it {call}", *(f"{count} {call}" for call, count in others)]
        limits = _span(self.each)
        said = listing([*calls, *[f"{unknown} cannot say"] * bool(unknown)])
        ending = f" The limits run from {limits}." if " to " in limits else f" The limit is {limits}." * bool(limits)
        return f"{said}.{ending}"

    def charted(self) -> list[Side]:
        """From the strictest limit to the most lenient."""
        groups = alike(self._answering, lambda side: (round(side.row.slenderness or 0, 1), *side.cells.values()))
        merged = [replace(group[0], name=joint_name(side.name for side in group)) for group in groups]
        return sorted(merged, key=_strictness)

    def chart_notes(self) -> list[str]:
        silent = joint_name(side.name for side in self.each if not side.has_answer)
        is_unmarked = any(side.row.slenderness is None for side in self._answering)
        return [
            *["Each standard is under its own governing load, and these differ."] * self.loads_differ,
            *["A row with no mark lacks an input that the slenderness needs."] * is_unmarked,
            *[f"No limit can be worked out by {silent}."] * bool(silent),
        ]

    def camps(self) -> list[Camp]:
        """The lead standard's first. Standards that heed the same but disagree on the class are kept apart."""
        heeded, lead = self.comparison.heeded, self.comparison.lead
        known = [side for side in self._answering if side.row.standard in heeded]
        camps = []
        for group in alike(
            known, lambda side: (side.cells["class"], not side.cells["limit"], *heeded[side.row.standard])
        ):
            heeds = heeded[group[0].row.standard]
            camps.append(
                Camp(
                    name=joint_name(side.name for side in group),
                    limits=_span(group),
                    says=group[0].cells["class"],
                    heeds=heeds,
                    also=[each for each in heeds if each not in heeded[lead]],
                    ignores=[each for each in heeded[lead] if each not in heeds],
                    has_lead=any(side.row.standard == lead for side in group),
                )
            )
        return sorted(camps, key=lambda camp: (not camp.has_lead, len(camp.heeds)))

    def topics(self) -> list[str]:
        """Every input that some limit heeds, the most heeded first."""
        return [topic for topic, _ in Counter(each for camp in self.camps() for each in camp.heeds).most_common()]

    def moments(self, display: Display) -> list[tuple[str, tuple[str, ...]]]:
        """For the standards that have a design moment: k, and the first-order, design and analysed moments."""

        def cells(each: StandardAnalysis) -> tuple[str, ...]:
            first_order = each.model.first_order_moment if each.model else None
            *given, analysed = (
                "" if moment is None else figure(moment, "N*mm", display, phrases.HEADLINE_DIGITS)
                for moment in (first_order, each.design_moment, each.analysed_moment)
            )
            k = figure(each.model.k, "", display, phrases.HEADLINE_DIGITS) if each.model else ""
            return k, *given, analysed or words.BRIEFLY[each.moment_status]

        groups = alike((each for each in self.analyses.values() if each.design_moment is not None), cells)
        return [(joint_name(self.names[each.standard] for each in group), cells(group[0])) for group in groups]

    def analysis_notes(self, *, of_moments: bool = False) -> list[str]:
        if self._nonlinear is None:
            return []
        charted = {side.row.standard for side in self._answering}
        rows = [
            each
            for key, each in self.analyses.items()
            if (each.design_moment is not None if of_moments else key in charted)
        ]
        return analysis_notes(rows, self._nonlinear.reference, lambda ids: joint_name(self.names[each] for each in ids))


def sides_of(record: Record) -> dict[tuple[str, str], Sides]:
    """By column and axis."""
    return {(each.column, each.axis): Sides(record, each) for each in record.comparisons}


def _strictness(side: Side) -> float:
    row = side.row
    if row.slenderness_limit is None:
        return -math.inf if row.is_slender else math.inf
    return row.slenderness_limit


def _span(sides: Iterable[Side]) -> str:
    limits = [side.cells["limit"] for side in sorted(sides, key=_strictness) if side.cells["limit"]]
    return " to ".join(dict.fromkeys(limits[:1] + limits[-1:]))
