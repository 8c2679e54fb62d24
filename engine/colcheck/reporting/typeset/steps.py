"""Sets the working of a trail's steps: equations, conditions and what they came to."""

from collections.abc import Sequence
from dataclasses import replace

from markupsafe import Markup

from colcheck.language import expressions as ex
from colcheck.language.expressions import Expression
from colcheck.language.parser import parse_formula
from colcheck.record.trails import Finding, Stage, Step, Trail
from colcheck.reporting import phrases
from colcheck.reporting.numbers import Display
from colcheck.reporting.typeset import notation
from colcheck.reporting.typeset.boxes import Box, joined, row
from colcheck.reporting.typeset.formulas import Typesetter, infix, keyword_argument
from colcheck.reporting.working import Comparison, Working, Workings

# In em: about what one line of the working holds.
_LINE_WIDTH = 44.0
_MOST_LINES_KEPT_TOGETHER = 8
_INPUT_DIGITS = 6


class StageSetter:
    """Sets the steps of one stage. `prefix` keeps the anchors of several trails apart in one document."""

    def __init__(self, trail: Trail, stage: Stage, display: Display, prefix: str) -> None:
        self.display, self._prefix = display, prefix
        self._workings = Workings(trail, stage, display)
        self._stacked = Typesetter(self._workings.source_of, self.anchor)
        self._in_line = replace(self._stacked, in_line=True)

    def anchor(self, step: Step) -> str:
        return f"{self._prefix}-{step.key}"

    def input(self, step: Step) -> Markup:
        axis = step.key.removeprefix("input.").rpartition(".")[0]
        value = self._workings.literal(step.value, step.unit, _INPUT_DIGITS)
        if value is None:
            return row(_defined(step, axis), ": not given").html
        return row(_defined(step, axis), ": " if notation.is_phrase(step) else " = ", self._in_line.set(value)).html

    def equation(self, step: Step) -> Markup:
        """The symbol, the formula, the formula with numbers, and the value."""
        working = self._workings.of_step(step)
        typesetter = self._in_line if step.arguments and not step.storey_sum else self._stacked
        forms = [typesetter.set(form) for form in _distinct(working)]
        if working.value:
            forms[-1] = forms[-1].inside("b")
        if isinstance(working.symbols, ex.Root):
            # The equation is not equal to its root, so the two are never joined by an equals sign.
            answer = row("so ", _defined(step), infix("="), forms.pop()) if working.value else _defined(step)
            return Markup("<br>").join(line.html for line in (*forms, answer))
        if len(forms) == 1 and working.value and notation.is_phrase(step):
            return row(_defined(step), ": ", forms[0]).html
        source = self._workings.source_of(working.symbols) if isinstance(working.symbols, ex.Name) else None
        if source and source.symbol == step.symbol:
            return _chain(forms[0], forms[1:])  # not "k = k = 1"
        return _chain(_defined(step), forms)

    def is_stranded(self, step: Step) -> bool:
        """Whether a formula gave no value. A material law has none to give: it has no unit, and lacks no quantity."""
        is_law = bool(step.arguments) and not step.unit and all(a.value is not None for a in step.arguments if a.unit)
        return step.formula is not None and step.value is None and not is_law

    def is_long(self, step: Step) -> bool:
        """Whether the working might not fit on one page, so that it must be free to break between its lines."""
        return len(step.formula or "") > _MOST_LINES_KEPT_TOGETHER * _LINE_WIDTH

    def condition(self, step: Step) -> Markup:
        """What a requirement, a range or a truth value asks, in symbols."""
        return self._in_line.set(parse_formula(step.formula)).html if step.formula else Markup()

    def reasons(self, findings: Sequence[Finding]) -> Markup:
        """Conditions as they turned out, briefly."""
        return joined("; ", [self._finding(finding, in_full=False) for finding in findings]).html

    def outcome(self, finding: Finding) -> Markup:
        """A condition as it turned out, with all its working."""
        return self._finding(finding, in_full=True).html

    def margin(self, finding: Finding) -> str:
        comparison = self._workings.of_finding(finding)
        return phrases.margin(comparison.excess) if comparison else ""

    def arguments(self, step: Step) -> Markup:
        """The values that a procedure was given, except those that its call already shows."""
        values = (
            (each.name, self._workings.literal(each.value, each.unit))
            for each in step.arguments
            if not isinstance(parse_formula(each.formula), ex.Number)
        )
        pairs = [keyword_argument(name, self._in_line.set(value)) for name, value in values if value]
        return joined(", ", pairs).html

    def _finding(self, finding: Finding, *, in_full: bool) -> Box:
        if comparison := self._workings.of_finding(finding):
            return self._comparison(comparison, in_full=in_full)
        formula, typeset = parse_formula(finding.formula), self._in_line.set
        if finding.holds is None:
            return row(typeset(formula), ": not known")
        match formula:
            case ex.Given():
                return typeset(formula if finding.holds else ex.Unary("not", formula))
            case ex.Binary("==" | "!=" as operator, left, right):
                return row(typeset(left), " is " if finding.holds == (operator == "==") else " is not ", typeset(right))
        return row(typeset(formula), ": ", typeset(ex.Truth(finding.holds)))

    def _comparison(self, comparison: Comparison, *, in_full: bool) -> Box:
        sides = [comparison.left, comparison.right]
        left, right = (_distinct(side if in_full else replace(side, numbers=None)) for side in sides)
        if comparison.relation == "==" and left[-1:] == right:
            left = left[:-1] or left
        typeset = (self._stacked if in_full else self._in_line).set
        first, second = (joined(infix("="), [*map(typeset, forms)]) for forms in (left, right))
        return row(first, infix(comparison.relation), second)


def _defined(step: Step, axis: str = "") -> Box:
    return notation.symbol_of(step, axis).inside("span", "phrase" if notation.is_phrase(step) else "symbol")


def _distinct(working: Working) -> list[Expression]:
    return list(dict.fromkeys(form for form in (working.symbols, working.numbers, working.value) if form))


def _chain(first: Box, forms: Sequence[Box]) -> Markup:
    """Joins with equals signs. A form that the line has no room for starts the next, and is not split."""
    html, used = first.html, first.width
    for place, form in enumerate(forms):
        link = row(infix("="), form)
        if place and used + link.width > _LINE_WIDTH and link.width > _LINE_WIDTH / 4:
            html, used = html + Markup("<br>"), 0.0
        html, used = html + link.html, used + link.width
    return html
