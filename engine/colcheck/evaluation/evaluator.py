"""The one evaluator. It works out each name once, for all rows, and only when something asks for it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from colcheck.diagnostics import ColcheckError
from colcheck.evaluation import equations, strength
from colcheck.evaluation.formulas import evaluate
from colcheck.evaluation.masks import Mask, both, either, outside
from colcheck.evaluation.sources import Slot, Sources, user_key
from colcheck.evaluation.storeys import STOREY_PROCEDURES, over_storeys
from colcheck.evaluation.values import GAPS, Marks, Sign, Value, mark, merged, only_on, without
from colcheck.inputs.table import Table
from colcheck.language import expressions as ex
from colcheck.language.kinds import TRUTH, Words
from colcheck.language.operations import word_code
from colcheck.language.statements import Case, Definition, Option, Remark, Requirement, Validity
from colcheck.rulebook.linker import both_apply
from colcheck.rulebook.model import Citation, Rule, Rulebook
from colcheck.rulebook.options import Setting, default_of
from colcheck.rulebook.vocabulary import AXES, INPUTS, PROCEDURES


@dataclass(frozen=True)
class Branch:
    """The rows that took one case of a definition."""

    rule: Rule
    case: Case
    rows: Mask
    state: strength.StateOfRow | None


class Evaluator:
    """`overrides` stands in for inputs and defined names alike; the examples in clauses use it."""

    def __init__(
        self,
        rulebook: Rulebook,
        table: Table,
        options: Mapping[str, Setting],
        overrides: Mapping[Slot, Any] | None = None,
    ) -> None:
        overrides = overrides or {}
        self.rulebook, self.table, self.options = rulebook, table, options
        self.sources = Sources(table, {slot: data for slot, data in overrides.items() if slot[0] in INPUTS})
        self.values = {slot: Value(data) for slot, data in overrides.items() if slot[0] not in INPUTS}
        self.applying: dict[tuple[Citation, str], tuple[Mask, Marks]] = {}
        self.branches: dict[Slot, list[Branch]] = {}

    def about(self, axis: str) -> "Frame":
        """The view from one axis, or from "" for what concerns the whole section."""
        return Frame(self, axis)

    def slot(self, name: ex.Name, axis: str) -> Slot:
        if not self.rulebook.named(name).per_axis:
            return name.name, ""
        return name.name, name.qualifier if name.qualifier in AXES else axis


@dataclass(frozen=True)
class Frame:
    evaluator: Evaluator
    axis: str

    def lookup(self, name: ex.Name) -> Value:
        evaluator = self.evaluator
        slot = evaluator.slot(name, self.axis)
        if not evaluator.rulebook.named(name).rules:
            return evaluator.sources.read(*slot)
        if slot not in evaluator.values:
            evaluator.values[slot] = evaluator.about(slot[1])._work_out(name.name)
        return evaluator.values[slot]

    def given(self, name: ex.Name) -> Value:
        axis = name.qualifier if name.qualifier in AXES else self.axis
        return Value(np.asarray(self.evaluator.sources.is_given(name.name, axis))[()])

    def check(self, citation: Citation) -> Marks:
        """All that a clause's ranges, requirements and remarks have to say, row by row."""
        rows, marks = self._applying(citation)
        rows, range_marks = self._in_range(citation, rows)
        found = [marks, range_marks]
        if rows is not False:
            found += [self._require(citation, each, rows).marks for each in citation.clause.select(Requirement)]
            found += [self._remark(citation, each, rows) for each in citation.clause.select(Remark)]
        return merged(*found)

    def _work_out(self, name: str) -> Value:
        named = self.evaluator.rulebook.names[name]
        first = named.rules[0]
        if isinstance(first.statement, Option):
            return Value(_as_data(self.evaluator.options.get(name, default_of(first.statement))))
        if isinstance(first.statement, Requirement):
            rows, marks = self._applying(first.citation)
            rows, range_marks = self._in_range(first.citation, rows)
            holds = self._require(first.citation, first.statement, rows)
            return Value(holds.data, merged(marks, range_marks, holds.marks))

        blank = (
            np.False_ if named.kind == TRUTH else np.int64(0) if isinstance(named.kind, Words) else np.float64("nan")
        )
        choice = _Choice(blank)
        applying: list[tuple[Rule, Mask]] = []
        for rule in named.rules:
            rows, marks = self._applying(rule.citation)
            for other, other_rows in applying:
                if both(rows, other_rows) is not False:
                    raise ColcheckError(both_apply(name, other, rule))
            applying.append((rule, rows))
            rows, range_marks = self._in_range(rule.citation, rows)
            choice.marks += [marks, range_marks]
            self._choose(rule, rows, choice)
        self.evaluator.branches[name, self.axis] = choice.branches
        return choice.value(name)

    def _choose(self, rule: Rule, undecided: Mask, choice: "_Choice") -> None:
        assert isinstance(rule.statement, Definition)
        citation = rule.citation
        for case in rule.statement.cases:
            if undecided is False:
                return
            rows, undecided, marks = self._split(case.guard, undecided, citation)
            choice.marks.append(marks)
            if rows is False:
                continue
            value, state = self._outcome(case.outcome, rule, rows)
            choice.take(Branch(rule, case, rows, state), value)
            if case.is_assumption:
                choice.marks.append(mark(Sign.ASSUMED, case.comment, citation.id, rows))
            if not isinstance(case.outcome, ex.Name) or case.outcome.qualifier != "input":
                choice.marks.append(_basis(citation, rows))

    def _outcome(self, node: ex.Expression, rule: Rule, rows: Mask) -> tuple[Value, strength.StateOfRow | None]:
        clause, table = rule.citation.id, self.evaluator.table
        match node:
            case ex.Nothing():
                return Value(None, mark(Sign.INAPPLICABLE, rule.statement.name)), None
            case ex.Lacking(name):
                return Value(None, mark(Sign.MISSING, user_key(name, self.axis))), None
            case ex.Unknown(reason):
                return Value(None, mark(Sign.DOUBTFUL, reason, clause)), None
            case ex.Root():
                return equations.solve(node, self, clause, rows, len(table)), None
            case ex.Call(procedure) if procedure in PROCEDURES:
                values = (evaluate(argument, self, clause) for argument in node.arguments)
                arguments = dict(zip(PROCEDURES[procedure].bind(node.keywords), values, strict=True))
                if procedure in STOREY_PROCEDURES:
                    return over_storeys(procedure, table, arguments["of"]), None
                if procedure in strength.MATERIAL_PROCEDURES:
                    return strength.describe_material(procedure, arguments, clause), None
                return strength.solve_section(procedure, arguments, table, self.axis, clause, rows)
        return evaluate(node, self, clause), None

    def _split(self, condition: ex.Expression | None, rows: Mask, citation: Citation) -> tuple[Mask, Mask, Marks]:
        """Of `rows`, those on which the condition holds and those on which it does not. The rest are in doubt."""
        if condition is None or rows is False:
            return rows, False, {}
        value = evaluate(condition, self, citation.id)
        return both(rows, value.where(True)), both(rows, value.where(False)), only_on(value.marks, rows)

    def _applying(self, citation: Citation) -> tuple[Mask, Marks]:
        if (applies := citation.clause.applies) is None:
            return True, {}
        if (key := (citation, self.axis)) not in self.evaluator.applying:
            rows, _, marks = self._split(applies.condition, True, citation)
            self.evaluator.applying[key] = rows, marks
        return self.evaluator.applying[key]

    def _in_range(self, citation: Citation, rows: Mask) -> tuple[Mask, Marks]:
        found: list[Marks] = []
        for validity in citation.clause.select(Validity):
            rows, out_of_range, marks = self._split(validity.condition, rows, citation)
            found += [marks, mark(Sign.DOUBTFUL, validity.message, citation.id, out_of_range)]
        return rows, merged(*found)

    def _require(self, citation: Citation, requirement: Requirement, rows: Mask) -> Value:
        """True wherever the requirement is met or does not apply."""
        rows, _, guard_marks = self._split(requirement.guard, rows, citation)
        _, failing, marks = self._split(requirement.condition, rows, citation)
        failure = mark(Sign.FAILED, requirement.message, citation.id, failing)
        return Value(np.asarray(outside(failing))[()], merged(guard_marks, marks, failure, _basis(citation, rows)))

    def _remark(self, citation: Citation, remark: Remark, rows: Mask) -> Marks:
        rows, _, marks = self._split(remark.guard, rows, citation)
        said = mark(Sign[remark.kind.upper()], remark.text, citation.id, rows)
        return merged(without(marks, Sign.FAILED, *GAPS), said)


