"""Finds the kind of every formula when a clause is loaded, so that a wrong dimension never reaches a column."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from colcheck.diagnostics import ColcheckError, listing, refusal, suggestion
from colcheck.language import expressions as ex
from colcheck.language.expressions import Expression
from colcheck.language.kinds import NO_VALUE, TRUTH, ZERO, Kind, Procedure, Words, common_kind
from colcheck.language.operations import FUNCTIONS, calculate
from colcheck.language.source import to_source
from colcheck.language.statements import Origin
from colcheck.units import NUMBER, UNITS, Dimension, parse_unit

_MOST_POWER = 8


@dataclass(frozen=True)
class Checker:
    """Checks the formulas of one statement. `kind_of_name` knows every name in them."""

    origin: Origin
    kind_of_name: Callable[[ex.Name], Kind]
    procedures: Mapping[str, Procedure]

    def outcome(self, node: Expression) -> Kind:
        """The kind of all that follows `=`. Only there may a procedure or a root stand."""
        if isinstance(node, ex.Nothing | ex.Lacking | ex.Unknown):
            return NO_VALUE
        if isinstance(node, ex.Root):
            return self._root(node)
        if isinstance(node, ex.Call) and node.function in self.procedures:
            return self._procedure(node, self.procedures[node.function])
        return self.kind(node)

    def kind(self, node: Expression) -> Kind:
        match node:
            case ex.Number(digits, unit):
                return ZERO if float(digits) == 0 and not unit else parse_unit(unit).dimension
            case ex.Constant(name):
                return NUMBER if name == "pi" else UNITS[name].dimension
            case ex.Word(text):
                return Words(frozenset({text}))
            case ex.Truth() | ex.Given():
                return TRUTH
            case ex.Name():
                return self.kind_of_name(node)
            case ex.Unary("not", operand):
                return self.expect(operand, TRUTH)
            case ex.Unary(_, operand):
                return self._quantity(operand)
            case ex.Binary():
                return self._binary(node)
            case ex.Call():
                return self._function(node)
        raise self._fault(node, "this cannot be part of a formula")

    def expect(self, node: Expression, wanted: Kind) -> Kind:
        found = self.kind(node)
        if common_kind(found, wanted) != wanted:
            hint = "Compare it with something." if wanted == TRUTH else _unit_hint(found, wanted)
            raise self._fault(node, f"'{to_source(node)}' is {found}, where {wanted} is needed", hint)
        return wanted

    def _quantity(self, node: Expression) -> Dimension:
        found = self.kind(node)
        if found == ZERO:
            return NUMBER
        if not isinstance(found, Dimension):
            raise self._fault(node, f"'{to_source(node)}' is {found}, where a quantity is needed")
        return found

    def _alike(self, whole: Expression, verb: str, first: Expression, *others: Expression) -> Dimension:
        """The one dimension that all the operands share."""
        quantities = [node for node in (first, *others) if not _is_bare_zero(node)] or [first]
        first, *rest = quantities
        shared = self._quantity(first)
        for other in rest:
            if (found := self._quantity(other)) != shared:
                message = f"cannot {verb} '{to_source(first)}' ({shared}) and '{to_source(other)}' ({found})"
                raise self._fault(whole, message, _unit_hint(found, shared))
        return shared

    def _binary(self, node: ex.Binary) -> Kind:
        operator, left, right = node.operator, node.left, node.right
        if operator in ex.CONNECTIVES:
            self.expect(left, TRUTH)
            return self.expect(right, TRUTH)
        if operator in ex.COMPARISONS:
            if operator in ("==", "!=") and isinstance(words := self.kind(left), Words):
                self._same_words(node, words)
            else:
                self._alike(node, "compare", left, right)
            return TRUTH
        if operator == "*":
            return self._quantity(left) * self._quantity(right)
        if operator == "/":
            return self._quantity(left) / self._quantity(right)
        if operator == "^":
            return self._power(node)
        return self._alike(node, "add" if operator == "+" else "subtract", left, right)

    def _same_words(self, node: ex.Binary, left: Words) -> None:
        right = self.kind(node.right)
        if not isinstance(right, Words) or not left.words & right.words:
            written = to_source(node.right)
            message = f"'{to_source(node.left)}' is {left}, never {written}"
            raise self._fault(node.right, message, suggestion(written.strip('"'), left.words))

    def _power(self, node: ex.Binary) -> Dimension:
        self.expect(node.right, NUMBER)
        if (base := self._quantity(node.left)) == NUMBER:
            return NUMBER
        if ex.names_in(node.right) or not abs(exponent := float(calculate(node.right))) <= _MOST_POWER:
            message = f"{base} can only be raised to a fixed power of at most {_MOST_POWER}"
            raise self._fault(node, message, f"Divide it by its unit first, as in (... / {base.spell()}).")
        return base ** Fraction(exponent).limit_denominator(1000)

    def _function(self, node: ex.Call) -> Dimension:
        name, arguments = node.function, node.arguments
        if name in self.procedures:
            raise self._fault(node, f"{name}(...) must stand alone after '='", "Give it a name, and use the name here.")
        if name not in FUNCTIONS:
            hint = suggestion(name, [*FUNCTIONS, *self.procedures, "given"], "Write * for a product.")
            raise self._fault(node, f"there is no function '{name}'", hint)
        takes_several = name in ("min", "max")
        if any(node.keywords) or takes_several != (len(arguments) > 1):
            raise self._fault(node, f"{name} takes {'two or more values' if takes_several else 'one value'}, unnamed")
        if name in ("tan", "floor"):
            self.expect(arguments[0], NUMBER)
        dimension = self._alike(node, "compare", *arguments)
        return {"sqrt": dimension ** Fraction(1, 2), "sign": NUMBER}.get(name, dimension)

    def _procedure(self, node: ex.Call, procedure: Procedure) -> Kind:
        filled = procedure.bind(node.keywords)
        usage = f"Write {node.function}({', '.join(f'{name} = ...' for name in procedure.parameters)})."
        result = procedure.result
        for position, (name, argument) in enumerate(zip(filled, node.arguments, strict=True)):
            if name not in procedure.parameters or name in filled[:position]:
                hint = usage if name in filled[:position] else suggestion(name, procedure.parameters, usage)
                raise self._fault(argument, f"{node.function} has no place for this value", hint)
            if (wanted := procedure.parameters[name]) is None:
                result = result or self._quantity(argument)
            else:
                self.expect(argument, wanted)
        if lacking := [name for name in procedure.parameters if name not in (*filled, *procedure.optional)]:
            raise self._fault(node, f"{node.function} also needs {listing(lacking)}", usage)
        return result or NUMBER

    def _root(self, node: ex.Root) -> Dimension:
        dimension = self._alike(node, "search between", node.low, node.high)
        variable = ex.Name(node.variable)
        if variable in (*ex.names_in(node.low), *ex.names_in(node.high)):
            raise self._fault(node, f"the ends of the search cannot depend on '{variable}'")
        if any(isinstance(part, ex.Given) for part in ex.walk(node)):
            raise self._fault(node, "given(...) cannot stand in an equation")
        inner = replace(self, kind_of_name=lambda name: dimension if name == variable else self.kind_of_name(name))
        inner._alike(node, "equate", node.left, node.right)
        return dimension

    def _fault(self, node: Expression, message: str, hint: str = "") -> ColcheckError:
        return refusal(message, self.origin.place(node.span), hint)


def _is_bare_zero(node: Expression) -> bool:
    return isinstance(node, ex.Number) and not node.unit and float(node.digits) == 0


def _unit_hint(found: Kind, wanted: Kind) -> str:
    if not (isinstance(found, Dimension) and isinstance(wanted, Dimension)):
        return ""
    if (found / wanted).force.denominator > 1 or (found / wanted).length.denominator > 1:
        return "An empirical formula states its unit, as in 4700 MPa * sqrt(fc / MPa)."
    if NUMBER in (found, wanted):
        return f"A number needs its unit: one side is {wanted if found == NUMBER else found}, the other has none."
    return f"They differ by {wanted / found}: look for a missing factor."
