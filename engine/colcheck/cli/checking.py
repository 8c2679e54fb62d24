"""The commands that check columns and give the results."""

import enum
from pathlib import Path
from typing import Annotated

import typer

import colcheck
from colcheck.cli import console
from colcheck.cli.console import ColumnId, ProjectFile, RulebookFolder, StandardId
from colcheck.diagnostics import printable, refusal


class ResultFormat(enum.StrEnum):
    TEXT = "text"
    JSON = "json"
    CSV = "csv"
    XLSX = "xlsx"


FormatOption = Annotated[
    ResultFormat | None,
    typer.Option("--format", "-f", help="JSON and CSV are in N, mm and MPa, unrounded. Default: text, or as -o ends."),
]
OutputOption = Annotated[
    Path | None,
    typer.Option("--output", "-o", metavar="OUT", help="Write every result to a .csv, .xlsx or .json file."),
]
TrailOption = Annotated[bool, typer.Option("--trail", help="Show every step of every load.")]
RecordOption = Annotated[
    Path | None,
    typer.Option("--record", metavar="OUT.json", help="Also store an audit record that 'verify' can re-run."),
]


def check(
    file: ProjectFile,
    standards: Annotated[
        list[str] | None,
        typer.Option("--standard", "-s", metavar="ID", help="Standard to use in place of the project's."),
    ] = None,
    output_format: FormatOption = None,
    output: OutputOption = None,
    column: ColumnId = None,
    trail: TrailOption = False,
    record: RecordOption = None,
    rulebook: RulebookFolder = None,
) -> None:
    """Check the columns of a project or a table against one standard.

    Exit status: 0 all pass or are limit-only, 1 something fails, 2 bad input, 3 something is incomplete.
    """
    if standards and len(standards) > 1:
        raise refusal("several standards are named", hint="'colcheck compare' puts them side by side.")
    with console.progress_bar() as progress:
        calculation = colcheck.check(file, standards[0] if standards else None, rulebook=rulebook, progress=progress)
        calculation = calculation.only(column) if column else calculation
        text = _put_out(calculation, output_format, output, record, trail=trail)
    console.show(text)
    raise typer.Exit(console.EXIT_STATUS[calculation.verdict])


def compare(
    file: ProjectFile,
    standards: console.StandardIds = None,
    more_standards: console.MoreStandardIds = None,
    nonlinear: Annotated[
        bool, typer.Option("--nonlinear", help="Add what each limit really lets through, and the analysed moments.")
    ] = False,
    chart: Annotated[
        Path | None, typer.Option(metavar="OUT", help="Also draw the limits, in a .svg or .png file.")
    ] = None,
    output_format: FormatOption = None,
    output: OutputOption = None,
    column: ColumnId = None,
    trail: TrailOption = False,
    record: RecordOption = None,
    rulebook: RulebookFolder = None,
) -> None:
    """Put the standards side by side for each column. Exit status is 0 whatever they say."""
    named = console.named_standards(standards, more_standards)
    with console.progress_bar() as progress:
        comparison = colcheck.compare(file, named, nonlinear=nonlinear, rulebook=rulebook, progress=progress)
        comparison = comparison.only(column) if column else comparison
        if chart:
            comparison.chart(chart)
            console.tell(printable(f"Wrote {chart}"))
        text = _put_out(comparison, output_format, output, record, trail=trail)
    console.show(text)


def explain(
    file: ProjectFile,
    column: Annotated[str | None, typer.Option(metavar="ID", help="The column, if the file has several.")] = None,
    load: Annotated[str | None, typer.Option(metavar="NAME", help="Default: the one that governs.")] = None,
    standard: StandardId = None,
    rulebook: RulebookFolder = None,
) -> None:
    """Show every step for one column under one load. Exit status is that of 'check' for the column."""
    calculation = colcheck.check(file, standard, rulebook=rulebook)
    if column is not None:
        calculation = calculation.only(column)
    elif len(calculation.columns) > 1:
        raise refusal(
            "the file has several columns", hint=f"Choose one, as in --column {calculation.columns[0].column}"
        )
    trail = calculation.trail(calculation.columns[0].load if load is None else load)
    console.show(f"{calculation.text()}\n{trail}")
    raise typer.Exit(console.EXIT_STATUS[calculation.verdict])


def _put_out(
    calculation: "colcheck.Calculation",
    chosen: ResultFormat | None,
    output: Path | None,
    record: Path | None,
    *,
    trail: bool,
) -> str:
    """Writes the files and the data that were asked for, and returns the text that is left to show."""
    from colcheck.record.storage import write_record

    as_data = chosen not in (None, ResultFormat.TEXT) and output is None
    if chosen is ResultFormat.XLSX and as_data:
        raise refusal("a workbook needs a file", hint="Add -o results.xlsx.")
    if trail and as_data:
        raise refusal("--trail goes with text output", hint="For trails as data, add --trail --record OUT.json.")
    if output and record and output.resolve() == record.resolve():
        raise refusal("the results and the record would overwrite each other", hint="Give each a name of its own.")
    if output and output.suffix.lower() in (".pdf", ".html"):
        raise refusal("this command writes results as CSV, JSON or XLSX", hint="'colcheck report' writes PDF and HTML.")
    for path in filter(None, (output, record)):
        console.refuse_overwriting(path, *calculation.files)
    if record:
        write_record(
            calculation.record(all_loads=True, trails=len(calculation.columns)) if trail else calculation.record(),
            record,
        )
    if as_data:
        with console.data_stream() as stream:
            calculation.write(stream, chosen)
        for summary in calculation.standards:
            for warning in (each.text for each in summary.notices if each.kind == "warning" and not each.clause):
                console.tell(printable(f"Warning: {warning}"))
        return ""
    if output:
        calculation.write(output, chosen)
        console.tell(printable(f"Wrote {output}"))
    return f"{calculation.text()}\n{calculation.trail()}" if trail else calculation.text()
