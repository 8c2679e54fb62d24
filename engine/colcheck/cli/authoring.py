"""The commands for those who write clauses."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from colcheck.cli import console
from colcheck.cli.console import RulebookFolder
from colcheck.diagnostics import ColcheckError, Diagnostic, listing, printable
from colcheck.files import data_folder

if TYPE_CHECKING:
    from colcheck.audit.authoring import Hosted, Workbench

app = typer.Typer(help="Read, check and test clauses.", no_args_is_help=True, rich_markup_mode=None)

Targets = Annotated[
    list[str] | None,
    typer.Argument(
        metavar="[TARGET]...", help="Clause ids, rulebook ids, files or a folder. Default: all.", show_default=False
    ),
]


@app.command()
def show(
    target: Annotated[
        str, typer.Argument(metavar="ID", help="A clause as reports cite it, or a rulebook.", show_default=False)
    ],
    rulebook: RulebookFolder = None,
) -> None:
    """Print a clause, with its version, its hash and the rulebooks that cite it."""
    bench, selected = _open([target], rulebook)
    for clause in (each.citation.clause for each in selected):
        citers = bench.citers(clause)
        lines = [
            f"# SHA-256 {clause.hash}",
            f"# Cited as {listing(dict.fromkeys(each.id for each in citers)) or 'nothing'}",
        ]
        lines += ["# The user's own clause, not one that ships with colcheck"] * any(each.is_own for each in citers)
        console.show("\n".join(map(printable, [*lines, *clause.text.split("\n")])))


@app.command()
def lint(targets: Targets = None, rulebook: RulebookFolder = None) -> None:
    """Check syntax, names, dimensions and versions, without any column. Exit status 2 on a fault."""
    from colcheck.audit.authoring import advice
    from colcheck.rulebook.ledger import Ledger

    targets, rulebook = _folder_as_rulebook(targets or [], rulebook)
    _, selected = _open(targets, rulebook)
    clauses = [each.citation.clause for each in selected]
    folders = [data_folder("clauses"), *filter(None, [rulebook])]
    if breaches := [breach for folder in folders for breach in Ledger(folder).breaches(clauses)]:
        raise ColcheckError(*breaches)
    advised = [diagnostic for each in selected for diagnostic in advice(each)]
    _print(advised)
    console.show(f"{_counted(len(selected), 'clause')} checked: no faults, {_counted(len(advised), 'suggestion')}.")


@app.command()
def test(targets: Targets = None, rulebook: RulebookFolder = None) -> None:
    """Run the examples inside clauses, and list the branches that none reaches. Exit status 1 if one fails."""
    from colcheck.evaluation.examples import run_examples

    _, selected = _open(*_folder_as_rulebook(targets or [], rulebook))
    reports = [run_examples(each.citation, each.rulebook) for each in selected]
    failures = [failure for report in reports for failure in report.failures]
    unreached = [branch for report in reports for branch in report.unreached]
    _print([*unreached, *failures])
    console.show(
        f"{_counted(sum(report.examples for report in reports), 'example')} in {_counted(len(reports), 'clause')}: "
        f"{_counted(len(failures), 'failure')}; branches that no example reaches: {len(unreached)}."
    )
    raise typer.Exit(1 if failures else 0)


@app.command()
def lock(rulebook: RulebookFolder = None) -> None:
    """Note the text of each new clause version in versions.lock, so that lint catches any later change to it."""
    from colcheck.rulebook.ledger import Ledger

    _, selected = _open([], rulebook)
    ledger, clauses = Ledger(rulebook or data_folder("clauses")), [each.citation.clause for each in selected]
    if breaches := list(ledger.breaches(clauses)):
        raise ColcheckError(*breaches)
    if added := ledger.unlisted(clauses):
        ledger.add(added)
    console.show(printable(f"{_counted(len(added), 'new version')} noted in {ledger.path}"))


def _folder_as_rulebook(targets: list[str], rulebook: Path | None) -> tuple[list[str], Path | None]:
    if len(targets) == 1 and rulebook is None and (folder := Path(targets[0])).is_dir():
        if data_folder("clauses") in (folder.resolve(), *folder.resolve().parents):
            return [str(path) for path in sorted(folder.rglob("*.clause"))], None
        return [], folder
    return targets, rulebook


def _open(targets: Sequence[str], rulebook: Path | None) -> tuple["Workbench", list["Hosted"]]:
    from colcheck.audit.authoring import Workbench
    from colcheck.rulebook.library import open_library

    bench = Workbench(open_library(rulebook))
    selected = bench.select(targets)
    if bench.faults:
        raise ColcheckError(*bench.faults)
    return bench, selected


def _print(diagnostics: Sequence[Diagnostic]) -> None:
    for diagnostic in diagnostics:
        console.show(f"{diagnostic}\n")


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"
