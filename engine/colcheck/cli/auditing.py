"""The commands that look into records and rulebooks."""

from pathlib import Path
from typing import Annotated

import typer

import colcheck
from colcheck.cli import console
from colcheck.cli.console import RulebookFolder, TextOrJson, TextOrJsonOption


def verify(
    file: Annotated[Path, typer.Argument(metavar="RECORD.json|REPORT.pdf", show_default=False)],
    output_format: TextOrJsonOption = TextOrJson.TEXT,
    rulebook: RulebookFolder = None,
) -> None:
    """Re-run a record with the clauses inside it, and compare those with the installed ones.

    It is no signature, and does not vouch for printed pages. Exit status: 0 it reproduces, 1 it does not,
    2 it cannot be read.
    """
    from colcheck.reporting.audit_text import verification_text
    from colcheck.reporting.data_formats import to_json

    found = colcheck.verify(file, rulebook=rulebook)
    if output_format is TextOrJson.JSON:
        console.show_data(
            to_json({"reproduces": found.reproduces, "is_official": found.is_official, **found.model_dump()})
        )
    else:
        console.show(verification_text(found))
    raise typer.Exit(0 if found.reproduces else 1)


def diff(
    first: Annotated[str, typer.Argument(metavar="A", help="Id of a standard.", show_default=False)],
    second: Annotated[str, typer.Argument(metavar="B", help="Id of another.", show_default=False)],
    file: Annotated[Path | None, typer.Argument(metavar="[FILE]", help="A project to check by both.")] = None,
    output_format: TextOrJsonOption = TextOrJson.TEXT,
    rulebook: RulebookFolder = None,
) -> None:
    """Show two rulebooks clause by clause, and which columns of a project change verdict between them."""
    from colcheck.reporting.audit_text import difference_text
    from colcheck.reporting.data_formats import to_json

    found = colcheck.diff(first, second, file, rulebook=rulebook)
    if output_format is TextOrJson.JSON:
        console.show_data(to_json(found.model_dump()))
    else:
        console.show(difference_text(found))
