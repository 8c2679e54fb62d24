import random

import pytest

from colcheck.language import expressions as ex
from colcheck.language.operations import calculate
from colcheck.language.parser import parse_clause, parse_formula
from colcheck.language.source import to_source
from colcheck.language.statements import text_hash
from tests.samples import refused

HEADING = 'clause t/1 version 1\ntitle "T"\nbasis secondary\n'


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("2 + 3 * 4", 14),
        ("12 / 3 / 2", 2),
        ("2 - 3 - 4", -5),
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2^-1", 0.5),
        ("1 ft / 1 in", 12),
        ("2 m^2 / (1 m)^2", 2),
        ("1 kip-ft / (1 kip * 1 in)", 12),
        ("4700 MPa * sqrt(25 MPa / MPa) / GPa", 23.5),
        ("1 < 2 <= 2 and not 3 < 2", True),
        ("true or false and false", True),
    ],
)
def test_formulas_mean_what_they_mean_on_paper(formula, value):
    assert calculate(parse_formula(formula)) == pytest.approx(value)


def test_values_within_a_billionth_are_equal():
    holds = {op: bool(calculate(parse_formula(f"22.00000001 {op} 22"))) for op in ex.COMPARISONS}
    assert holds == {"<": False, "<=": True, ">": False, ">=": True, "==": True, "!=": False}
    assert calculate(parse_formula("22.0000001 > 22"))


def random_tree(draw, depth):
    if depth == 0 or draw.random() < 0.2:
        return draw.choice(
            [ex.Name("a"), ex.Number("2"), ex.Number("3", "mm"), ex.Number("4", "kN*m^2"), ex.Constant("m")]
        )
    if draw.random() < 0.2:
        return ex.Unary("-", random_tree(draw, depth - 1))
    return ex.Binary(draw.choice("+-*/^"), random_tree(draw, depth - 1), random_tree(draw, depth - 1))


def test_a_printed_tree_parses_back_to_itself():
    draw = random.Random(1)
    for tree in (random_tree(draw, 5) for _ in range(500)):
        assert parse_formula(to_source(tree)) == tree


@pytest.mark.parametrize(
    ("statement", "marked", "hint"),
    [
        ("x = 4700 Mpa * 3", "Mpa", "Did you mean 'MPa'?"),
        ('requre a < b else "no"', "a", "Did you mean 'require'"),
        ("x = 1 wen a", "wen", "Did you mean 'when'?"),
        ("x = 2 (a + b)", "(", "Write * for a product."),
        ("x = a ≤ b", "≤", "Write <= instead."),
        ("x = a ** 2", "*", "Write ^ for a power."),
        ("x = (a + b", "", "A bracket is not closed."),
        ("require a < b", "", "else"),
        ("applies when a = b", "=", "Write == to compare"),
        ("x = 1e999", "1e999", "too large"),
        ("mm = 3", "mm = 3", "another name"),
        ("x = 1 = 2 when a", "2", "Give the case before it a condition"),
    ],
)
def test_a_slip_shows_its_line_a_caret_and_a_fix(statement, marked, hint):
    message = refused(parse_clause, HEADING + statement, "t.clause")
    first, line, carets, *_ = message.split("\n")
    assert first.startswith("t.clause:4:")
    assert line[carets.index("^") : carets.rindex("^") + 1] == marked
    assert hint in message


def test_every_faulty_statement_is_reported_at_once():
    message = refused(parse_clause, HEADING + "x = 1 +\ny = 2\n\nz = )\n", "t.clause")
    assert "t.clause:4:" in message and "t.clause:7:" in message


def test_a_clause_needs_its_heading():
    message = refused(parse_clause, "basis primary\nx = 1", "t.clause")
    assert all(part in message for part in ("'clause' line is missing", "'title' line is missing", "not a basis"))


@pytest.mark.parametrize(
    "formula", ["-" * 60 + "1", " + ".join("1" * 5000), "(1 < " * 30 + "1" + " < 1)" * 30, "1 #" + "x" * 100_000]
)
def test_size_and_nesting_have_limits(formula):
    assert any(word in refused(parse_clause, f"{HEADING}x = {formula}", "t") for word in ("more than", "too long"))


def test_a_hash_ignores_line_endings():
    assert text_hash("a\r\nb\r\n") == text_hash("a\nb\n") != text_hash("a\nc\n")
