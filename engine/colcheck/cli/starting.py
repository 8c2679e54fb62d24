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
    file: Annotated[Path, typer.Argument(metavar="[FILE]", help="The project file to write.")] = Path("column.toml"),
    units: Annotated[Units, typer.Option(help="Units of the sample column.")] = Units.SI,
    standard: Annotated[
        str | None, typer.Option("--standard", "-s", metavar="ID", help="Standard to name in it.")
    ] = None,
) -> None:
    """Write a commented project file to start from. An existing file is never overwritten."""
    from colcheck.inputs.starter import starter_text
    from colcheck.rulebook.library import shipped_library

    file = file / "column.toml" if file.is_dir() else file
    if file.exists() or file.is_symlink():
        raise refusal("this file exists already, and was left as it is", Place(str(file)), "Give another name.")
    standard = standard and shipped_library().rulebook(standard).id
    write_file(file, starter_text(file.name, units.value, standard))
    console.tell(printable(f"Wrote {file}. Edit it, then run: colcheck check {file}"))
