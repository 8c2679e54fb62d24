"""The command that writes a report."""

from pathlib import Path
from typing import Annotated

import typer

import colcheck
from colcheck.cli import console
from colcheck.cli.console import ColumnId, RulebookFolder
from colcheck.diagnostics import printable, refusal


def report(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="A project file, a table or an audit record.", show_default=False)
    ],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="OUT", help="The .pdf or .html file to write.")],
    standards: Annotated[
        list[str] | None,
        typer.Option("--standard", "-s", metavar="ID...", help="In place of the project's. With --compare, several."),
    ] = None,
    more_standards: console.MoreStandardIds = None,
    compare: Annotated[bool, typer.Option("--compare", help="Put standards side by side. Default: all.")] = False,
    nonlinear: Annotated[bool, typer.Option("--nonlinear", help="With --compare: add the nonlinear analysis.")] = False,
    all_loads: Annotated[bool, typer.Option("--all-loads", help="Give the trail of every load.")] = False,
    trails: Annotated[
        int | None,
        typer.Option(min=0, metavar="N", help="Give trails for the N worst columns. Default in a building: 5."),
    ] = None,
    column: ColumnId = None,
    rulebook: RulebookFolder = None,
) -> None:
    """Write the calculation as a PDF or as one self-contained HTML file."""
    from colcheck.api.reports import report_path

    console.refuse_overwriting(report_path(output), file)
    standards = console.named_standards(standards, more_standards)
    if file.suffix.lower() in (".json", ".pdf"):
        if standards or rulebook or all_loads or column or nonlinear:
            raise refusal(
                "a record is reported as it stands",
                hint="Leave out --standard, --rulebook, --column, --all-loads and --nonlinear.",
            )
        colcheck.report(file, output)
        console.tell(printable(f"Wrote {output}"))
        return
    if not compare and len(standards) > 1:
        raise refusal("several standards are named", hint="Add --compare to put them side by side.")
    if nonlinear and not compare:
        raise refusal("the nonlinear analysis is part of a comparison", hint="Add --compare.")
    calculation: colcheck.Calculation
    if compare:
        calculation = colcheck.compare(file, standards, nonlinear=nonlinear, rulebook=rulebook)
    else:
        calculation = colcheck.check(file, standards[0] if standards else None, rulebook=rulebook)
    calculation = calculation.only(column) if column else calculation
    colcheck.report(calculation, output, all_loads=all_loads, trails=trails)
    console.tell(printable(f"Wrote {output}" + ("" if compare else f". Verdict: {calculation.verdict}.")))
