"""Results as plain text: the verdict and the governing clause first."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from colcheck.record.results import ColumnResult, Notice, Result, Summary
from colcheck.reporting import numbers, phrases
from colcheck.reporting.layout import paragraph, table
from colcheck.reporting.numbers import Display


def check_text(
    summary: Summary,
    columns: Sequence[ColumnResult],
    results: Sequence[Result],
    shortfalls: Mapping[tuple[str, str], str],
    units: str,
) -> str:
    display = Display(units)
    lines = verdict_lines(summary, phrases.governing(columns), Counter[str](column.verdict for column in columns))
    by_column = _grouped(results)
    for column in columns:
        lines += ["", *paragraph(f"Column {column.column}: {column.verdict.upper()}")]
        for reason in column.reasons:
            lines += [*paragraph(reason, 2, "- "), *paragraph(shortfalls.get((column.column, reason), ""), 6)]
        rows = by_column[column.standard, column.column]
        cells = [[row.load, row.axis, *_figures(row, display).values(), row.verdict] for row in rows]
        lines += table(["load", "axis", *_figures(rows[0], display), "verdict"], cells)
    if summary.loads != "factored":
        lines += ["", *paragraph(f"Unfactored cases were combined by the rules of {summary.name}.")]
    return "\n".join([*lines, *closing_lines(summary)])


def verdict_lines(summary: Summary, worst: ColumnResult, counts: Mapping[str, int]) -> list[str]:
    facts = [f"column {worst.column}, load {worst.load}, {phrases.about(worst.axis)}"]
    if worst.utilisation is not None:
        aside = f" {phrases.OF_THE_SECTION_ALONE}" * (worst.verdict != "pass" and worst.utilisation <= 1)
        facts.append(f"utilisation {numbers.utilisation(worst.utilisation)}{aside}")
    cause = (
        f"clause {worst.clause}"
        if worst.clause
        else f"missing {', '.join(worst.missing)}"
        if worst.missing
        else "".join(worst.reasons[:1]).rstrip(".")
    )
    return [
        *paragraph(f"{worst.verdict.upper()} under {phrases.standard_name(summary)}: {phrases.tally_of(counts)}."),
        *paragraph(f"Governing: {'; '.join(filter(None, [cause, *facts]))}."),
    ]


def compare_text(
    summaries: Sequence[Summary], columns: Sequence[ColumnResult], results: Sequence[Result], units: str
) -> str:
    display, by_column = Display(units), _grouped(results)
    by_id = {summary.id: summary for summary in summaries}
    lines = paragraph(phrases.LOAD_ORIGINS[summaries[0].loads])
    for column_id in dict.fromkeys(column.column for column in columns):
        verdicts = [column for column in columns if column.column == column_id]
        for axis in ("x", "y"):
            rows = [
                (column, row)
                for column in verdicts
                for row in by_column[column.standard, column_id]
                if (row.load, row.axis) == (column.load, axis)
            ]
            if rows:
                lines += ["", *paragraph(f"Column {column_id}, about {axis}, under each standard's governing load")]
                lines += _side_by_side(rows, by_id, display)
        lines += _reason_lines(verdicts)
    lines += [
        "",
        *paragraph("The verdict is the column's, over all its loads and checks. Limit-only says nothing of strength."),
    ]
    return "\n".join([*lines, *pooled_notice_lines(summaries)])


def closing_lines(summary: Summary) -> list[str]:
    chosen = [f"{option.name}={str(option.value).lower()}" for option in summary.options]
    return [*notice_lines(summary.notices), *(["", *paragraph(f"Options: {', '.join(chosen)}")] if chosen else [])]


def pooled_notice_lines(summaries: Sequence[Summary]) -> list[str]:
    own = [line for each in summaries if each.own for line in paragraph(f"{each.id} is {phrases.OWN_RULEBOOK}.")]
    return [*own, *notice_lines(_pooled(summaries))]


def notice_lines(notices: Sequence[Notice]) -> Iterator[str]:
    for kind, heading in phrases.NOTICE_HEADINGS.items():
        if of_kind := [notice for notice in notices if notice.kind == kind]:
            yield from ("", heading)
        for notice in of_kind:
            scope = "; ".join(filter(None, (notice.clause, phrases.concerned(notice))))
            yield from paragraph(f"{notice.text} ({scope})" if scope else notice.text, 2, "- ")


def _grouped(results: Sequence[Result]) -> dict[tuple[str, str], list[Result]]:
    grouped: dict[tuple[str, str], list[Result]] = {}
    for result in results:
        grouped.setdefault((result.standard, result.column), []).append(result)
    return grouped


def _figures(row: Result, display: Display) -> dict[str, str]:
    figures, force, moment = phrases.headline_figures(row, display), display.unit("N"), display.unit("N*mm")
    return {
        f">P [{force}]": figures["P"],
        "bending": figures["curvature"],
        ">k*lu/r": figures["slenderness"],
        ">limit": figures["slenderness_limit"],
        "class": figures["is_slender"],
        ">sway magn.": figures["sway_magnifier"],
        ">magnifier": figures["magnifier"],
        f">M [{moment}]": figures["design_moment"],
        ">capacity": figures["moment_capacity"],
        ">utilisation": figures["utilisation"],
    }


def _side_by_side(
    rows: Sequence[tuple[ColumnResult, Result]], by_id: Mapping[str, Summary], display: Display
) -> list[str]:
    cells = [{"load": row.load, **_figures(row, display)} for _, row in rows]
    # What all standards share is said once, above the table.
    shared = {key: cells[0][key] for key in list(cells[0])[:3] if all(each[key] == cells[0][key] for each in cells)}
    differing = [key for key in cells[0] if key not in shared]
    said = ", ".join(
        value if key == "bending" else f"{key.removeprefix('>')}: {value}" for key, value in shared.items() if value
    )
    body = [
        [
            f"{row.standard}{' (own)' * by_id[row.standard].own}",
            *(each[key] for key in differing),
            column.verdict,
            by_id[row.standard].criterion,
        ]
        for (column, row), each in zip(rows, cells, strict=True)
    ]
    return [*paragraph(said, 2), *table(["standard", *differing, "verdict", "limit set for"], body)]


def _reason_lines(columns: Sequence[ColumnResult]) -> Iterator[str]:
    standards: dict[str, list[str]] = {}
    for column in columns:
        for reason in column.reasons:
            standards.setdefault(reason, []).append(column.standard)
    for reason, ids in standards.items():
        yield from paragraph(
            reason if len(ids) == 1 and reason.startswith(ids[0]) else f"{reason} ({', '.join(ids)})", 2, "- "
        )


def _pooled(summaries: Sequence[Summary]) -> list[Notice]:
    """Each notice once, naming the standards that it comes from where it would otherwise stand under each."""
    sources: dict[tuple[str, str, str], tuple[Notice, list[str]]] = {}
    for summary in summaries:
        for notice in summary.notices:
            sources.setdefault((notice.kind, notice.text, phrases.concerned(notice)), (notice, []))[1].append(
                summary.id
            )
    return [
        notice.model_copy(update={"clause": ", ".join(dict.fromkeys(ids)) if len(set(ids)) < len(summaries) else None})
        for notice, ids in sources.values()
    ]
