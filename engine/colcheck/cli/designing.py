"""The command that chooses bars."""

import itertools
from pathlib import Path
from typing import Annotated

import typer

import colcheck
from colcheck.cli import console
from colcheck.cli.console import Format, FormatOption, ProjectFile, RulebookFolder, StandardId
from colcheck.diagnostics import printable


def design(
    file: ProjectFile,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="OUT.toml", help="Default: a new file beside FILE.")
    ] = None,
    standard: StandardId = None,
    catalogue: Annotated[
        str | None, typer.Option(metavar="NAME", help="astm, csa or metric. Default: that of the bars or ties given.")
    ] = None,
    sizes: Annotated[
        list[str] | None, typer.Option("--size", metavar="BAR", help="Use only this size, such as T20. Repeat it.")
    ] = None,
    output_format: FormatOption = Format.TEXT,
    rulebook: RulebookFolder = None,
) -> None:
    """Choose the lightest bars that pass every clause, and write a project file with them.

    Exit status: 0 every column has bars, 1 for some column none pass, 2 bad input, 3 something is missing.
    """
    from colcheck.reporting.data_formats import to_csv, to_json
    from colcheck.reporting.design_text import design_text

    output = output or _free_name(file)
    console.refuse_overwriting(output, file)
    found = colcheck.design(file, standard, catalogue=catalogue, sizes=sizes or (), rulebook=rulebook)
    if found.text:
        found.write(output)
    entries = [column.model_dump() | {"own_rulebook": found.own} for column in found.columns]
    if output_format is Format.JSON:
        console.show_data(to_json({"columns": entries}))
    elif output_format is Format.CSV:
        headers = ["As [mm2]" if key == "As" else key for key in entries[0]]
        console.show_data(to_csv(headers, [list(entry.values()) for entry in entries]))
    else:
        console.show(design_text(found.columns, found.verdict, found.standard_name, found.own, found.summary))
    console.tell(printable(f"Wrote {output}") if found.text else "No file was written: not every column passes.")
    raise typer.Exit(console.EXIT_STATUS[found.verdict])


def _free_name(file: Path) -> Path:
    endings = itertools.chain([""], (f"-{number}" for number in itertools.count(2)))
    return next(path for ending in endings if not (path := file.parent / f"{file.stem}-designed{ending}.toml").exists())
