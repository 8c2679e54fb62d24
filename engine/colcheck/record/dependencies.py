"""Which steps of a trail each step reads."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from colcheck.record.trails import ClauseSteps, Finding, Stage, Step, Trail

# A quoted word is matched whole, so that no name is seen inside it.
_TOKEN = re.compile(r'"[^"]*"|[A-Za-z_][\w.]*')


@dataclass(frozen=True)
class Placed:
    """A step, and where in its trail it stands."""

    step: Step
    clause: ClauseSteps
    stage: Stage


def placed_steps(trail: Trail) -> dict[str, Placed]:
    """By key. Inputs are not among them."""
    return {
        step.key: Placed(step, clause, stage)
        for stage in trail.stages
        for clause in stage.clauses
        for step in clause.steps
    }


def read_by(stage: Stage, step: Step) -> list[str]:
    """The keys behind a step's formula, and behind the choice of its case."""
    return [*_keys(stage, [step.formula or ""]), *keys_behind(stage, [*step.since, *step.findings])]


def keys_behind(stage: Stage, findings: Iterable[Finding]) -> Iterator[str]:
    return _keys(stage, (finding.formula for finding in findings))


def name_of(key: str) -> str:
    """The name in the clauses: `k` for the keys `x.k` and `input.x.k`."""
    return key.rpartition(".")[2]


def _keys(stage: Stage, formulas: Iterable[str]) -> Iterator[str]:
    return (stage.keys[token] for formula in formulas for token in _TOKEN.findall(formula) if token in stage.keys)
