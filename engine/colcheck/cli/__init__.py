"""The command line: a thin front over the public API. Each command imports what it needs when it runs."""

import gc
import os
import sys
from typing import Annotated

import typer

from colcheck import __version__
from colcheck.cli import (
    auditing,
    authoring,
    checking,
    console,
    designing,
    listing,
    reporting,
    serving,
    starting,
    studying,
)
from colcheck.diagnostics import ColcheckError

app = typer.Typer(
    help="Checks reinforced-concrete columns against design standards, clause by clause.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (
    starting.init,
    checking.check,
    checking.compare,
    studying.sweep,
    reporting.report,
    designing.design,
    checking.explain,
    listing.diagram,
    auditing.verify,
    auditing.diff,
    listing.standards,
    serving.serve,
):
    app.command()(command)
app.add_typer(studying.app, name="nonlinear")
app.add_typer(authoring.app, name="clause")


def _show_version(wanted: bool) -> None:
    if wanted:
        console.show(f"colcheck {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Print the version.")] = False,
) -> None:
    pass


def main(arguments: list[str] | None = None) -> None:
    console.prepare()
    # Start-up makes many lasting objects and no garbage; looking for some costs a tenth of a second.
    gc.set_threshold(100_000)
    # No matrix here is large enough to gain from threads, which numpy would take time to start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        app(arguments, prog_name="colcheck")
    except ColcheckError as error:
        console.tell(str(error))
        sys.exit(console.BAD_INPUT)
    except Exception as error:
        if os.environ.get("COLCHECK_DEBUG"):
            raise
        console.tell(f"colcheck stopped on a fault of its own, and gives no result: {error!r}")
        console.tell("Set COLCHECK_DEBUG=1 and run it again for the details to report.")
        sys.exit(console.INTERNAL_ERROR)
