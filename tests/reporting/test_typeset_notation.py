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
        ("root x from 1 to 2 where x * x == 2", "the x from 1 to 2 at which x · x = 2"),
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


def test_a_strict_comparison_never_shows_equal_numbers():
    ratio = step("u", 1.000004)
    clause = ClauseSteps(clause="a/b", applies=True, since=[], verdict="fail", steps=[ratio], remarks=[])
    stage = Stage(about="x", keys={"a": "a"}, clauses=[clause])
    trail = Trail(standard="s", column="c", load="l", combined_by=[], inputs=[], stages=[stage])
    finding = Finding(formula="a <= 1", holds=False, left=ratio.value, right=1.0)
    assert plain(StageSetter(trail, stage, Display("si"), "t").outcome(finding)) == "u = 1.000004 &gt; 1"
