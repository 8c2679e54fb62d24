"""The command that writes a file to start from."""

import enum
from pathlib import Path
from typing import Annotated

import typer

from colcheck.cli import console
from colcheck.diagnostics import Place, printable, refusal
from colcheck.files import write_file


class Units(enum.StrEnum):
    SI = "si"
    US = "us"


def init(
    file: Annotated[
        Path, typer.Argument(metavar="[FILE]", help="A .toml project file, or a .xlsx or .csv table.")
    ] = Path("column.toml"),
    units: Annotated[Units, typer.Option(help="Units of the sample column.")] = Units.SI,
    standard: Annotated[
        str | None, typer.Option("--standard", "-s", metavar="ID", help="Standard to name in it.")
    ] = None,
) -> None:
    """Write a commented project file, or a table, to start from. An existing file is never overwritten."""
    from colcheck.inputs.starter import sample, starter_text
    from colcheck.rulebook.library import shipped_library

    file = file / "column.toml" if file.is_dir() else file
    if file.exists() or file.is_symlink():
        raise refusal("this file exists already, and was left as it is", Place(str(file)), "Give another name.")
    standard = standard and shipped_library().rulebook(standard).id
    if (suffix := file.suffix.lower()) in (".xlsx", ".csv", ".tsv"):
        from colcheck.inputs.tables.starter import starter_csv, starter_workbook

        write_file(
            file,
            starter_workbook(units) if suffix == ".xlsx" else starter_csv(units, "," if suffix == ".csv" else "\t"),
        )
        flag = f" --standard {standard or sample(units)['standard']}"
    else:
        write_file(file, starter_text(file.name, units.value, standard))
        flag = ""
    console.tell(printable(f"Wrote {file}. Edit it, then run: colcheck check {file}{flag}"))
