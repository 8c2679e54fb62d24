"""Sets a syntax tree as a formula."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from colcheck.language import expressions as ex
from colcheck.language.expressions import Expression
from colcheck.language.source import needs_brackets, to_source
from colcheck.record.trails import Step
from colcheck.reporting.typeset import boxes, notation
from colcheck.reporting.typeset.boxes import Box, fenced, row, text

# In em. A fraction or a root cannot wrap, so one that is larger than this is set in a line that can.
MOST_WIDTH, MOST_HEIGHT = 34.0, 8.0

_UNBROKEN_SPACE = "\N{NO-BREAK SPACE}"
_SIGNS = {"-": "−", "*": "·", "<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}


def infix(operator: str) -> str:
    """An operator with its spaces. A line may break before it, and not after."""
    return f" {_SIGNS.get(operator, operator)}{_UNBROKEN_SPACE}"


@dataclass(frozen=True)
class Typesetter:
    """Each name is set as the symbol of its source, and linked to it. `in_line` writes fractions with a slash."""

    source_of: Callable[[ex.Name], Step | None]
    anchor_of: Callable[[Step], str]
    in_line: bool = False

    def set(self, node: Expression) -> Box:
        match node:
            case ex.Number():
                return _number(node)
            case ex.Constant(name):
                return text("π" if name == "pi" else notation.unit_text(name))
            case ex.Word(word):
                return text(f"“{word}”")
            case ex.Truth(holds):
                return text("yes" if holds else "no")
            case ex.Name():
                return self._name(node)
            case ex.Given(name):
                return text(f"{name} is given")
            case ex.Unary("not", ex.Given(name)):
                return text(f"{name} is not given")
            case ex.Unary(operator, operand):
                return row("not " if operator == "not" else "−", _operand(node, operand, self.set(operand)))
            case ex.Binary():
                return self._binary(self._regrouped(node))
            case ex.Call():
                return self._call(node)
            case ex.Root():
                return self._root(node)
        return text(to_source(node))

    def _name(self, name: ex.Name) -> Box:
        if (step := self.source_of(name)) is None:
            # A root's unknown, or a value that was never needed and so has no step to link to.
            return text(str(name).removeprefix("input.")).inside("var")
        symbol = notation.symbol_of(step, name.qualifier if name.qualifier != "input" else "")
        kind = "phrase" if notation.is_phrase(step) else "symbol"
        return symbol.inside("a", kind, href=f"#{self.anchor_of(step)}")

    def _regrouped(self, node: ex.Binary) -> ex.Binary:
        """(a · b) / c as a · (b / c) where a or b has a fraction: side by side, they read better than in a tower."""
        match node:
            case ex.Binary("/", ex.Binary("*", first, last) as product, divisor) if not self.in_line:
                if any(isinstance(each, ex.Binary) and each.operator == "/" for each in ex.walk(product)):
                    return self._regrouped(ex.Binary("*", first, ex.Binary("/", last, divisor)))
            case ex.Binary("*", ex.Binary() as first, last):
                return ex.Binary("*", self._regrouped(first), last)
        return node

    def _binary(self, node: ex.Binary) -> Box:
        left = self.set(node.left)
        right = (replace(self, in_line=True) if node.operator == "^" else self).set(node.right)
        if node.operator == "/" and not self.in_line and _fits(stacked := boxes.fraction(left, right)):
            return stacked
        left = fenced(left) if self._is_loose(node, node.left) else _operand(node, node.left, left, on_left=True)
        if node.operator == "^":
            return boxes.power(left, right)
        right = fenced(right) if self._is_loose(node, node.right) else _operand(node, node.right, right)
        return row(left, infix(node.operator), right)

    def _is_loose(self, parent: ex.Binary, child: Expression) -> bool:
        """Whether one node of the tree is printed as a product or a quotient, which `parent` would pull apart."""
        if isinstance(child, ex.Name):
            step = self.source_of(child)
            return step is not None and notation.is_quotient(step) and parent.operator in ("*", "/", "^")
        if parent.operator == "^":
            is_root = isinstance(child, ex.Call) and child.function == "sqrt"
            return is_root or _is_product(child)
        return parent.operator == "/" and child is parent.right and _is_product(child)

    def _call(self, call: ex.Call) -> Box:
        arguments = [self.set(argument) for argument in call.arguments]
        if call.function == "abs":
            return fenced(arguments[0], "|", "|")
        if call.function == "sqrt":
            covered = boxes.radical(arguments[0])
            return covered if _fits(covered) else row("√", fenced(arguments[0]))
        named = [
            keyword_argument(keyword, argument) if keyword else argument
            for keyword, argument in zip(call.keywords, arguments, strict=True)
        ]
        return row(call.function.replace("_", " "), fenced(boxes.joined(", ", named)))

    def _root(self, root: ex.Root) -> Box:
        unknown = ex.Name(root.variable)
        within = replace(self, source_of=lambda name: None if name == unknown else self.source_of(name))
        low, high, left, right = map(within.set, root.children)
        return row(left, infix("="), right, ", for ", within.set(unknown), " from ", low, " to ", high)


def keyword_argument(keyword: str, argument: Box) -> Box:
    return row(f"{keyword}_=_".replace("_", _UNBROKEN_SPACE), argument)


def _number(number: ex.Number) -> Box:
    """Never split from its unit. Elements are slow in the PDF writer, so one is used only where a unit could break."""
    spelt = notation.quantity_text(number)
    if "-" in spelt or "/" in spelt:
        return text(spelt).inside("span", "unbroken")
    return text(spelt.replace(" ", _UNBROKEN_SPACE))


def _operand(parent: ex.Unary | ex.Binary, child: Expression, box: Box, *, on_left: bool = False) -> Box:
    if box.is_fraction:
        return fenced(box) if parent.operator == "^" else box
    # Readers disagree on a / b · c and on a or b and c, although the parser does not.
    is_doubtful = isinstance(child, ex.Binary) and (parent.operator, child.operator) in (
        ("*", "/"),
        ("/", "/"),
        ("or", "and"),
    )
    return fenced(box) if is_doubtful or needs_brackets(parent, child, on_left=on_left) else box


def _is_product(node: Expression) -> bool:
    """As 5 mm, 2×10⁶ and kN·m are."""
    if isinstance(node, ex.Constant):
        return notation.unit_text(node.name) != node.name
    return isinstance(node, ex.Number) and (bool(node.unit) or "e" in node.digits.lower())


def _fits(box: Box) -> bool:
    return box.width <= MOST_WIDTH and box.height <= MOST_HEIGHT
