"""Words and figures about results that the terminal and the reports share."""

from collections import Counter
from collections.abc import Mapping, Sequence

from colcheck.diagnostics import listing
from colcheck.record.base import VERDICTS
from colcheck.record.results import ColumnResult, Notice, Result, Summary
from colcheck.reporting import numbers
from colcheck.reporting.numbers import Display

HEADLINE_DIGITS = 3
MOST_NAMED_COLUMNS = 6

OF_THE_SECTION_ALONE = "(of the section alone: the verdict has another cause)"
OWN_RULEBOOK = "the user's own rulebook, not one that ships with colcheck"
NOTICE_HEADINGS = {
    "warning": "Warnings",
    "assumption": "Assumptions",
    "not checked": "Not checked",
    "unconfirmed": "Unconfirmed clauses that the result rests on",
    "note": "Notes",
}
LOAD_ORIGINS = {
    "factored": "The loads are factored as given, and the same under every standard.",
    "combined": "The loads are unfactored cases, which each standard combines by its own rules.",
    "mixed": "Some columns have factored loads, as given; others have cases, which each standard combines.",
}
CURVATURES = {
    "single": "single curvature",
    "double": "double curvature",
    "none": "no end moments",
    "transverse load": "transverse load",
}
_COUNTED = {
    "fail": ("fails", "fail"),
    "incomplete": ("is incomplete", "are incomplete"),
    "pass": ("passes", "pass"),
    "limit-only": ("is not checked for strength", "are not checked for strength"),
}


def governing(columns: Sequence[ColumnResult]) -> ColumnResult:
    return max(columns, key=severity)


def severity(column: ColumnResult) -> tuple[int, bool, float]:
    """By verdict; among equals by utilisation, a column with none counting as the worst."""
    return VERDICTS.index(column.verdict), column.utilisation is None, column.utilisation or 0


def tally(columns: Sequence[ColumnResult]) -> str:
    return tally_of(Counter[str](column.verdict for column in columns))


def tally_of(counts: Mapping[str, int]) -> str:
    """Such as "1 column fails and 2 pass"."""
    parts = [(counts[verdict], words) for verdict, words in _COUNTED.items() if counts.get(verdict)]
    return listing(
        f"{count:,}{'' if position else ' columns' if count > 1 else ' column'} {words[count > 1]}"
        for position, (count, words) in enumerate(parts)
    )


def checks_made(summary: Summary) -> str:
    left_out = [check for check in ("slenderness", "strength", "detailing") if check not in summary.checks]
    return f"{listing(summary.checks) or 'none'}{f' (not checked: {listing(left_out)})' * bool(left_out)}"


def standard_name(summary: Summary) -> str:
    return f"{summary.name} ({OWN_RULEBOOK})" if summary.own else summary.name


def another_engine(version: str) -> str:
    return (
        f"The record was written by another build of colcheck ({version}). Its values and rules were checked by a "
        "re-run; its wording, assumptions and plotted curves were not."
    )


def about(axis: str) -> str:
    return "about both axes" if axis == "xy" else f"about {axis}"


def concerned(notice: Notice) -> str:
    """The columns that a notice is about, or "" where it is about all."""
    return some_columns(notice.columns, notice.more) if notice.columns else ""


def some_columns(names: Sequence[str], unlisted: int = 0) -> str:
    unnamed = unlisted + len(names[MOST_NAMED_COLUMNS:])
    shown = [*names[:MOST_NAMED_COLUMNS], *[f"{unnamed:,} more"] * bool(unnamed)]
    return f"column{'s' * (len(names) > 1)} {listing(shown)}"


def headline_figures(result: Result, display: Display) -> dict[str, str]:
    """A row's values for a table, without units. Values that are compared with each other never look falsely equal."""

    def shown(value: float | None, unit: str = "", beside: float | None = None) -> str:
        if value is None:
            return ""
        value = display.convert(value, unit)
        digits = HEADLINE_DIGITS
        if beside is not None:
            digits = numbers.digits_to_tell_apart(value, display.convert(beside, unit), digits)
        return numbers.significant(value, digits)

    return {
        "P": shown(result.P, "N", result.axial_limit),
        "curvature": CURVATURES.get(result.curvature or "", ""),
        "k": shown(result.k),
        "slenderness": shown(result.slenderness, beside=result.slenderness_limit),
        "slenderness_limit": shown(result.slenderness_limit, beside=result.slenderness),
        "is_slender": "" if result.is_slender is None else "slender" if result.is_slender else "short",
        "stability_index": shown(result.stability_index),
        "sway_magnifier": shown(result.sway_magnifier),
        "critical_load": shown(result.critical_load, "N"),
        "magnifier": shown(result.magnifier),
        "first_order_moment": shown(result.first_order_moment, "N*mm"),
        "design_moment": shown(result.design_moment, "N*mm", result.moment_capacity),
        "moment_capacity": shown(result.moment_capacity, "N*mm", result.design_moment),
        "axial_limit": shown(result.axial_limit, "N", result.P),
        "utilisation": "" if result.utilisation is None else numbers.utilisation(result.utilisation),
    }


def margin(excess: float | None) -> str:
    """By how much a requirement is missed."""
    if excess is None:
        return ""
    if abs(excess) <= 1e-9:
        return "at the limit"
    return f"{numbers.significant(100 * abs(excess), 2)} % {'over' if excess > 0 else 'under'}"
