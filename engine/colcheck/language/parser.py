"""Reads the text of a clause into its syntax tree, reporting every faulty statement at once."""

import functools
import math
import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from lark import Lark, UnexpectedInput

from colcheck.diagnostics import ColcheckError, Diagnostic, Place, listing, refusal, suggestion
from colcheck.language.builder import CONSTANTS, TreeBuilder
from colcheck.language.expressions import Expression, Number, depth_of, walk
from colcheck.language.statements import Applies, Clause, Definition, Example, Heading, Origin, Statement
from colcheck.language.syntax_errors import explain
from colcheck.units import UNITS, UnitError, parse_unit

MOST_CLAUSE_BYTES = 100_000
MOST_FORMULA_DEPTH = 40
MOST_FORMULA_NODES = 500
BASES = ("secondary", "unconfirmed")

_STATEMENT_START = re.compile(r"^[^\s#]", re.MULTILINE)
_HEADING_SAMPLES = {"clause": "clause my-code/4.2 version 1", "title": 'title "..."', "basis": "basis unconfirmed"}


@functools.cache
def _lark() -> Lark:
    grammar = Path(__file__).with_name("grammar.lark").read_text("utf-8")
    unit_name = rf"UNIT_NAME: /({'|'.join(UNITS)})(?![A-Za-z0-9_])/"
    return Lark(f"{grammar}\n{unit_name}\n", parser="lalr", start=["statement", "outcome"], transformer=TreeBuilder())


@functools.lru_cache(maxsize=4096)
def parse_formula(text: str) -> Expression:
    origin = Origin("formula", 1, text)
    formula: Expression = _parse(origin, "outcome")
    _check_formula(formula, origin)
    return formula


@functools.lru_cache(maxsize=1024)
def parse_clause(text: str, file: str) -> Clause:
    if len(text) > MOST_CLAUSE_BYTES:
        raise refusal(f"the clause is too long: the limit is {MOST_CLAUSE_BYTES // 1000} kB", Place(file))
    statements: list[Statement] = []
    faults: list[Diagnostic] = []
    for origin in _split(text, file):
        try:
            statement = replace(_parse(origin, "statement"), origin=origin)
            _check_statement(statement)
            statements.append(statement)
        except ColcheckError as error:
            faults += error.diagnostics
    if faults:
        raise ColcheckError(*faults)
    return _assemble(statements, text, file)


def _split(text: str, file: str) -> Iterator[Origin]:
    starts = sorted({0, *(match.start() for match in _STATEMENT_START.finditer(text))})
    line = 1
    for start, end in zip(starts, [*starts[1:], len(text)], strict=True):
        piece = text[start:end]
        if re.sub(r"#.*", "", piece).strip():
            yield Origin(file, line, piece.rstrip())
        line += piece.count("\n")


def _parse(origin: Origin, start: str) -> Any:
    try:
        return _lark().parse(origin.text, start=start)
    except UnexpectedInput as error:
        raise ColcheckError(explain(error, origin, _lark())) from None


def _check_statement(statement: Statement) -> None:
    origin = statement.origin
    formulas = list(statement.expressions)
    if isinstance(statement, Example):
        formulas += [value for _, value in statement.givens]
        formulas += [expected.value for expected in statement.expectations if expected.value]
    for formula in formulas:
        _check_formula(formula, origin)
    if (name := getattr(statement, "name", "")) in CONSTANTS:
        raise refusal(f"'{name}' is a unit or a constant", origin.place(), "Give the value another name.")
    if isinstance(statement, Definition):
        for case, following in zip(statement.cases, statement.cases[1:], strict=False):
            if case.guard is None:
                hint = "Give the case before it a condition: when ..."
                raise refusal("this case can never be reached", origin.place(following.outcome.span), hint)


def _check_formula(formula: Expression, origin: Origin) -> None:
    # Counted first and lazily: the middle of `a < b < c` is shared, so nested chains double at every level.
    for count, node in enumerate(walk(formula), 1):
        if count > MOST_FORMULA_NODES:
            raise _too_large(f"has more than {MOST_FORMULA_NODES} parts", formula, origin)
        if isinstance(node, Number):
            try:
                size = float(node.digits) * parse_unit(node.unit).size
            except UnitError as error:
                raise refusal(str(error), origin.place(node.span)) from None
            if not math.isfinite(size):
                raise refusal("this number is too large", origin.place(node.span))
    if depth_of(formula) > MOST_FORMULA_DEPTH:
        raise _too_large(f"is nested more than {MOST_FORMULA_DEPTH} deep", formula, origin)


def _too_large(how: str, formula: Expression, origin: Origin) -> ColcheckError:
    return refusal(f"this formula {how}", origin.place(formula.span), "Give some of its parts names of their own.")


def _assemble(statements: list[Statement], text: str, file: str) -> Clause:
    once: dict[str, Any] = {}
    body: list[Statement] = []
    faults: list[Diagnostic] = []
    for statement in statements:
        if not isinstance(statement, Heading | Applies):
            body.append(statement)
            continue
        keyword = statement.keyword if isinstance(statement, Heading) else "applies"
        if (first := once.setdefault(keyword, statement)) is not statement:
            place = statement.origin.place()
            faults.append(Diagnostic(f"'{keyword}' is given twice", place, "Keep one.", (first.origin.place(),)))
    for keyword, sample in _HEADING_SAMPLES.items():
        if keyword not in once:
            faults.append(Diagnostic(f"the '{keyword}' line is missing", Place(file, 1), f"Add a line like: {sample}"))
    if (basis := once.get("basis")) and basis.text not in BASES:
        hint = suggestion(basis.text, BASES, f"Write {listing(BASES, 'or')}.")
        faults.append(Diagnostic(f"'{basis.text}' is not a basis", basis.origin.place(), hint))
    if (header := once.get("clause")) and not re.fullmatch(r"[1-9]\d{0,5}", header.version):
        faults.append(Diagnostic("a version is a whole number from 1 up", header.origin.place()))
    if faults:
        raise ColcheckError(*faults)
    return Clause(
        id=once["clause"].text,
        version=int(once["clause"].version),
        title=once["title"].text,
        basis=once["basis"].text,
        check=once["check"].text if "check" in once else "",
        applies=once.get("applies"),
        body=tuple(body),
        text=text,
        origin=once["clause"].origin,
    )
