"""Designs every column of a project. Those of a sway storey share its stiffness, so they are settled together."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from colcheck.diagnostics import ColcheckError, Diagnostic, refusal
from colcheck.evaluation.combinations import combine
from colcheck.evaluation.run import run
from colcheck.evaluation.verdicts import PASS
from colcheck.inputs.keys import MemberKeys
from colcheck.inputs.project import Column, Project
from colcheck.inputs.reader import ALL_CHECKS
from colcheck.rulebook.model import Rulebook
from colcheck.sizing.arrangements import Arrangement
from colcheck.sizing.catalogue import Catalogue
from colcheck.sizing.search import Found, lightest, practical_arrangements, required_steel
from colcheck.sizing.trials import Trials

_MOST_ROUNDS = 4


@dataclass(frozen=True)
class Sized:
    """The outcome for one column. `required_share` is of the steel provided; None unless the column passes."""

    column: Column
    found: Found | None
    required_share: float | None = None
    required_by: str | None = None


def size_columns(project: Project, rulebook: Rulebook, catalogue_of: Callable[[Column], Catalogue]) -> list[Sized]:
    if "strength" not in rulebook.scope:
        raise refusal(
            f"{rulebook.name} gives only a slenderness limit", hint="Design by a standard that checks strength."
        )
    if faults := [
        fault for index, column in enumerate(project.columns) if (fault := _unplaceable(project, index, column))
    ]:
        raise ColcheckError(*faults)
    factored = replace(combine(project, rulebook)[0], checks=ALL_CHECKS)
    groups: dict[object, list[Column]] = {}
    for column in factored.columns:
        groups.setdefault(column.keys.storey if _shares_its_storey(column, factored) else (column.id,), []).append(
            replace(column, cases=())
        )
    sized = {
        each.column.id: each
        for group in groups.values()
        for each in _Group(factored, rulebook, group, catalogue_of).settle()
    }
    return [sized[column.id] for column in project.columns]


def _unplaceable(project: Project, index: int, column: Column) -> Diagnostic | None:
    keys, place = column.section_keys, project.place(("column", index))
    if keys.outline and not keys.bar:
        return Diagnostic(
            f"column '{column.id}': an outline needs its bars' positions",
            place,
            "List them; design then chooses their size.",
        )
    if not (keys.bar or keys.edge or keys.cover):
        return Diagnostic(
            f"column '{column.id}': the bars have no position", place, "Give cover, or edge (face to bar centre)."
        )
    return None


def _shares_its_storey(column: Column, project: Project) -> bool:
    storey = column.keys.storey
    members = (member for each in project.columns if each.keys.storey == storey for member in _checked_members(each))
    return storey is not None and (storey in project.storeys or any(member.sway is not False for member in members))


def _checked_members(column: Column) -> list[MemberKeys]:
    return [column.members[axis] for axis in column.keys.axes]


class _Group:
    def __init__(
        self,
        project: Project,
        rulebook: Rulebook,
        columns: Sequence[Column],
        catalogue_of: Callable[[Column], Catalogue],
    ) -> None:
        self.project, self.rulebook, self.columns = project, rulebook, columns
        alone = Trials(project, rulebook)
        self.options = [practical_arrangements(column, catalogue_of(column), alone) for column in columns]
        self.found: list[Found | None] = [None] * len(columns)
        self.current = [_lightest_fitting(*pair) for pair in zip(columns, self.options, strict=True)]

    def settle(self) -> list[Sized]:
        """Each column in turn takes the lightest bars that pass beside the others', until none changes."""
        for _ in range(_MOST_ROUNDS if len(self.columns) > 1 else 1):
            changes = [self._improve(index) for index in range(len(self.columns))]
            if not any(changes):
                break
        return [self._sized(index) for index in range(len(self.columns))]

    def _trials(self, index: int) -> Trials:
        return Trials(self.project, self.rulebook, [each for other, each in enumerate(self.current) if other != index])

    def _improve(self, index: int) -> bool:
        before, found = self.found[index], lightest(self.columns[index], self.options[index], self._trials(index))
        if found is None or (before and before.candidate.arrangement == found.candidate.arrangement):
            return False
        proposed = [found.candidate.column if other == index else each for other, each in enumerate(self.current)]
        # Lighter bars soften the storey, which must not undo a column that passes.
        if before and (self._passing(self.current) - self._passing(proposed)):
            return False
        self.found[index], self.current = found, proposed
        return True

    def _passing(self, columns: Sequence[Column]) -> set[int]:
        verdicts = run(replace(self.project, columns=tuple(columns)), self.rulebook).columns.verdicts
        return {index for index, verdict in enumerate(verdicts) if verdict == PASS}

    def _sized(self, index: int) -> Sized:
        if (found := self.found[index]) is None:
            return Sized(self.columns[index], None)
        trials, column = self._trials(index), self.current[index]
        found = replace(found, result=trials.check([column])[0]) if trials.mates else found
        return Sized(column, found, *(required_steel(column, trials) if found.passes else ()))


def _lightest_fitting(column: Column, options: Sequence[Arrangement]) -> Column:
    return next(filter(None, (each.in_column(column) for each in options)), column)
