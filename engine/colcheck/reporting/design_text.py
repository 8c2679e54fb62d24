"""The outcome of `design` as plain text."""

from collections.abc import Sequence

from colcheck.record.designs import ColumnDesign
from colcheck.record.results import Summary
from colcheck.reporting import numbers, phrases
from colcheck.reporting.layout import paragraph, table
from colcheck.reporting.terminal import notice_lines

_HEADERS = [
    "column",
    "bars",
    ">on b",
    ">on h",
    "new ties",
    ">steel",
    ">required",
    "by",
    ">utilisation",
    "load",
    "verdict",
]


def design_text(columns: Sequence[ColumnDesign], verdict: str, name: str, own: bool, summary: Summary | None) -> str:
    passing = sum(column.verdict == "pass" for column in columns)
    name = f"{name} ({phrases.OWN_RULEBOOK})" if own else name
    lines = paragraph(f"{verdict.upper()} under {name}: columns with bars that pass: {passing} of {len(columns)}.")
    lines += ["", *table(_HEADERS, map(_cells, columns))]
    for column in (column for column in columns if column.verdict != "pass"):
        nearest = f" With {column.bars}, which comes nearest:" if column.bars else ""
        lines += ["", *paragraph(f"No arrangement passes for column {column.column}.{nearest}")]
        lines += [line for reason in column.reasons for line in paragraph(reason, 2, "- ")]
    return "\n".join([*lines, *notice_lines(summary.notices if summary else [])])


def _cells(column: ColumnDesign) -> list[str]:
    steel, required = (
        "" if ratio is None else f"{100 * ratio:.2f} %" for ratio in (column.steel_ratio, column.required_ratio)
    )
    layout = (str(each or "") for each in (column.bars, column.bars_b, column.bars_h, column.ties))
    utilisation = "" if column.utilisation is None else numbers.utilisation(column.utilisation)
    return [
        column.column,
        *layout,
        steel,
        required,
        column.required_by or "",
        utilisation,
        column.load or "",
        column.verdict,
    ]
