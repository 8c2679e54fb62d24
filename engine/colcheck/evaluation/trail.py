"""Reads the trail of one row out of the evaluation that gave its verdict."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from colcheck.evaluation.blocks import Block, in_reading_order
from colcheck.evaluation.evaluator import Branch
from colcheck.evaluation.evidence import evidence
from colcheck.evaluation.findings import RowView
from colcheck.evaluation.formulas import evaluate
from colcheck.evaluation.masks import holds_at
from colcheck.evaluation.results import scalar, unit_of
from colcheck.evaluation.run import Run
from colcheck.evaluation.values import DOUBTS, GAPS, Marks, Sign, in_words, merged
from colcheck.language import expressions as ex
from colcheck.language.kinds import TRUTH
from colcheck.language.source import to_source
from colcheck.language.statements import Definition, Option, Remark, Requirement, Validity
from colcheck.record.trails import Finding, Stage, Step, Trail
from colcheck.rulebook.model import Citation, Rule
from colcheck.rulebook.vocabulary import AXES, INPUTS, PROCEDURES

_CHECKS_OF_STAGE = {
    **dict.fromkeys(AXES, ("slenderness", "strength", "storey")),
    "xy": ("biaxial",),
    "detailing": ("detailing",),
}


def read_trail(run: Run, row: int) -> Trail:
    table, shared = run.table, _Shared(run, row)
    for outcome in (outcome for outcome in run.outcomes if outcome.rows[row]):
        stage = shared.stage(outcome.axis)
        stage.add_checks()
        for name in outcome.names.values():
            if name != "sense":
                stage.need(ex.Name(name), None)
    shared.stage("detailing").add_checks()
    column, load = table.names(row)
    is_combined = bool(run.cases_of(int(table.column_of_row[row])))
    return Trail(
        standard=run.rulebook.id,
        column=column,
        load=load,
        combined_by=[citation.clause.id for citation in run.combined_by.get(load, ()) if is_combined],
        inputs=sorted(shared.inputs.values(), key=lambda step: list(INPUTS).index(step.key.rpartition(".")[2])),
        stages=[shared.stages[about].finish() for about in _CHECKS_OF_STAGE if shared.stage(about).blocks],
    )


@dataclass
class _Shared:
    """Each value is shown once in a trail, in the stage that first needs it."""

    run: Run
    row: int
    stages: dict[str, "_StageReader"] = field(default_factory=dict)
    inputs: dict[str, Step] = field(default_factory=dict)
    homes: dict[str, Citation | None] = field(default_factory=dict)

    def stage(self, about: str) -> "_StageReader":
        if about not in self.stages:
            self.stages[about] = _StageReader(self, about)
        return self.stages[about]


class _StageReader:
    def __init__(self, shared: _Shared, about: Any) -> None:
        self.shared, self.about, self.row = shared, about, shared.row
        self.evaluator, self.rulebook = shared.run.evaluator, shared.run.rulebook
        self.view = RowView(self.evaluator.about(about if about in AXES else ""), shared.row)
        self.blocks: dict[Citation, Block] = {}
        self.keys: dict[str, str] = {}

    def add_checks(self) -> None:
        checks = self.shared.run.checks.intersection(_CHECKS_OF_STAGE[self.about])
        for citation in (each for each in self.rulebook.citations if each.clause.check in checks):
            if (block := self._block(citation)).is_open:
                for requirement in citation.clause.select(Requirement):
                    if requirement.name:
                        self.need(ex.Name(requirement.name), block)
                    else:
                        self._add_test(
                            citation, requirement, f"{self.about}.{citation.clause.id}:{requirement.origin.line}"
                        )
                for remark in citation.clause.select(Remark):
                    if remark.guard is None or self.view.holds(remark.guard):
                        self._findings([remark.guard], block)
                        block.remarks.append(remark.text)

    def need(self, name: ex.Name, reader: Block | None) -> None:
        """Makes sure that the trail has a step or an input for this name."""
        _, axis = slot = self.evaluator.slot(name, self.view.frame.axis)
        branch = next((each for each in self._branches(name, slot) if holds_at(each.rows, self.row)), None)
        is_input = not self.rulebook.named(name).rules or (
            branch is not None and branch.case.outcome == ex.Name(name.name, "input")
        )
        if is_input:
            self.keys[str(name)] = self._add_input(name.name, axis)
            return
        key = self.keys[str(name)] = f"{axis}.{name.name}" if axis else name.name
        if key not in self.shared.homes:
            self.shared.homes[key] = None
            stage = self.shared.stage(axis) if axis else self
            self.shared.homes[key] = stage._add_named(name.name, key, branch)
        if reader and (home := self.shared.homes[key]):
            reader.needs.append(home)

    def finish(self) -> Stage:
        return Stage(about=self.about, keys=self.keys, clauses=in_reading_order(self.blocks, self.rulebook.citations))

    def _branches(self, name: ex.Name, slot: tuple[str, str]) -> list[Branch]:
        self.view.frame.lookup(name)
        return self.evaluator.branches.get(slot, []) if name.qualifier != "input" else []

    def _add_input(self, name: str, axis: str) -> str:
        described = INPUTS[name]
        key = f"input.{axis}.{name}" if described.per_axis else f"input.{name}"
        value = self.evaluator.sources.read(name, axis)
        self.shared.inputs[key] = Step(
            key=key,
            role="input",
            symbol=described.symbol,
            meaning=f"whether {described.meaning}" if described.kind == TRUTH else described.meaning,
            value=scalar(value, described.kind, self.row),
            unit=unit_of(described.kind),
            doubts=self._doubts(value.marks),
        )
        return key

    def _block(self, citation: Citation) -> Block:
        if citation not in self.blocks:
            block = self.blocks[citation] = Block()
            if applies := citation.clause.applies:
                block.applies, block.since = (
                    self.view.holds(applies.condition),
                    self._findings([applies.condition], block),
                )
                block.is_open = block.applies is True
            for validity in citation.clause.select(Validity):
                if block.is_open:
                    key = f"{self.about}.{citation.clause.id}:{validity.origin.line}"
                    block.is_open = self._add_test(citation, validity, key).value is True
        return self.blocks[citation]

    def _add_test(self, citation: Citation, test: Requirement | Validity, key: str) -> Step:
        block = self.blocks[citation]
        guard = test.guard if isinstance(test, Requirement) else None
        applies = block.is_open and (guard is None or self.view.holds(guard))
        holds = self.view.holds(test.condition) if applies else None
        step = Step(
            key=key,
            role="requirement" if isinstance(test, Requirement) else "range",
            symbol=getattr(test, "name", "").replace("_", " "),
            meaning="",
            value=holds,
            formula=to_source(test.condition),
            since=self._findings([guard], block) if block.is_open else [],
            findings=self._findings([test.condition], block) if applies else [],
            comment=test.message,
            doubts=self._why_unknown(test) if holds is None and applies is not False else [],
        )
        block.steps.append(step)
        return step

    def _why_unknown(self, test: Requirement | Validity) -> list[str]:
        marks = merged(*(evaluate(condition, self.view, "").marks for condition in test.expressions))
        failures = [f"nothing to check, after {in_words(each)}" for each in marks if each.sign is Sign.FAILED]
        return self._doubts(marks) or failures or self._doubts(marks, signs=GAPS)

    def _add_named(self, name: str, key: str, branch: Branch | None) -> Citation:
        rules = self.rulebook.names[name].rules
        # Each clause that could give the value is opened, so that those which do not apply say why.
        applying = [each for each in rules if self._block(each.citation).applies]
        rule = branch.rule if branch else (applying or rules)[0]
        statement, citation = rule.statement, rule.citation
        block = self._block(citation)
        if isinstance(statement, Requirement):
            self._add_test(citation, statement, key)
        else:
            step = (
                self._option_step(statement, key)
                if isinstance(statement, Option)
                else self._value_step(rule, key, branch, block)
            )
            block.steps.append(step)
        return citation

    def _option_step(self, option: Option, key: str) -> Step:
        is_default = option.name not in self.evaluator.options
        return Step(
            key=key,
            role="option",
            symbol=option.name,
            meaning=option.meaning,
            value=self.view.value_of(ex.Name(option.name)),
            comment="The default." if is_default else "Chosen in the project file.",
        )

    def _value_step(self, rule: Rule, key: str, branch: Branch | None, block: Block) -> Step:
        definition = rule.statement
        assert isinstance(definition, Definition)
        value, kind = self.view.lookup(ex.Name(definition.name)), self.rulebook.names[definition.name].kind
        guards = []
        for case in definition.cases if block.is_open else ():
            guards.append(case.guard)
            if case.guard is None or self.view.holds(case.guard) is not False:
                break
        described = INPUTS.get(definition.name)
        return Step(
            key=key,
            role="value",
            symbol=definition.symbol or (described.symbol if described else definition.name),
            meaning=definition.meaning or (described.meaning if described else ""),
            value=scalar(value, kind, self.row),
            unit=unit_of(kind),
            since=self._findings(guards, block),
            doubts=self._doubts(value.marks),
            **(self._working(branch, block, kind == TRUTH, is_known=value.gap is False) if branch else {}),
        )

    def _working(self, branch: Branch, block: Block, is_truth: bool, *, is_known: bool) -> dict[str, Any]:
        """The formula of the case that was taken, and whatever else a checker needs to follow it."""
        case, formula = branch.case, branch.case.outcome
        working: dict[str, Any] = {"comment": case.comment, "is_assumption": case.is_assumption}
        if isinstance(formula, ex.Nothing | ex.Lacking | ex.Unknown):
            return working
        working["formula"] = to_source(formula)
        is_procedure = isinstance(formula, ex.Call) and formula.function in PROCEDURES
        if is_truth and not is_procedure:
            return working | {"findings": [] if isinstance(formula, ex.Truth) else self._findings([formula], block)}
        for name in ex.names_in(formula):
            self.need(name, block)
        return working | evidence(branch, self.view, is_known=is_known)

    def _findings(self, conditions: Iterable[ex.Expression | None], block: Block) -> list[Finding]:
        parts = list(dict.fromkeys(part for each in conditions if each for part in self.view.deciding(each)))
        for name in (name for part in parts for name in ex.names_in(part)):
            self.need(name, block)
        return [self.view.finding(part) for part in parts]

    def _doubts(self, marks: Marks, signs: tuple[Sign, ...] = DOUBTS) -> list[str]:
        found = (each for each, rows in marks.items() if holds_at(rows, self.row))
        return list(dict.fromkeys(in_words(each) for each in found if each.sign in signs))
