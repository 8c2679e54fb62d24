"""Shortens the trails of a comparison. What standards share is printed once; what no figure rests on is only named."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field

from colcheck.record.dependencies import keys_behind, name_of, placed_steps, read_by
from colcheck.record.trails import ClauseSteps, Stage, Step, Trail
from colcheck.reporting.document.checks import Check
from colcheck.reporting.numbers import Display
from colcheck.reporting.typeset.steps import StageSetter

_HEADLINE_FIGURES = {
    *("slenderness", "slenderness_limit", "is_slender", "design_moment", "moment_capacity", "utilisation"),
    *("biaxial_moment", "biaxial_capacity", "biaxial_utilisation"),
}


@dataclass(frozen=True)
class Home:
    """The trail in which something was first printed."""

    standard: str
    anchor: str


@dataclass(frozen=True)
class OwnPart:
    """A clause with only the steps that no earlier trail prints, and the trails that print its others."""

    clause: ClauseSteps
    rest_under: list[Home]


@dataclass(frozen=True)
class ShortStage:
    """`shared` holds the clauses that give, from the same numbers, exactly what an earlier trail prints."""

    about: str
    setter: StageSetter
    printed: list[OwnPart] = field(default_factory=list)
    shared: dict[Home, list[ClauseSteps]] = field(default_factory=dict)
    named: list[ClauseSteps] = field(default_factory=list)


@dataclass(frozen=True)
class ShortTrail:
    inputs: list[Step]
    """Those that no earlier trail of the column prints."""
    inputs_under: list[Home]
    stages: list[ShortStage]


class Abridger:
    """Remembers what it has printed, so it must be given the trails in the order of the report."""

    def __init__(self, display: Display) -> None:
        self._display = display
        self._homes: dict[Hashable, Home] = {}

    def abridge(self, check: Check, anchor: str) -> ShortTrail:
        trail, here = check.trails[anchor], Home(check.standard.name, anchor)
        steps = {step.key: step for step in trail.inputs} | {key: at.step for key, at in placed_steps(trail).items()}
        kept, read = _needed(check, trail)
        homes = {step.key: self._home(trail, step, here) for step in trail.inputs if step.key in read}
        inputs = [step for step in trail.inputs if homes.get(step.key) == here]
        inputs_under = [home for home in dict.fromkeys(homes.values()) if home != here]
        stages = []
        for stage in trail.stages:
            stages.append(short := ShortStage(stage.about, _LinkingSetter(trail, stage, self._display, anchor, homes)))
            for clause in stage.clauses:
                if (stage.about, clause.clause) not in kept:
                    short.named.append(clause)
                    continue
                for step in clause.steps:
                    content = clause.clause, step, _operands(steps, read_by(stage, step))
                    homes[step.key] = self._home(trail, content, here)
                home = self._home(trail, (stage.about, clause, _operands(steps, _reads(stage, clause))), here)
                if home == here:
                    short.printed.append(_own_part(clause, homes, here))
                else:
                    short.shared.setdefault(home, []).append(clause)
        return ShortTrail(inputs, inputs_under, stages)

    def _home(self, trail: Trail, content: object, here: Home) -> Home:
        return self._homes.setdefault((trail.column, repr(content)), here)


class _LinkingSetter(StageSetter):
    """Links each symbol to wherever its step is printed."""

    def __init__(self, trail: Trail, stage: Stage, display: Display, prefix: str, homes: Mapping[str, Home]) -> None:
        super().__init__(trail, stage, display, prefix)
        self._homes = homes

    def anchor(self, step: Step) -> str:
        return f"{self._homes[step.key].anchor}-{step.key}" if step.key in self._homes else super().anchor(step)


def _operands(steps: Mapping[str, Step], keys: Sequence[str]) -> list[object]:
    return [(steps[key].symbol, steps[key].value) for key in keys if key in steps]


def _own_part(clause: ClauseSteps, homes: Mapping[str, Home], here: Home) -> OwnPart:
    own = [step for step in clause.steps if homes[step.key] == here]
    others = dict.fromkeys(homes[step.key] for step in clause.steps if homes[step.key] != here)
    return OwnPart(clause.model_copy(update={"steps": own}), list(others))


def _needed(check: Check, trail: Trail) -> tuple[set[tuple[str, str]], set[str]]:
    """The clauses behind the headline figures and the verdict, by stage and file; and the keys that they read."""
    steps = placed_steps(trail)
    pending = [(stage, clause) for stage in trail.stages for clause in stage.clauses if _tells(check, clause)]
    kept: set[tuple[str, str]] = set()
    read: set[str] = set()
    while pending:
        stage, clause = pending.pop()
        if (stage.about, clause.clause) not in kept:
            kept.add((stage.about, clause.clause))
            read.update(keys := _reads(stage, clause))
            pending += [(steps[key].stage, steps[key].clause) for key in keys if key in steps]
    return kept, read


def _tells(check: Check, clause: ClauseSteps) -> bool:
    return (
        clause.verdict in ("fail", "incomplete")
        or bool(clause.remarks)
        or any(name_of(step.key) in _HEADLINE_FIGURES for step in clause.steps)
        or (clause.applies is not False and check.citations.by_file[clause.clause].id == check.result.clause)
    )


def _reads(stage: Stage, clause: ClauseSteps) -> Sequence[str]:
    return [*keys_behind(stage, clause.since), *(key for step in clause.steps for key in read_by(stage, step))]
