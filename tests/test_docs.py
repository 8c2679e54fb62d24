"""The README and the manual say what the product does: their commands run, and their tables are current."""

import re
import shlex
import shutil
import tomllib
from pathlib import Path

import pytest
import typer

import colcheck
from colcheck.cli import app
from colcheck.reporting.pdf import load_weasyprint
from docs.generate import generated
from tests.samples import EXAMPLES, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"(?:<!-- file: (\S+) -->\n)?```(\w+)\n(.*?)```", re.DOTALL)


def has_pango():
    try:
        return bool(load_weasyprint())
    except colcheck.ColcheckError:
        return False


def commands(text):
    found = (re.search(r"(?:^|&& \.venv/bin/)colcheck (.*)", line) for line in text.replace("\\\n", " ").splitlines())
    # `serve` runs until it is stopped; the tests of the page start it.
    return [shlex.split(each[1], comments=False) for each in found if each and not each[1].startswith("serve")]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_block_works_and_every_link_leads_somewhere(cli, page):
    shutil.copytree(EXAMPLES, "examples")
    text, skipped, names = page.read_text("utf-8"), [], {}
    assert [link for link in re.findall(r"\]\(([^)#]+)", text) if not (page.parent / link).exists()] == []
    for file, language, body in BLOCK.findall(text):
        if file:
            Path(file).parent.mkdir(exist_ok=True)
            Path(file).write_text(body, "utf-8")
        if language == "toml":
            tomllib.loads(body)
        if language == "python":
            exec(body, names)
        for arguments in commands(body) if language == "sh" else ():
            if any(each.endswith(".pdf") for each in arguments) and not has_pango():
                skipped.append(arguments)
                continue
            outcome = cli(*arguments)
            assert outcome.status == 0 or (outcome.status == 1 and outcome.out.startswith("FAIL")), (
                arguments,
                outcome.err,
            )
    if skipped:
        pytest.skip(f"Pango is missing, so {len(skipped)} commands that write a PDF were not run")


def test_the_tutorials_rulebooks_do_what_it_says(cli):
    for file, _, body in BLOCK.findall((ROOT / "docs" / "own-rulebook.md").read_text("utf-8")):
        if file:
            Path(Path(file).name).write_text(body, "utf-8")
    [row] = colcheck.check(EXAMPLES / "one-column.toml", "demo-code", rulebook=".").results
    assert (row.slenderness_limit, row.verdict) == (pytest.approx(30 - 20 * 2200e3 / (0.6 * 35 * 160e3)), "limit-only")
    assert colcheck.check(EXAMPLES / "braced-column.toml", rulebook=".").columns[0].failed == ["acme/steel"]


def test_generated_parts_are_current():
    stale = [path.name for path, text in generated().items() if path.read_text("utf-8") != text]
    assert stale == [], "run: python -m docs.generate"


def command_paths(group, prefix=()):
    for name, command in group.commands.items():
        yield (*prefix, name)
        yield from command_paths(command, (*prefix, name)) if hasattr(command, "commands") else ()


@pytest.mark.parametrize("path", list(command_paths(typer.main.get_command(app))), ids=" ".join)
def test_every_command_has_help_and_is_in_the_manual(cli, path):
    outcome = cli(*path, "--help")
    assert (outcome.status, outcome.out.startswith(f"Usage: colcheck {' '.join(path)}")) == (0, True)
    assert f"`{path[0]}" in (ROOT / "docs" / "commands.md").read_text("utf-8")


def test_the_manual_lists_the_public_api():
    page = (ROOT / "docs" / "python-api.md").read_text("utf-8")
    assert [name for name in colcheck.__all__ if f"`{name}" not in page] == []
    assert [getattr(colcheck, name).__name__ for name in colcheck.__all__] == colcheck.__all__