class _Choice:
    """Pieces a value together from the cases that its rows took."""

    def __init__(self, blank: Any) -> None:
        self.marks: list[Marks] = []
        self.branches: list[Branch] = []
        self._blank = blank
        self._data: Any = None
        self._taken: Mask = False

    def take(self, branch: Branch, value: Value) -> None:
        self.branches.append(branch)
        self.marks.append(only_on(value.marks, branch.rows))
        self._taken = either(self._taken, branch.rows)
        if value.data is not None:
            self._data = value.data if self._data is None else np.where(branch.rows, value.data, self._data)

    def value(self, name: str) -> Value:
        value = Value(self._blank if self._data is None else self._data, merged(*self.marks))
        left_over = both(outside(self._taken), outside(value.gap))
        if left_over is False:
            return value
        return Value(value.data, merged(value.marks, mark(Sign.INAPPLICABLE, name, rows=left_over)))


def _basis(citation: Citation, rows: Mask) -> Marks:
    is_unconfirmed = citation.clause.basis == "unconfirmed"
    return mark(Sign.UNCONFIRMED, citation.clause.title, citation.id, rows) if is_unconfirmed else {}


def _as_data(setting: Setting) -> Any:
    if isinstance(setting, str):
        return word_code(setting)
    return np.bool_(setting) if isinstance(setting, bool) else np.float64(setting)
