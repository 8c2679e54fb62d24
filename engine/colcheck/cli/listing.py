"""The commands that list standards and diagrams."""

import dataclasses
import enum
from typing import Annotated

import typer

import colcheck
from colcheck.cli import console
from colcheck.cli.console import ColumnId, Format, FormatOption, ProjectFile, RulebookFolder, StandardId
from colcheck.diagnostics import refusal


class DataFormat(enum.StrEnum):
    CSV = "csv"
    JSON = "json"


def diagram(
    file: ProjectFile,
    standard: StandardId = None,
    column: ColumnId = None,
    output_format: Annotated[DataFormat, typer.Option("--format", "-f")] = DataFormat.CSV,
    rulebook: RulebookFolder = None,
) -> None:
    """Print P-M diagrams as data, with their named points, in N and mm."""
    from colcheck.reporting.data_formats import diagrams_csv, to_json

    calculation = colcheck.check(file, standard, rulebook=rulebook)
    if not (diagrams := (calculation.only(column) if column else calculation).diagrams()):
        raise refusal(
            "there is no diagram to give", hint="It needs a standard that checks strength, fc, fy and the bars."
        )
    if output_format is DataFormat.JSON:
        console.show_data(to_json({"diagrams": [each.model_dump() for each in diagrams]}))
    else:
        console.show_data(diagrams_csv(diagrams))


def standards(output_format: FormatOption = Format.TEXT, rulebook: RulebookFolder = None) -> None:
    """List the standards, and what each one checks."""
    from colcheck.reporting.data_formats import to_csv, to_json
    from colcheck.reporting.layout import table

    found = colcheck.standards(rulebook=rulebook)
    entries = [dataclasses.asdict(each) | {"scope": list(each.scope)} for each in found]
    if output_format is Format.JSON:
        console.show_data(to_json({"standards": entries}))
    elif output_format is Format.CSV:
        console.show_data(to_csv(list(entries[0]), [list(entry.values()) for entry in entries]))
    else:
        console.show("\n".join(table(["id", "checks", "standard", "source"], map(_cells, found), indent=0)))


def _cells(standard: "colcheck.Standard") -> list[str]:
    checks = ", ".join(standard.scope) if "strength" in standard.scope else "limit only"
    return [standard.id, checks, f"{standard.name}: {standard.title}", "own rulebook" * standard.own]
