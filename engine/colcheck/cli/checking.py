"""The commands that check columns and print the results."""

import dataclasses
import enum
from pathlib import Path
from typing import Annotated

import typer

import colcheck
from colcheck.cli import console
from colcheck.cli.console import Format, FormatOption, ProjectFile, RulebookFolder, StandardId
from colcheck.diagnostics import refusal


class DataFormat(enum.StrEnum):
    CSV = "csv"
    JSON = "json"


TrailOption = Annotated[bool, typer.Option("--trail", help="Show every step of every load.")]
RecordOption = Annotated[
    Path | None,
    typer.Option("--record", metavar="OUT.json", help="Also store an audit record that 'verify' can re-run."),
]


def check(
    file: ProjectFile,
    standard: StandardId = None,
    output_format: FormatOption = Format.TEXT,
    trail: TrailOption = False,
    record: RecordOption = None,
    rulebook: RulebookFolder = None,
) -> None:
    """Check the columns of a project against one standard.

    Exit status: 0 all pass or are limit-only, 1 something fails, 2 bad input, 3 something is incomplete.
    """
    calculation = colcheck.check(file, standard, rulebook=rulebook)
    _put_out(calculation, file, output_format, record, trail=trail, side_by_side=False)
    raise typer.Exit(console.EXIT_STATUS[calculation.verdict])


def compare(
    file: ProjectFile,
    standards: Annotated[
        list[str] | None, typer.Option("--standard", "-s", metavar="ID", help="Repeat it for each. Default: all.")
    ] = None,
    output_format: FormatOption = Format.TEXT,
    trail: TrailOption = False,
    record: RecordOption = None,
    rulebook: RulebookFolder = None,
) -> None:
    """Put the standards side by side for each column. Exit status is 0 whatever they say."""
    calculation = colcheck.compare(file, standards or (), rulebook=rulebook)
    _put_out(calculation, file, output_format, record, trail=trail, side_by_side=True)


def diagram(
    file: ProjectFile,
    standard: StandardId = None,
    column: Annotated[str | None, typer.Option(metavar="ID", help="Only this column.")] = None,
    output_format: Annotated[DataFormat, typer.Option("--format", "-f")] = DataFormat.CSV,
    rulebook: RulebookFolder = None,
) -> None:
    """Print P-M diagrams as data, with their named points, in N and mm."""
    from colcheck.reporting.data_formats import diagrams_csv, to_json

    if not (diagrams := colcheck.check(file, standard, rulebook=rulebook).diagrams(column)):
        raise refusal(
            "there is no diagram to give", hint="It needs a standard that checks strength, fc, fy and the bars."
        )
    as_json = output_format is DataFormat.JSON
    console.show_data(
        to_json({"diagrams": [each.model_dump() for each in diagrams]}) if as_json else diagrams_csv(diagrams)
    )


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
        rows = [
            [
                each.id,
                ", ".join(each.scope) if "strength" in each.scope else "limit only",
                f"{each.name}: {each.title}",
                "own rulebook" * each.own,
            ]
            for each in found
        ]
        console.show("\n".join(table(["id", "checks", "standard", "source"], rows, indent=0)))


def _put_out(
    calculation: "colcheck.Calculation",
    file: Path,
    output_format: Format,
    record: Path | None,
    *,
    trail: bool,
    side_by_side: bool,
) -> None:
    from colcheck.record.storage import write_record
    from colcheck.reporting import data_formats, terminal, trail_text

    if trail and output_format is not Format.TEXT:
        raise refusal("--trail goes with text output", hint="For trails as data, add --trail --record OUT.json.")
    kept = calculation.record(all_loads=trail) if trail or record else None
    if record and kept:
        console.refuse_overwriting(file, record)
        write_record(kept, record)
    summaries, columns, results = calculation.standards, calculation.columns, calculation.results
    if output_format is not Format.TEXT:
        write = data_formats.results_json if output_format is Format.JSON else data_formats.results_csv
        console.show_data(write(summaries, columns, results))
    elif side_by_side:
        console.show(terminal.compare_text(summaries, columns, results, calculation.units))
    else:
        console.show(terminal.check_text(summaries[0], columns, results, calculation.units))
    if trail and kept:
        console.show(trail_text.trails_text(kept))
