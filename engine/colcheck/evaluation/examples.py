"""Runs the examples inside a clause, and finds the branches that none of them reaches."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from colcheck.diagnostics import ColcheckError, Diagnostic, Place, listing, refusal, suggestion
from colcheck.evaluation.combinations import combine
from colcheck.evaluation.evaluator import Evaluator
from colcheck.evaluation.findings import RowView
from colcheck.evaluation.results import scalar
from colcheck.evaluation.sources import Slot
from colcheck.evaluation.values import GAPS, Sign, Value, in_words, marked
from colcheck.inputs.project import Project
from colcheck.inputs.reader import read_document
from colcheck.inputs.table import build_table
from colcheck.language import expressions as ex
from colcheck.language.checker import Checker
from colcheck.language.kinds import Kind
from colcheck.language.operations import TOLERANCE, calculate
from colcheck.language.source import to_source
from colcheck.language.statements import Definition, Example, Expectation, Requirement
from colcheck.rulebook.model import Citation, Rulebook
from colcheck.rulebook.vocabulary import AXES, INPUTS, LOAD_KINDS
from colcheck.units import FORCE, parse_unit

# Given with `b` or `diameter`, these describe a section as they do in a project file.
_SECTION_KEYS = ("b", "h", "diameter", "bars", "bars_b", "bars_h", "edge")
_ANY_SECTION = {"b": "1 m", "h": "1 m"}
_VERDICTS = ("pass", "fail", "incomplete")
_EXTREMES = {"greatest": max, "least": min}


@dataclass(frozen=True)
class ExampleReport:
    examples: int
    failures: tuple[Diagnostic, ...]
    unreached: tuple[Diagnostic, ...]


def run_examples(citation: Citation, rulebook: Rulebook) -> ExampleReport:
    """An example may give any name of the rulebook; what it leaves out is missing, as for a column."""
    clause = citation.clause
    failures: list[Diagnostic] = []
    reached: set[object] = set()
    for example in clause.select(Example):
        try:
            if clause.forms_loads:
                failures += _combination_failures(example, rulebook)
            else:
                evaluator = _evaluator(example, rulebook)
                failures += _failures(example, citation, evaluator)
                reached.update(_reached(citation, evaluator))
        except ColcheckError as error:
            failures += error.diagnostics
    unreached = [
        Diagnostic(f"no example reaches {what}", place)
        for key, what, place in _branches(citation)
        if key not in reached
    ]
    return ExampleReport(len(clause.select(Example)), tuple(failures), tuple(unreached))


def _project(example: Example, column: Mapping[str, Any]) -> Project:
    return read_document({"column": [{"id": "example", "storey": "1", **column}]}, lambda _: example.origin.place())


def _evaluator(example: Example, rulebook: Rulebook) -> Evaluator:
    givens = dict(example.givens)
    has_section = ex.Name("b") in givens or ex.Name("diameter") in givens
    keys = ("count", *(_SECTION_KEYS if has_section else ()))
    column = {key: _as_in_a_file(givens.pop(ex.Name(key))) for key in keys if ex.Name(key) in givens}
    project = _project(example, {**({} if has_section else _ANY_SECTION), **column, "load": [{}]})
    overrides: dict[Slot, Any] = {}
    for name, value in givens.items():
        is_input = name.name in INPUTS
        named = rulebook.named(ex.Name(name.name, "input") if is_input else _known(name, example, rulebook))
        axes = ("",) if not named.per_axis else (name.qualifier,) if name.qualifier in AXES else AXES
        overrides |= {(name.name, axis): _constant(value, named.kind, example) for axis in axes}
    return Evaluator(rulebook, build_table(project.columns, {}), {}, overrides)


def _as_in_a_file(value: ex.Expression) -> str | int:
    is_count = isinstance(value, ex.Number) and value.digits.isdigit() and not value.unit
    return int(to_source(value)) if is_count else to_source(value).strip('"')


def _known(name: ex.Name, example: Example, rulebook: Rulebook) -> ex.Name:
    known = INPUTS if name.qualifier == "input" else [*rulebook.names, *INPUTS]
    if name.name not in known:
        raise refusal(f"unknown name '{name}'", example.origin.place(name.span), suggestion(name.name, known))
    return name


def _constant(value: ex.Expression, kind: Kind, example: Example) -> Any:
    if any(isinstance(node, ex.Name | ex.Given) for node in ex.walk(value)):
        raise refusal("an example gives and expects plain values, not names", example.origin.place(value.span))
    Checker(example.origin, lambda _: kind, {}).expect(value, kind)
    return calculate(value)


def _failures(example: Example, citation: Citation, evaluator: Evaluator) -> Iterator[Diagnostic]:
    frame, rulebook = evaluator.about("x"), evaluator.rulebook
    for expected in example.expectations:
        value = frame.lookup(_known(expected.name, example, rulebook))
        yield from _mismatch(example, expected, value, rulebook.named(expected.name).kind)
    if example.verdict and example.verdict not in _VERDICTS:
        hint = f"Write {example.verdict} = ..., or one of {listing(_VERDICTS, 'or')}."
        yield Diagnostic(f"'{example.verdict}' is not a verdict", example.origin.place(), hint)
    elif example.verdict:
        marks = frame.check(citation)
        verdict = "fail" if marked(marks, Sign.FAILED) else "incomplete" if marked(marks, *GAPS) else "pass"
        if verdict != example.verdict:
            why = "; ".join(in_words(each) for each in marks if each.sign in (Sign.FAILED, *GAPS))
            yield Diagnostic(f"expected {example.verdict}, but the verdict is {verdict}", example.origin.place(), why)


def _mismatch(example: Example, expected: Expectation, value: Value, kind: Kind) -> Iterator[Diagnostic]:
    found, place = scalar(value, kind, 0), example.origin.place(expected.name.span)
    if expected.value is None:
        if found is not None:
            yield Diagnostic(f"expected no value for {expected.name}, but it is {found}", place)
        return
    wanted = scalar(Value(_constant(expected.value, kind, example)), kind, 0)
    if isinstance(found, float) and isinstance(wanted, float):
        if abs(found - wanted) <= (expected.tolerance + TOLERANCE) * abs(wanted):
            return
        unit = next((node.unit for node in ex.walk(expected.value) if isinstance(node, ex.Number)), "")
        found = f"{found / parse_unit(unit).size:.6g} {unit}".strip()
    if found != wanted or found is None:
        why = "; ".join(in_words(each) for each in value.marks if each.sign in GAPS)
        outcome = "has no value" if found is None else f"is {str(found).lower() if isinstance(found, bool) else found}"
        yield Diagnostic(f"expected {expected.name} = {to_source(expected.value)}, but it {outcome}", place, why)


def _combination_failures(example: Example, rulebook: Rulebook) -> Iterator[Diagnostic]:
    cases = []
    for name, value in example.givens:
        if name.name not in LOAD_KINDS:
            raise refusal(
                f"'{name}' is not a kind of load", example.origin.place(name.span), suggestion(name.name, LOAD_KINDS)
            )
        cases.append({"kind": name.name, "P": f"{_constant(value, FORCE, example):.17g} N"})
    project, _ = combine(_project(example, {**_ANY_SECTION, "case": cases}), rulebook)
    loads = [load.values.get(("P", ""), np.nan) for load in project.columns[0].loads]
    for expected in example.expectations:
        if expected.name.name not in _EXTREMES:
            message = "an example of combinations expects the 'greatest' or the 'least' axial load"
            raise refusal(message, example.origin.place(expected.name.span))
        yield from _mismatch(example, expected, Value(np.float64(_EXTREMES[expected.name.name](loads))), FORCE)


def _branches(citation: Citation) -> Iterator[tuple[object, str, Place]]:
    for definition in citation.clause.select(Definition):
        for case in definition.cases:
            # `default` adds cases of its own, which carry the position of the name.
            if not definition.is_default or definition.origin.text.index("=") < case.outcome.span[0]:
                yield case, f"this case of {definition.name}", definition.origin.place(case.outcome.span)
    for requirement in citation.clause.select(Requirement):
        place = requirement.origin.place(requirement.condition.span)
        yield (requirement, True), "this requirement being met", place
        yield (requirement, False), "this requirement failing", place


def _reached(citation: Citation, evaluator: Evaluator) -> Iterator[object]:
    yield from (branch.case for branches in list(evaluator.branches.values()) for branch in branches)
    view, applies = RowView(evaluator.about("x"), 0), citation.clause.applies
    for requirement in citation.clause.select(Requirement):
        if all(view.holds(each) for each in (applies and applies.condition, requirement.guard) if each):
            yield requirement, view.holds(requirement.condition)
