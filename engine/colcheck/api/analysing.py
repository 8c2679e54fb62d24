"""`analyse`: the nonlinear reference for a project's own columns."""

from dataclasses import dataclass, replace
from typing import Any

from colcheck.api.opening import FilePath, Source, focused_on, open_under_one
from colcheck.evaluation.run import runs
from colcheck.inputs.project import Project
from colcheck.mechanics.nonlinear import Cantilever
from colcheck.record.nonlinear import MemberAnalysis, Reference
from colcheck.reporting import nonlinear_text
from colcheck.studies.own_columns import analyse_columns
from colcheck.studies.reference import parameters
from colcheck.studies.section_limit import chosen


@dataclass(frozen=True)
class Analysis:
    """`results` has one for each column, load and axis, in N, mm and MPa. It is a reference, and gives no verdict."""

    results: list[MemberAnalysis]
    reference: Reference
    standard: str
    standard_name: str
    units: str

    def text(self) -> str:
        return nonlinear_text.members_text(self.results, self.reference, self.standard_name, self.units)

    def data(self) -> dict[str, Any]:
        """As the JSON of the command line, with the assumptions and the reasons in words."""
        return nonlinear_text.members_data(self.results, self.reference, self.standard)


def analyse(
    project: Source,
    standard: str | None = None,
    *,
    column: str | None = None,
    load: str | None = None,
    shape: str | None = None,
    rulebook: FilePath | None = None,
) -> Analysis:
    """What each column carries, with material and geometric nonlinearity.

    The standard combines the loads and gives k. `shape` stands in for a sway column's own moment diagram.
    """
    diagram = moment_shape(shape)
    opened, rules = open_under_one(project, standard, rulebook)
    reference = parameters().materials
    results = analyse_columns(runs(for_slenderness(opened, column), rules), reference, load, diagram)
    return Analysis(results, reference, rules.id, rules.name, opened.keys.units)


def moment_shape(word: str | None) -> Cantilever | None:
    return None if word is None else chosen(Cantilever, "shape", word)


def for_slenderness(project: Project, column: str | None) -> Project:
    """No section need be solved to find the loads and k."""
    return replace(project if column is None else focused_on(project, column), checks=("slenderness",))
