"""Says why a condition held or not on one row, by the simple conditions that decided it."""

from dataclasses import dataclass

from colcheck.evaluation.evaluator import Frame
from colcheck.evaluation.formulas import evaluate
from colcheck.evaluation.results import scalar, unit_of
from colcheck.evaluation.values import Value
from colcheck.language import expressions as ex
from colcheck.language.kinds import TRUTH, ZERO, Words
from colcheck.language.source import to_source
from colcheck.record.trails import Finding, Scalar


@dataclass(frozen=True)
class RowView:
    """One row of the values that a frame has worked out."""

    frame: Frame
    row: int

    def lookup(self, name: ex.Name) -> Value:
        return self.frame.lookup(name).at(self.row)

    def given(self, name: ex.Name) -> Value:
        return self.frame.given(name).at(self.row)

    def value_of(self, node: ex.Expression) -> Scalar:
        return scalar(evaluate(node, self, ""), self.frame.evaluator.rulebook.kind_of(node), self.row)

    def holds(self, condition: ex.Expression) -> bool | None:
        outcome = scalar(evaluate(condition, self, ""), TRUTH, self.row)
        return None if outcome is None else bool(outcome)

    def deciding(self, condition: ex.Expression) -> list[ex.Expression]:
        if isinstance(condition, ex.Unary):
            return self.deciding(condition.operand)
        if not (isinstance(condition, ex.Binary) and condition.operator in ex.CONNECTIVES):
            return [condition]
        settling = [side for side in condition.children if self.holds(side) is (condition.operator == "or")]
        return [part for side in settling[:1] or condition.children for part in self.deciding(side)]

    def finding(self, condition: ex.Expression) -> Finding:
        formula, holds = to_source(condition), self.holds(condition)
        if not isinstance(condition, ex.Binary):
            return Finding(formula=formula, holds=holds)
        kinds = [self.frame.evaluator.rulebook.kind_of(side) for side in condition.children]
        if isinstance(kinds[0], Words):
            return Finding(formula=formula, holds=holds)
        left, right = map(self.value_of, condition.children)
        unit = unit_of(kinds[1] if kinds[0] == ZERO else kinds[0])
        return Finding(formula=formula, holds=holds, left=left, right=right, unit=unit)
