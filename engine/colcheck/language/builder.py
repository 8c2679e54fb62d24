"""Turns each rule of the grammar into a node of the syntax tree, as the parser reduces it."""

import functools
from dataclasses import replace
from typing import Any

from lark import Token, Transformer, v_args

from colcheck.language import expressions as ex
from colcheck.language import statements as st
from colcheck.language.expressions import Expression, Span
from colcheck.units import UNITS

CONSTANTS = ("pi", *UNITS)


def _span(first: Token | Expression, last: Token | Expression | None = None) -> Span:
    last = first if last is None else last
    start = first.start_pos if isinstance(first, Token) else first.span[0]
    end = last.end_pos if isinstance(last, Token) else last.span[1]
    return (start or 0, end or 0)


def _text(string: Token | None) -> str:
    """A string may run over several lines; it reads as one."""
    return " ".join(string[1:-1].split()) if string else ""


@v_args(inline=True)
class TreeBuilder(Transformer[Token, Any]):
    def header(self, clause_id: Token, version: Token) -> st.Heading:
        return st.Heading("clause", str(clause_id), str(version))

    def title(self, text: Token) -> st.Heading:
        return st.Heading("title", _text(text))

    def basis(self, word: Token) -> st.Heading:
        return st.Heading("basis", str(word))

    def check(self, word: Token) -> st.Heading:
        return st.Heading("check", str(word))

    def applies(self, condition: Expression) -> st.Applies:
        return st.Applies(condition)

    def validity(self, condition: Expression, message: Token) -> st.Validity:
        return st.Validity(condition, _text(message))

    def requirement(
        self, name: Token | None, condition: Expression, guard: Expression | None, message: Token
    ) -> st.Requirement:
        return st.Requirement(str(name or ""), condition, guard, _text(message))

    def remark(self, kind: Token, text: Token, guard: Expression | None) -> st.Remark:
        return st.Remark(str(kind), _text(text), guard)

    def definition(
        self, default: Token | None, name: Token, symbol: Token | None, meaning: Token | None, *cases: st.Case
    ) -> st.Definition:
        if default:
            user_input = ex.Name(str(name), "input", span=_span(name))
            given = ex.Given(ex.Name(str(name), span=_span(name)), span=_span(name))
            fallback = [st.Case(ex.Lacking(str(name), span=_span(name)))] if cases[-1].guard else []
            cases = (st.Case(user_input, given), *cases, *fallback)
        return st.Definition(str(name), _text(symbol), _text(meaning), cases, is_default=bool(default))

    def case(self, outcome: Expression, guard: Expression | None, comment: tuple[str, bool] | None) -> st.Case:
        return st.Case(outcome, guard, *(comment or ("", False)))

    def otherwise(self) -> None:
        return None

    def comment(self, keyword: Token, text: Token) -> tuple[str, bool]:
        return _text(text), keyword == "assuming"

    def root(
        self, keyword: Token, variable: Token, low: Expression, high: Expression, left: Expression, right: Expression
    ) -> ex.Root:
        return ex.Root(str(variable), low, high, left, right, span=_span(keyword, right))

    def nothing(self, keyword: Token) -> ex.Nothing:
        return ex.Nothing(span=_span(keyword))

    def lacking(self, _keyword: Token, name: Token) -> ex.Lacking:
        return ex.Lacking(str(name), span=_span(name))

    def unknown(self, keyword: Token, reason: Token) -> ex.Unknown:
        return ex.Unknown(_text(reason), span=_span(keyword, reason))

    def option(self, name: Token, meaning: Token, *choices: st.Choice) -> st.Option:
        return st.Option(str(name), _text(meaning), choices)

    def choice(self, low: Expression, high: Expression | None) -> st.Choice:
        return st.Choice(low, high)

    def action(self, *parts: Token) -> st.Action:
        *kinds, letter, role = parts
        return st.Action(tuple(map(str, kinds)), _text(letter), str(role or ""))

    def combination(self, *groups: tuple[st.Term, ...]) -> st.Combination:
        return st.Combination(groups)

    def group(self, *terms: st.Term) -> tuple[st.Term, ...]:
        return terms

    def term(self, factor: Token, letter: Token) -> st.Term:
        return st.Term(float(factor), str(letter))

    def example(self, title: Token, *lines: tuple[Any, ...]) -> st.Example:
        items = [item for line in lines for item in line]
        return st.Example(
            _text(title),
            givens=tuple(item for item in items if isinstance(item, tuple)),
            expectations=tuple(item for item in items if isinstance(item, st.Expectation)),
            verdict=next((item for item in items if isinstance(item, str)), ""),
        )

    def given(self, *items: Any) -> tuple[Any, ...]:
        return items

    expect = given

    def setting(self, name: Expression, value: Expression) -> tuple[ex.Name, Expression]:
        return _as_name(name), value

    def expect_value(self, name: Expression, value: Expression, percent: Token | None) -> st.Expectation:
        return st.Expectation(_as_name(name), value, float(percent or 0) / 100)

    def expect_nothing(self, name: Expression, _keyword: Token) -> st.Expectation:
        return st.Expectation(_as_name(name), None)

    def expect_verdict(self, verdict: Token) -> str:
        return str(verdict)

    def binary(self, left: Expression, operator: Token, right: Expression) -> ex.Binary:
        return ex.Binary(str(operator), left, right, span=_span(left, right))

    def unary(self, operator: Token, operand: Expression) -> ex.Unary:
        return ex.Unary(str(operator), operand, span=_span(operator, operand))

    def chain(self, *parts: Any) -> Expression:
        """`a <= b <= c` means `a <= b and b <= c`."""
        links = [self.binary(*parts[start : start + 3]) for start in range(0, len(parts) - 1, 2)]
        return functools.reduce(lambda left, right: ex.Binary("and", left, right, span=_span(left, right)), links)

    def brackets(self, opening: Token, inner: Expression, closing: Token) -> Expression:
        return replace(inner, span=_span(opening, closing))

    def call(self, function: Token, *parts: Any) -> Expression:
        *written, closing = parts
        keywords, arguments = zip(*(part if isinstance(part, tuple) else ("", part) for part in written), strict=True)
        span = _span(function, closing)
        if function == "given" and keywords == ("",) and isinstance(arguments[0], ex.Name):
            return ex.Given(arguments[0], span=span)
        return ex.Call(str(function), arguments, keywords, span=span)

    def keyword(self, name: Token, value: Expression) -> tuple[str, Expression]:
        return str(name), value

    def reference(self, first: Token, second: Token | None) -> Expression:
        if second:
            return ex.Name(str(second), str(first), span=_span(first, second))
        return (ex.Constant if first in CONSTANTS else ex.Name)(str(first), span=_span(first))

    def number(self, digits: Token) -> ex.Number:
        return ex.Number(str(digits), span=_span(digits))

    def quantity(self, text: Token) -> ex.Number:
        digits, unit = text.split()
        return ex.Number(digits, unit, span=_span(text))

    def word(self, text: Token) -> ex.Word:
        return ex.Word(_text(text), span=_span(text))

    def truth(self, keyword: Token) -> ex.Truth:
        return ex.Truth(keyword == "true", span=_span(keyword))


def _as_name(reference: Expression) -> ex.Name:
    return reference if isinstance(reference, ex.Name) else ex.Name(getattr(reference, "name", ""), span=reference.span)
