"""Links clauses by the names that they share: every name known, no cycles, every dimension right."""

import graphlib
from collections.abc import Iterator, Sequence

from colcheck.diagnostics import ColcheckError, Diagnostic, refusal, suggestion
from colcheck.language import expressions as ex
from colcheck.language.checker import Checker
from colcheck.language.kinds import NO_VALUE, TRUTH, ZERO, Kind, Sort, common_kind
from colcheck.language.statements import Applies, Definition, Option, Remark, Requirement, Statement, Validity
from colcheck.rulebook import completeness
from colcheck.rulebook.actions import action_faults
from colcheck.rulebook.manifest import Manifest
from colcheck.rulebook.model import Citation, Named, Rule, look_up
from colcheck.rulebook.options import option_kind
from colcheck.rulebook.vocabulary import AXES, CHECKS_PER_AXIS, INPUTS, PROCEDURES, RESULTS
from colcheck.units import NUMBER

# Evaluation recurses through values and their formulas; this keeps it well inside Python's stack.
MOST_DEPTH = 350
_DEPTH_OF_A_VALUE = 4


def link(citations: Sequence[Citation], lineage: tuple[Manifest, ...]) -> dict[str, Named]:
    rules: dict[str, list[Rule]] = {}
    for citation in citations:
        for statement in citation.clause.body:
            if isinstance(statement, Definition | Requirement | Option) and statement.name:
                rules.setdefault(statement.name, []).append(Rule(citation, statement))
    _raise_any([*_unknown_names(citations, rules), *_clashes(rules), *action_faults(citations)])

    names: dict[str, Named] = {}
    faults: list[Diagnostic] = []
    unsettled: set[str] = set()
    for name, needed in _in_order(rules):
        try:
            # A value that rests on a faulty one is passed over, so that one slip gives one message.
            if not needed & unsettled:
                names[name] = _settle(name, rules[name], names)
        except ColcheckError as error:
            faults += error.diagnostics
        if name not in names:
            unsettled.add(name)
    for citation in citations:
        faults += _condition_faults(citation, names, unsettled)
    _raise_any(faults)
    _raise_any(list(completeness.faults(citations, names, lineage)))
    return names


def statements_behind(rule: Rule) -> list[Statement]:
    """A value depends on its own statement, and on where its clause applies and is valid."""
    if isinstance(rule.statement, Option):
        return []
    clause = rule.citation.clause
    return [*filter(None, [clause.applies]), *clause.select(Validity), rule.statement]


def _raise_any(faults: list[Diagnostic]) -> None:
    if faults:
        raise ColcheckError(*faults)


def _reads(statements: Sequence[Statement]) -> list[ex.Name]:
    return [name for statement in statements for formula in statement.expressions for name in ex.names_in(formula)]


def _nodes(statements: Sequence[Statement]) -> Iterator[ex.Expression]:
    return (node for statement in statements for formula in statement.expressions for node in ex.walk(formula))


def _all_statements(citation: Citation) -> list[Statement]:
    return [*filter(None, [citation.clause.applies]), *citation.clause.body]


def _unknown_names(citations: Sequence[Citation], rules: dict[str, list[Rule]]) -> Iterator[Diagnostic]:
    for statement in (statement for citation in citations for statement in _all_statements(citation)):
        inputs = [node.input for node in _nodes([statement]) if isinstance(node, ex.Given)]
        inputs += [ex.Name(node.input, span=node.span) for node in _nodes([statement]) if isinstance(node, ex.Lacking)]
        for name, must_be_input in [
            *((name, False) for name in _reads([statement])),
            *((name, True) for name in inputs),
        ]:
            place = statement.origin.place(name.span)
            if name.qualifier not in ("", "input", *AXES):
                yield Diagnostic(f"'{name.qualifier}.' means nothing", place, "Write x., y. or input. before a name.")
            elif (must_be_input or name.qualifier == "input") and name.name not in INPUTS:
                yield Diagnostic(f"'{name.name}' is not an input", place, suggestion(name.name, INPUTS))
            elif name.name not in rules and name.name not in INPUTS:
                hint = suggestion(name.name, [*rules, *INPUTS], "Define it, or add its clause to the manifest.")
                yield Diagnostic(f"unknown name '{name.name}'", place, hint)


def _clashes(rules: dict[str, list[Rule]]) -> Iterator[Diagnostic]:
    for name, (first, *others) in rules.items():
        for other in others:
            exclusive = first.citation is not other.citation and all(
                isinstance(rule.statement, Definition) and rule.citation.clause.applies for rule in (first, other)
            )
            if not exclusive:
                yield both_apply(name, first, other)
        if name in INPUTS and not any(ex.Name(name, "input") in _reads([rule.statement]) for rule in rules[name]):
            hint = f"Write 'default {name} = ...' for where the user gives none, or choose another name."
            yield Diagnostic(f"this would hide the input '{name}'", first.statement.origin.place(), hint)


