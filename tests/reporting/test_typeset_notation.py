"""How symbols, numbers and formulas look."""

import re

import pytest

from colcheck.language.parser import parse_formula
from colcheck.record.trails import ClauseSteps, Finding, Stage, Step, Trail
from colcheck.reporting.numbers import Display
from colcheck.reporting.typeset import notation
from colcheck.reporting.typeset.formulas import Typesetter
from colcheck.reporting.typeset.steps import StageSetter


def step(symbol, value=1.0, key="a"):
    return Step(key=key, role="value", symbol=symbol, meaning="", value=value)


def typeset(formula, **options):
    return Typesetter(lambda _: None, lambda each: each.key, **options).set(parse_formula(formula)).html


def plain(html):
    return re.sub("<[^>]*>", "", str(html)).replace("\xa0", " ")


@pytest.mark.parametrize(
    ("formula", "printed"),
    [
        ("8.414e6 kip*in^2", "8.414×10⁶ kip·in²"),
        ("-2.5e-7", "−2.5×10⁻⁷"),
        ("95 kNm <= 201 kip-ft", "95 kN·m ≤ 201 kip-ft"),
        ("abs(a - b) * pi", "|a − b| · π"),
        ("a / b * c", "(a / b) · c"),
        ("a / 5 mm", "a / (5 mm)"),
        ("a or b and c", "a or (b and c)"),
        ("not given(k)", "k is not given"),
        ("root x from 1 to 2 where x * x == 2", "x · x = 2, for x from 1 to 2"),
    ],
)
def test_spelling(formula, printed):
    assert plain(typeset(formula, in_line=True)) == printed


@pytest.mark.parametrize(
    ("symbol", "axis", "html"),
    [
        ("M_2,min", "", "M<sub>2,min</sub>"),
        ("(M_1/M_2)", "", "(M<sub>1</sub>/M<sub>2</sub>)"),
        ("M_c", "y", "M<sub>c,y</sub>"),
        ("k", "x", "k<sub>x</sub>"),
        ("P_sus/P", "x", "(P<sub>sus</sub>/P)<sub>x</sub>"),
        ("<b>_&", "", "&lt;b&gt;<sub>&amp;</sub>"),
    ],
)
def test_symbols(symbol, axis, html):
    assert notation.symbol_of(step(symbol), axis).html == html


def test_a_truth_value_goes_by_its_phrase():
    assert notation.symbol_of(step("is_slender", True), "x").html == "is_slender about x"


@pytest.mark.parametrize(("pattern", "unbreakable"), [("({}) / 2", "fraction"), ("sqrt({})", "radicand")])
def test_what_is_too_wide_for_a_line_is_set_so_that_it_can_wrap(pattern, unbreakable):
    assert unbreakable in typeset(pattern.format("1234.5 + 1234.5"))
    wide = typeset(pattern.format(" + ".join(["1234.5"] * 12)))
    assert unbreakable not in wide
    assert wide.count(" +\xa0") == 11


def setter_of(only_step):
    clause = ClauseSteps(clause="a/b", applies=True, since=[], verdict=None, steps=[only_step], remarks=[])
    stage = Stage(about="x", keys={"a": "a"}, clauses=[clause])
    trail = Trail(standard="s", column="c", load="l", combined_by=[], inputs=[], stages=[stage])
    return StageSetter(trail, stage, Display("si"), "t")


def test_a_strict_comparison_never_shows_equal_numbers():
    finding = Finding(formula="a <= 1", holds=False, left=1.000004, right=1.0)
    assert plain(setter_of(step("u", 1.000004)).outcome(finding)) == "u = 1.000004 &gt; 1"


def test_an_equation_is_not_said_to_equal_its_root():
    root = step("x", 2**0.5).model_copy(update={"formula": "root x from 1 to 2 where x * x == 2"})
    lines = setter_of(root).equation(root).split("<br>")
    assert [plain(line) for line in lines] == ["x · x = 2, for x from 1 to 2", "so x = 1.414"]
