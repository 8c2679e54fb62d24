"""A typeset formula means what its tree means: it is read back as a person would read it, and worked out by Python."""

import math
import random
import re
from html.parser import HTMLParser

import pytest

from colcheck.language import expressions as ex
from colcheck.language.operations import calculate
from colcheck.record.trails import Step
from colcheck.reporting.numbers import Display
from colcheck.reporting.typeset.formulas import Typesetter
from colcheck.reporting.typeset.steps import StageSetter
from colcheck.units import UNITS
from tests.reporting.test_html_samples import record_of

_SCOPE = {name: unit.size for name, unit in UNITS.items()} | {"inch": 25.4, "pi": math.pi, "yes": True, "no": False}
_SCOPE |= {"sqrt": math.sqrt, "tan": math.tan, "floor": math.floor, "sign": lambda x: (x > 0) - (x < 0)}
_SIGNS = str.maketrans({"−": "-", "·": "*", "×": "*", "π": "pi", "√": "sqrt", "≤": "<=", "≥": ">=", "\xa0": " "})
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_GROUPS = {"fraction": "⟦⟧", "numerator": "()", "denominator": ("/(", ")"), "radicand": ("(", ")⟫")}


class Reader(HTMLParser):
    """Only what the eye sees as a group becomes one: a fraction and its halves, a radicand, and an exponent."""

    def __init__(self, html, values):
        super().__init__()
        self.values, self.source, self.closers, self.symbol = values, "", [], None
        self.feed(html.replace("<br>", ""))

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        opening, closing = ("**(", ")") if tag == "sup" else _GROUPS.get(attributes.get("class"), ("", ""))
        if tag == "a":
            self.symbol, self.value = "", self.values[attributes["href"][1:]]
        self.source += opening
        self.closers.append(closing)

    def handle_endtag(self, tag):
        self.source += self.closers.pop()
        if tag == "a":
            # A symbol such as P/Q looks like a quotient, and is read as one.
            is_quotient = "/" in self.symbol and "(" not in self.symbol
            self.source += f"({self.value * 2!r})/2" if is_quotient else f"({self.value!r})"
            self.symbol = None

    def handle_data(self, text):
        if self.symbol is not None:
            self.symbol += text
            return
        text = re.sub(r"\bin(?![a-z])", "inch", text.replace("kip-ft", "kip·ft")).translate(_SIGNS)
        text = re.sub("[⁻⁰¹²³⁴-⁹]+", lambda power: f"**{power[0].translate(_LOWERED)}", text)
        self.source += re.sub(r"(?<=\d) (?!and|or)(?=[A-Za-z])", "*", text)


def worked_out(source):
    assert not re.search(r"[⟧⟫]\*\*", source), "a power of a fraction or of a root needs brackets"
    python = ""
    for character in source.translate(str.maketrans("⟦⟧", "()", "⟫")):
        python += character if character != "|" else ")" if re.search(r"[\w)]$", python) else "abs("
    return eval(python, dict(_SCOPE))


def steps_of(trail):
    return [*trail.inputs, *(step for stage in trail.stages for clause in stage.clauses for step in clause.steps)]


@pytest.mark.parametrize(
    ("project", "standard"),
    [
        ("pass", None),
        ("biaxial", None),
        ("sway", "csa-a23.3-19"),
        ("sway", "ts500-2000"),
        ("pass", "en-1992-1-1-2004"),
        ("pass", "ns-3473-1989"),
        ("sway", "hellesland-2002"),
    ],
)
def test_every_form_of_every_equation_gives_the_recorded_value(project, standard):
    record, forms_read = record_of(project, standard), 0
    for trail, stage in ((each, stage) for each in record.trails for stage in each.stages):
        setter = StageSetter(trail, stage, Display(record.title_block.units), "t")
        values = {setter.anchor(step): step.value for step in steps_of(trail)}
        for step in (step for clause in stage.clauses for step in clause.steps):
            is_arithmetic = step.formula and not step.arguments and not step.formula.startswith("root ")
            if is_arithmetic and isinstance(step.value, float):
                _, *forms = str(setter.equation(step)).split(" =\xa0")
                for form in forms:
                    assert worked_out(Reader(form, values).source) == pytest.approx(step.value, rel=8e-4), step.key
                forms_read += len(forms)
    assert forms_read > 20


NAMED = {
    name: Step(key=name, role="input", symbol=symbol, meaning="", value=value)
    for name, symbol, value in [("a", "α_1", 1.7), ("b", "P_sus/P", 0.6), ("c", "(M_1/M_2)", -0.8), ("d", "EI", 3.1)]
}
LEAVES = [
    *map(ex.Name, NAMED),
    *(ex.Number(digits) for digits in ("2", "0.75", "1.5e1", "4e-1")),
    *(ex.Number("3", unit) for unit in ("mm", "in^2", "N/mm^2", "kip-ft")),
    *map(ex.Constant, ("pi", "ksi", "kNm")),
]


def random_number(rng, depth):
    if depth == 0 or rng.random() < 0.1:
        return rng.choice(LEAVES)
    first, second = random_number(rng, depth - 1), random_number(rng, depth - 1)
    match rng.choice([*"+-**///^", "minus", "abs", "sqrt", "max"]):
        case "minus":
            return ex.Unary("-", first)
        case "abs" | "sqrt" as function:
            return ex.Call(function, (first,), ("",))
        case "max":
            return ex.Call("max", (first, second), ("", ""))
        case "^":
            return ex.Binary("^", first, random_number(rng, 1))
        case operator:
            return ex.Binary(operator, first, second)


def random_condition(rng, depth):
    if depth == 0:
        return ex.Binary(rng.choice(["<", ">", "<=", ">="]), rng.choice(LEAVES), ex.Number("1.01"))
    if (operator := rng.choice(["and", "or", "not"])) == "not":
        return ex.Unary("not", random_condition(rng, depth - 1))
    return ex.Binary(operator, random_condition(rng, depth - 1), random_condition(rng, rng.randrange(depth)))


@pytest.mark.parametrize("in_line", [False, True])
@pytest.mark.parametrize("random_tree", [random_number, random_condition])
def test_random_trees_keep_their_meaning(random_tree, in_line):
    rng, read = random.Random(318), 0
    typesetter = Typesetter(lambda name: NAMED[name.name], lambda step: step.key, in_line)
    values = {name: step.value for name, step in NAMED.items()}
    for _ in range(300):
        tree = random_tree(rng, rng.randint(1, 5))
        parts = [calculate(node, lambda name: values[name.name] * calculate(ex.Number("1"))) for node in ex.walk(tree)]
        if random_tree is random_condition or all(1e-9 < abs(part) < 1e12 for part in parts):
            source = Reader(str(typesetter.set(tree).html), values).source
            assert float(worked_out(source)) == pytest.approx(float(parts[0]), rel=1e-6), source
            read += 1
    assert read > 120
