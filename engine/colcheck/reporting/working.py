"""The working of a step as syntax trees: in symbols, with numbers, and the value. Every format prints these."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from colcheck.language import expressions as ex
from colcheck.language.expressions import Expression
from colcheck.language.operations import calculate
from colcheck.language.parser import parse_formula
from colcheck.record.trails import Finding, Scalar, Stage, Step, Trail
from colcheck.reporting.numbers import DIGITS, MOST_DIGITS, Display, digits_to_tell_apart

_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}
# A checker who types the printed numbers into a calculator gets the printed value to within this share.
_AGREEMENT = 2e-4


@dataclass(frozen=True)
class Working:
    """`numbers` is None where it would only repeat another part, or where a value in it is not known."""

    symbols: Expression | None
    numbers: Expression | None
    value: Expression | None


@dataclass(frozen=True)
class Comparison:
    """A condition as it turned out: `relation` is the one that is true, whichever the clause asked for."""

    left: Working
    relation: str
    right: Working
    excess: float | None
    """How far the left side is above the right, as a share of the right."""


class Workings:
    """Reads the steps of one stage of a trail."""

    def __init__(self, trail: Trail, stage: Stage, display: Display) -> None:
        steps = [*trail.inputs, *(step for each in trail.stages for clause in each.clauses for step in clause.steps)]
        by_key = {step.key: step for step in steps}
        self._steps: Mapping[str, Step] = {name: by_key[key] for name, key in stage.keys.items() if key in by_key}
        self.display = display

    def source_of(self, name: ex.Name) -> Step | None:
        """The step or input that a name in a formula stands for."""
        return self._steps.get(str(name))

    def of_step(self, step: Step) -> Working:
        """For a procedure there are no numbers: see the step's arguments. For a root, they fill in the equation."""
        value = self.literal(step.value, step.unit)
        if step.formula is None or isinstance(step.value, bool):
            return Working(None, None, value)
        if step.arguments:
            return Working(parse_formula(step.formula), None, value)
        return self.of_formula(parse_formula(step.formula), step.value, step.unit)

    def of_formula(self, formula: Expression, value: Scalar, unit: str, digits: int = DIGITS) -> Working:
        printed = self.literal(value, unit, digits)
        is_plain = isinstance(formula, ex.Number | ex.Word | ex.Truth)
        if is_plain or isinstance(formula, ex.Name) or not ex.names_in(formula):
            return Working(None if is_plain and formula == printed else formula, None, printed)
        return Working(formula, self._with_numbers(formula, value, digits), printed)

    def of_finding(self, finding: Finding) -> Comparison | None:
        """None where the finding is no comparison of two known numbers."""
        formula = parse_formula(finding.formula)
        left, right = finding.left, finding.right
        if not isinstance(formula, ex.Binary) or left is None or right is None or formula.operator not in _OPPOSITE:
            return None
        digits = digits_to_tell_apart(
            self.display.convert(left, finding.unit), self.display.convert(right, finding.unit)
        )
        return Comparison(
            self.of_formula(formula.left, left, finding.unit, digits),
            formula.operator if finding.holds else _OPPOSITE[formula.operator],
            self.of_formula(formula.right, right, finding.unit, digits),
            (left - right) / abs(right) if right else None,
        )

    def literal(self, value: Scalar, unit: str, digits: int = DIGITS) -> Expression | None:
        if isinstance(value, bool):
            return ex.Truth(value)
        if isinstance(value, str):
            return ex.Word(value)
        if value is None:
            return None
        return self.display.quantity(value, unit, digits) if value else ex.Number("0")

    def _with_numbers(self, formula: Expression, value: Scalar, least_digits: int) -> Expression | None:
        """The formula with numbers of just enough digits to give the printed value."""
        operands = {name: self.source_of(name) for name in ex.names_in(formula)}
        if any(step is None or step.value is None for step in operands.values()):
            return None

        def filled(digits: int) -> Expression:
            def number(name: ex.Name) -> Expression:
                step = operands.get(name)
                return (step and self.literal(step.value, step.unit, digits)) or name

            return substitute(formula, number)

        if isinstance(formula, ex.Root) or not isinstance(value, float):
            return filled(least_digits)
        tolerance = _AGREEMENT * 10 ** (DIGITS - least_digits) * abs(value)
        attempts = map(filled, range(least_digits, MOST_DIGITS))
        return next((each for each in attempts if abs(calculate(each) - value) <= tolerance), filled(least_digits))


def substitute(node: Expression, replacement: Callable[[ex.Name], Expression]) -> Expression:
    parts = [substitute(child, replacement) for child in node.children]
    match node:
        case ex.Name():
            return replacement(node)
        case ex.Unary():
            return replace(node, operand=parts[0])
        case ex.Binary():
            return replace(node, left=parts[0], right=parts[1])
        case ex.Call():
            return replace(node, arguments=tuple(parts))
        case ex.Root():
            return ex.Root(node.variable, *parts)
    return node
