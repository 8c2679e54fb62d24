"""Results go to standard output, messages to standard error, on any console."""

import codecs
import enum
import io
import os
import sys
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Annotated, Any, BinaryIO

import typer

from colcheck.diagnostics import Place, refusal

BAD_INPUT = 2
INTERNAL_ERROR = 70
EXIT_STATUS = {"pass": 0, "limit-only": 0, "fail": 1, "incomplete": 3}

_COLOURS = {"PASS": "green", "FAIL": "red", "INCOMPLETE": "yellow"}


class Format(enum.StrEnum):
    TEXT = "text"
    JSON = "json"
    CSV = "csv"


class TextOrJson(enum.StrEnum):
    TEXT = "text"
    JSON = "json"


FormatOption = Annotated[Format, typer.Option("--format", "-f", help="JSON and CSV are in N, mm and MPa, unrounded.")]
TextOrJsonOption = Annotated[TextOrJson, typer.Option("--format", "-f", help="JSON is for programs.")]
ProjectFile = Annotated[
    Path, typer.Argument(metavar="FILE", help="A project file, or a table (.csv, .tsv, .xlsx).", show_default=False)
]
StandardId = Annotated[
    str | None, typer.Option("--standard", "-s", metavar="ID", help="Standard to use in place of the project's.")
]
StandardIds = Annotated[
    list[str] | None, typer.Option("--standard", "-s", metavar="ID...", help="One or more. Default: all.")
]
# An option takes one word, so the rest of `--standard A B C` arrives as arguments.
MoreStandardIds = Annotated[list[str] | None, typer.Argument(hidden=True, metavar="ID")]
ColumnId = Annotated[str | None, typer.Option("--column", metavar="ID", help="Give only this column.")]
RulebookFolder = Annotated[
    Path | None, typer.Option("--rulebook", metavar="DIR", help="Folder with your own rulebook and its clauses.")
]


def prepare() -> None:
    codecs.register_error("colcheck", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="colcheck")


def show(text: str) -> None:
    """Prints text for people, with a leading verdict in colour where the console has it."""
    verdict, space, rest = text.partition(" ")
    with _writing():
        if verdict in _COLOURS and sys.stdout.isatty() and not os.environ.get("NO_COLOR"):
            typer.secho(verdict, fg=_COLOURS[verdict], bold=True, nl=False)
            text = space + rest
        if text:
            print(text, flush=True)


def show_data(text: str) -> None:
    with data_stream() as stream:
        stream.write(f"{text}\n".encode("utf-8", "replace"))


@contextmanager
def data_stream() -> Iterator[BinaryIO]:
    """Standard output for programs: UTF-8, whatever the console's encoding."""
    with _writing():
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()


def tell(message: str) -> None:
    print(message, file=sys.stderr)


@contextmanager
def progress_bar() -> Iterator[Callable[[int, int], None]]:
    """A bar on standard error that appears with the first report of progress, and only on a terminal."""
    with ExitStack() as stack:
        shown: list[Any] = []

        def advance(done: int, total: int) -> None:
            if not shown and sys.stderr.isatty():
                from rich.console import Console
                from rich.progress import Progress

                bar = stack.enter_context(Progress(console=Console(stderr=True), transient=True, redirect_stdout=False))
                shown.extend((bar, bar.add_task(f"Checking {total:,} rows", total=total)))
            if shown:
                shown[0].update(shown[1], completed=done)

        yield advance


def named_standards(first: list[str] | None, more: list[str] | None) -> list[str]:
    """`-s A -s B`, `-s A B` and `-s A,B` are the same."""
    if more and not first:
        raise refusal(f"expected one file, but found also '{more[0]}'", hint="Standards go after --standard.")
    return [each for word in (*(first or ()), *(more or ())) for each in word.replace(",", " ").split()]


def refuse_overwriting(output: Path, *inputs: Path) -> None:
    if output.exists() and any(each.exists() and output.samefile(each) for each in inputs):
        raise refusal("the output would overwrite an input", Place(str(output)), "Choose another name.")


@contextmanager
def _writing() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        # Python flushes again on exit, so what is left must go nowhere.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):
            raise refusal(f"the output cannot be written: {error.strerror}") from None


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    """Stands in for what an old console cannot show: "psi" for ψ, "s" for ş."""
    assert isinstance(error, UnicodeEncodeError)
    char = error.object[error.start]
    name = unicodedata.name(char, "")
    if name.startswith("GREEK"):
        spelt = name.split()[-1].replace("LAMDA", "LAMBDA")
        return (spelt.lower() if char.islower() else spelt.title()), error.start + 1
    plain = unicodedata.normalize("NFKD", char).encode("ascii", "ignore").decode("ascii")
    return plain or {"Ø": "D", "≤": "<=", "√": "sqrt "}.get(char, ascii(char)[1:-1]), error.start + 1