def both_apply(name: str, first: Rule, second: Rule) -> Diagnostic:
    return Diagnostic(
        f"two definitions of '{name}' both apply",
        second.statement.origin.place(),
        "Let one clause replace the other in the manifest, or give them 'applies when' lines that exclude each other.",
        (first.statement.origin.place(),),
    )


def _in_order(rules: dict[str, list[Rule]]) -> list[tuple[str, set[str]]]:
    """Each defined name with the defined names that it reads, those coming first."""
    graph = {
        name: {
            read.name
            for rule in its_rules
            for read in _reads(statements_behind(rule))
            if read.qualifier != "input" and read.name in rules
        }
        for name, its_rules in rules.items()
    }
    try:
        return [(name, graph[name]) for name in graphlib.TopologicalSorter(graph).static_order()]
    except graphlib.CycleError as error:
        cycle = error.args[1][::-1]
        first, *others = (rules[name][0].statement.origin.place() for name in cycle[:-1])
        message = f"these values depend on each other in a circle: {' -> '.join(cycle)}"
        hint = "A value also depends on the 'applies when' and 'valid when' lines of its clause."
        raise ColcheckError(Diagnostic(message, first, hint, tuple(others[:3]))) from None


def _checker(statement: Statement, names: dict[str, Named]) -> Checker:
    return Checker(statement.origin, lambda name: look_up(names, name).kind, PROCEDURES)


def _depends_on_axis(statements: Sequence[Statement], names: dict[str, Named]) -> ex.Expression | None:
    """The first part of the statements that differs between the axes."""
    for name in _reads(statements):
        if name.qualifier not in AXES and look_up(names, name).per_axis:
            return name
    for node in _nodes(statements):
        if isinstance(node, ex.Given) and node.input.qualifier not in AXES and INPUTS[node.input.name].per_axis:
            return node
        if isinstance(node, ex.Call) and node.function in PROCEDURES and PROCEDURES[node.function].per_axis:
            return node
    return None


def _settle(name: str, rules: list[Rule], names: dict[str, Named]) -> Named:
    place = rules[0].statement.origin.place()
    statements = [statement for rule in rules for statement in statements_behind(rule)]
    read = [look_up(names, each) for each in _reads(statements)]
    formulas = [formula for statement in statements for formula in statement.expressions]
    depth = max(map(ex.depth_of, formulas), default=0) + max((each.depth for each in read), default=0)
    if depth > MOST_DEPTH:
        raise refusal(f"'{name}' stands at the end of too long a chain of values", place, "Shorten the chain.")
    asked_about = {node.input.name for node in _nodes(statements) if isinstance(node, ex.Given)}
    return Named(
        kind=_kind(name, rules, names),
        per_axis=_depends_on_axis(statements, names) is not None,
        rules=tuple(rules),
        inputs=frozenset(asked_about.union(*(each.inputs for each in read))),
        depth=depth + _DEPTH_OF_A_VALUE,
    )


def _kind(name: str, rules: list[Rule], names: dict[str, Named]) -> Kind:
    first = rules[0].statement
    if not isinstance(first, Definition):
        return option_kind(first) if isinstance(first, Option) else TRUTH
    fixed = INPUTS.get(name) or RESULTS.get(name)
    kind = fixed.kind if fixed else NO_VALUE
    cases = [(rule.statement, case) for rule in rules for case in getattr(rule.statement, "cases", ())]
    for definition, case in cases:
        checker, place = _checker(definition, names), definition.origin.place(case.outcome.span)
        if case.guard:
            checker.expect(case.guard, TRUTH)
        found = checker.outcome(case.outcome)
        if (shared := common_kind(kind, found)) is None or (fixed and shared != kind):
            raise refusal(f"'{name}' is {kind}, but this is {found}", place, "Look for a missing factor or unit.")
        if isinstance(found, Sort) and found not in (TRUTH, ZERO, NO_VALUE) and len(cases) > 1:
            raise refusal(f"{found} cannot have cases", place, "Put the cases in the values that it is made from.")
        kind = shared
    return NUMBER if kind in (ZERO, NO_VALUE) else kind


def _condition_faults(citation: Citation, names: dict[str, Named], unsettled: set[str]) -> Iterator[Diagnostic]:
    check = citation.clause.check
    for statement in _all_statements(citation):
        if not isinstance(statement, Applies | Validity | Requirement | Remark):
            continue
        if any(name.name in unsettled for name in _reads([statement])):
            continue
        try:
            for condition in statement.expressions:
                _checker(statement, names).expect(condition, TRUTH)
        except ColcheckError as error:
            yield from error.diagnostics
        if check and check not in CHECKS_PER_AXIS and (part := _depends_on_axis([statement], names)):
            message = f"this differs between the axes, but a {check} check is for the whole section"
            yield Diagnostic(message, statement.origin.place(part.span), "Say which axis: x.name or y.name.")
