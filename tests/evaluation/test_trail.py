"""What is printed is what was computed."""

import math
import re

import pytest

import colcheck
from colcheck.language import expressions as ex
from colcheck.language.parser import parse_formula
from colcheck.reporting.numbers import digits_to_tell_apart, significant, utilisation
from tests.evaluation.buildings import SI, US, as_project, random_columns
from tests.samples import EXAMPLES, check, column, load

# Printed lines are read as Python, with these sizes, so that nothing of colcheck's own judges them.
NAMES = {
    "mm": 1,
    "m": 1e3,
    "inch": 25.4,
    "ft": 304.8,
    "kN": 1e3,
    "kip": 4448.2216152605,
    "kNm": 1e6,
    "MPa": 1,
    "GPa": 1e3,
}
NAMES |= {"psi": 0.006894757293168, "ksi": 6.894757293168, "pi": math.pi, "sqrt": math.sqrt, "floor": math.floor}
NAMES |= {"sign": lambda value: math.copysign(1, value), "min": min, "max": max, "abs": abs, "__builtins__": {}}
UNIT = r"(?:kNm|kN|kip|mm|MPa|GPa|psi|ksi|inch|ft|m)\b(?:\^-?\d)?"


def worked_out(text):
    text = re.sub(r"\bin\b", "inch", text).replace("kip-ft", "kip*ft")
    return eval(re.sub(rf"([\d.]+(?:e-?\d+)?) ({UNIT}(?:\*{UNIT})*)", r"(\1*\2)", text).replace("^", "**"), NAMES)


@pytest.mark.parametrize(
    ("seed", "units", "options"),
    [(2, SI, {}), (3, US, {"stiffness": "with-bars", "second_order": "stiffness", "biaxial": "bresler"})],
)
def test_each_printed_formula_gives_its_printed_value(seed, units, options):
    trail = colcheck.compare(as_project(random_columns(seed, 3), units) | {"options": options}).trail("U")
    forms = (re.split(r" = (?![^(]*\))", line) for line in re.findall(r"^  \w+ = .*", trail, re.MULTILINE))
    lines = [each[2:] for each in forms if len(each) == 4 and not re.search("root|unknown|=", " ".join(each))]
    assert len(lines) > 1000
    for numbers, value in lines:
        assert worked_out(numbers) == pytest.approx(worked_out(value), rel=7e-4), numbers


def test_each_printed_comparison_is_true_as_printed():
    trail = colcheck.compare(as_project(random_columns(4, 2))).trail("U")
    lines = re.findall(
        r"^      \w+ = (-?[\d.]+[^=<>\n]*) ([<>]=?) (?:[^\n]* = )?(-?[\d.]+(?: [\w^-]+)?)(?: \(.*\))?$",
        trail,
        re.MULTILINE,
    )
    assert len(lines) > 100
    assert [line for line in lines if not worked_out(" ".join(line))] == []


def test_numbers_grow_digits_where_a_difference_would_eat_them():
    trail = check(column(load(P="2400 kN"), lu="6.43 m")).trail()
    numbers, value = re.search(r"^  magnifier = [^=]+ = ([^=]+) = (.+)$", trail, re.MULTILINE).groups()
    assert float(value) > 20
    assert worked_out(numbers) == pytest.approx(float(value), rel=7e-4)


def test_every_name_in_a_trail_leads_to_a_step_and_the_values_are_the_results():
    record = colcheck.compare(as_project(random_columns(5, 2))).record()
    for trail in record.trails:
        steps = {step.key: step for stage in trail.stages for clause in stage.clauses for step in clause.steps}
        known = steps.keys() | {step.key for step in trail.inputs}
        for stage in trail.stages:
            values = [
                step
                for clause in stage.clauses
                for step in clause.steps
                if step.formula and isinstance(step.value, float)
            ]
            assert {
                stage.keys[str(name)] for step in values for name in ex.names_in(parse_formula(step.formula))
            } <= known
        for row in record.results:
            if (row.standard, row.column, row.load, row.axis) == (trail.standard, trail.column, trail.load, "x"):
                assert steps["x.slenderness"].value == row.slenderness
                assert row.utilisation is None or steps["x.utilisation"].value == row.utilisation


def test_the_state_of_a_section_adds_up_to_the_load():
    [trail] = colcheck.check(EXAMPLES / "biaxial-column.toml").record().trails
    step = next(
        step
        for stage in trail.stages
        for clause in stage.clauses
        for step in clause.steps
        if step.key == "biaxial_capacity"
    )
    state = step.state
    assert state.concrete_force + sum(bar.force for bar in state.bars) == pytest.approx(1750e3)
    about_x = state.concrete_force * state.concrete_y + sum(bar.force * bar.y for bar in state.bars)
    about_y = state.concrete_force * state.concrete_x + sum(bar.force * bar.x for bar in state.bars)
    assert math.hypot(about_x, about_y) == pytest.approx(step.value)


def test_a_trail_says_why_a_clause_does_not_apply_and_by_how_much_one_fails():
    trail = check(column(ties="Ø10 @ 500 mm")).trail()
    assert "Slenderness limit in a sway frame: does not apply, since not sways" in trail
    assert "tie_spacing = 500 mm > greatest_tie_spacing = 400 mm (25 % over)" in trail


def test_each_edition_prints_its_own_sign_convention():
    assert "34 - 12 * 0.5" in check(standard="aci-318m-02").trail()
    assert "34 + 12 * (-0.5)" in check().trail()


def test_different_numbers_never_look_equal():
    digits = digits_to_tell_apart(22.00004, 22)
    assert (significant(22.00004, digits), significant(22, digits)) == ("22.00004", "22")
    assert [utilisation(each) for each in (1.0004, 0.99996, 0.9184, 1)] == ["1.0004", "0.99996", "0.918", "1"]


@pytest.mark.parametrize(("moment", "governing"), [("1 kNm", "22.4.2"), ("130 kNm", "10.5.1")])
def test_the_cap_on_the_axial_load_governs_where_it_gives_the_utilisation(moment, governing):
    stocky = column(load(P="2000 kN", Mx_top=moment, Mx_bottom=moment), lu="2 m")
    [row] = check(stocky).results
    assert (row.verdict, row.clause.rpartition("/")[2]) == ("pass", governing)
    assert (row.utilisation == pytest.approx(2000e3 / row.axial_limit)) == (governing == "22.4.2")
