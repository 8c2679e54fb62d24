"""Whatever is done to a clause or a project file, the answer is a result or a diagnostic."""

import contextlib
import random
import re
from dataclasses import replace

import pytest

import colcheck
from colcheck.evaluation.examples import run_examples
from colcheck.evaluation.recording import cited
from colcheck.evaluation.results import row_results
from colcheck.evaluation.run import run
from colcheck.evaluation.trail import read_trail
from colcheck.inputs.reader import read_project
from colcheck.language.parser import parse_clause
from colcheck.reporting.trail_text import trails_text
from colcheck.rulebook.library import shipped_library
from colcheck.rulebook.linker import link
from tests.samples import EXAMPLES, ROOT

ODDITIES = [
    "",
    "0",
    "-1",
    "1e308",
    "1e-308",
    "nan",
    '""',
    '"x"',
    "true",
    "[]",
    "{}",
    "[[]]",
    "(",
    ")",
    '"',
    "\n",
    "é",
    "\0",
]
ODDITIES += ["none", "mm", "/", "*", "^", "-", "not", "x.", "input.", "<", "9" * 400, "2026-01-01"]
PROJECTS = [*sorted(EXAMPLES.glob("*.toml")), *sorted(ROOT.glob("tests/validation/projects/*.toml"))]


def mutated(text, draw):
    """One token is dropped, or replaced: mostly by one of its own kind, which gets furthest."""
    tokens = re.findall(r'#[^\n"]*\n|"[^"\n]*"|[\d.]+|\w+|\s+|.', text)
    position = draw.choice([index for index, token in enumerate(tokens) if token.strip() and token[0] != "#"])
    alike = [
        token
        for token in tokens
        if (token[0].isalpha(), token[0].isdigit(), token[0] == '"')
        == (tokens[position][0].isalpha(), tokens[position][0].isdigit(), tokens[position][0] == '"')
    ]
    tokens[position] = draw.choice(alike if draw.random() < 0.6 else ODDITIES)
    return "".join(tokens)


def assert_passes_are_earned(results):
    assert all(row.utilisation <= 1 + 1e-9 for row in results if row.verdict == "pass")


@pytest.mark.parametrize("seed", range(2))
def test_project_files(tmp_path, seed):
    draw, answered = random.Random(seed), 0
    for _ in range(100):
        (tmp_path / "p.toml").write_text(mutated(draw.choice(PROJECTS).read_text("utf-8"), draw), "utf-8")
        with contextlib.suppress(colcheck.ColcheckError):
            calculation = colcheck.check(tmp_path / "p.toml")
            assert calculation.text() and calculation.trail(calculation.columns[0].load) is not None
            assert_passes_are_earned(calculation.results)
            answered += 1
    assert 0 < answered < 100


@pytest.mark.parametrize("standard", ["aci-318m-02", "csa-a23.3-19", "ts500-2000", "en-1992-1-1-2004", "ns-3473-1989"])
def test_clauses(standard):
    draw, answered = random.Random(standard), 0
    rulebook, projects = (
        shipped_library().rulebook(standard),
        [read_project(path) for path in sorted(EXAMPLES.glob("*.toml"))],
    )
    for _ in range(50):
        original = draw.choice(rulebook.citations)
        with contextlib.suppress(colcheck.ColcheckError):
            changed = replace(original, clause=parse_clause(mutated(original.clause.text, draw), "mutant"))
            citations = tuple(changed if each is original else each for each in rulebook.citations)
            mutant = replace(rulebook, citations=citations, names=link(citations, rulebook.lineage))
            run_examples(changed, mutant)
            ran = run(draw.choice(projects), mutant)
            trails_text([read_trail(ran, 0)], [cited(each) for each in citations], "si")
            assert_passes_are_earned(row_results(ran))
            answered += 1
    assert 0 < answered < 50
