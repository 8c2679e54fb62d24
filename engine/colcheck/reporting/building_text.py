"""The summary of a building as plain text."""

from collections.abc import Iterator, Sequence

from colcheck.record.results import ColumnResult, Summary
from colcheck.reporting import numbers, phrases
from colcheck.reporting.building import Group, Survey
from colcheck.reporting.layout import paragraph, table
from colcheck.reporting.terminal import closing_lines, pooled_notice_lines, verdict_lines

MOST_GROUPS = 60

_COUNTED = ("fail", "incomplete", "pass", "limit-only")


def building_text(summary: Summary, found: Survey) -> str:
    lines = verdict_lines(summary, found.whole.worst, found.whole.counts)
    if any(group.name for group in found.storeys):
        headers = ["storey", *(f">{verdict}" for verdict in _COUNTED), ">most used", "worst column"]
        rows = [
            [each.name or "(none)", *_counts(each), _ratio(each.greatest_utilisation), each.worst.column]
            for each in found.storeys
        ]
        lines += _section("By storey, worst first", headers, rows)
    for heading, what, groups in (
        ("By failed clause", "clause", found.clauses),
        ("Missing inputs", "input", found.missing),
    ):
        rows = [[each.name or "", str(each.size), each.worst.column] for each in groups]
        lines += _section(heading, [what, ">columns", "worst column"], rows)
    headers = ["column", "storey", "verdict", ">utilisation", "load", "axis", "governing clause"]
    lines += _section("Worst columns", headers, [_column_cells(column) for column in found.worst])
    lines += [
        line
        for each in found.worst
        if each.verdict == "incomplete"
        for line in paragraph(f"{each.column}: {each.reasons[0]}", 2, "- ")
    ]
    lines += ["", "'colcheck explain FILE --column ID' shows a column's trail; '-o results.xlsx' writes every row."]
    return "\n".join([*lines, *closing_lines(summary)])


def buildings_text(summaries: Sequence[Summary], surveys: Sequence[Survey]) -> str:
    """One building under several standards."""
    headers = ["standard", *(f">{verdict}" for verdict in _COUNTED), ">most used", "worst column", "governing clause"]
    rows = (
        [
            f"{summary.id}{' (own)' * summary.own}",
            *_counts(whole),
            _ratio(whole.greatest_utilisation),
            whole.worst.column,
            whole.worst.clause or "",
        ]
        for summary, whole in zip(summaries, (each.whole for each in surveys), strict=True)
    )
    lines = [*paragraph(phrases.LOAD_ORIGINS[summaries[0].loads]), "", "Columns by verdict", *table(headers, rows)]
    return "\n".join([*lines, "", "Add --column ID to see one column side by side.", *pooled_notice_lines(summaries)])


def _section(heading: str, headers: Sequence[str], rows: Sequence[Sequence[str]]) -> Iterator[str]:
    if rows:
        yield from ("", heading, *table(headers, rows[:MOST_GROUPS]))
    if len(rows) > MOST_GROUPS:
        yield f"  and {len(rows) - MOST_GROUPS} more"


def _counts(group: Group) -> list[str]:
    return [str(group.counts[verdict] or "") for verdict in _COUNTED]


def _ratio(utilisation: float | None) -> str:
    return "" if utilisation is None else numbers.utilisation(utilisation)


def _column_cells(column: ColumnResult) -> list[str]:
    return [
        column.column,
        column.storey or "",
        column.verdict,
        _ratio(column.utilisation),
        column.load,
        column.axis,
        column.clause or "",
    ]
