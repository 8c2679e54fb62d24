"""What the local page needs beyond the public calls: to open a project without reading any path in it. Not public."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from colcheck.api.attachments import Attachment, faults_renamed, redirected, tables_renamed
from colcheck.api.calculation import Calculation
from colcheck.api.comparing import Comparison, reference_if
from colcheck.api.opening import focused_on, library_of, open_project
from colcheck.diagnostics import Diagnostic, Place, refusal
from colcheck.evaluation.figures import column_figures
from colcheck.evaluation.recording import build_record, cited
from colcheck.evaluation.run import Run, runs
from colcheck.evaluation.selection import worst_columns
from colcheck.inputs.project import Project
from colcheck.record.document import Cited, Record
from colcheck.rulebook.model import Rulebook
from colcheck.rulebook.options import Setting, default_of, describe_choices
from colcheck.tomlfile import KeyPath

_STEP_OF_A_PATH = re.compile(r"""\[(?:(\d+)|'(.*?)'|"(.*?)")\]""")


@dataclass(frozen=True)
class Opened:
    """A project that has been read, and not yet worked out."""

    project: Project
    rulebooks: Sequence[Rulebook]

    @property
    def column_ids(self) -> list[str]:
        return self.project.column_ids()

    @property
    def units(self) -> str:
        return self.project.keys.units

    @property
    def citations(self) -> list[Cited]:
        return [cited(each) for rulebook in self.rulebooks for each in rulebook.citations]

    def only(self, column: str) -> "Opened":
        return self if self.column_ids == [column] else replace(self, project=focused_on(self.project, column))

    def limits_only(self) -> "Opened":
        """Three times as quick, since no section is solved. Its verdicts say nothing of strength."""
        return replace(self, project=replace(self.project, checks=("slenderness",)))

    def calculation(self) -> Calculation:
        return Calculation(self.project, self.rulebooks)

    def comparison(self, *, nonlinear: bool) -> Comparison:
        return Comparison(self.project, self.rulebooks, reference=reference_if(nonlinear))

    def preview(self) -> Record:
        """Quick enough to follow typing: no trails, and P-M diagrams without their named points."""
        every = self._runs()
        shown = [(run, column) for run in every for column in run.is_shown.nonzero()[0].tolist()]
        figures = [column_figures(run, column, named_points=False) for run, column in shown]
        return build_record(self.project, every, lambda _: []).model_copy(update={"figures": figures})

    def working(self) -> Record:
        """The record of one column, from a building of any size."""
        every = self._runs()
        return build_record(self.project, every, worst_columns(every, 1, all_loads=False))

    def _runs(self) -> list[Run]:
        return [run for rulebook in self.rulebooks for run in runs(self.project, rulebook)]


@dataclass(frozen=True)
class OpenChoice:
    """An option of a standard. `settings` is empty where it takes numbers from a range."""

    name: str
    meaning: str
    default: Setting
    settings: tuple[Setting, ...]
    in_words: str


def open_draft(document: Mapping[str, Any], attachments: Sequence[Attachment], standards: Sequence[str] = ()) -> Opened:
    """With no standards named, the project's own is taken."""
    with faults_renamed(attachments):
        project, rulebooks = open_project(redirected(document, attachments), library_of(None), standards)
    # A report gives the project as its author wrote it, and names no file: the draft may differ from any that is saved.
    project = replace(project, document=document, place=lambda _: Place(""), files=())
    return Opened(tables_renamed(project, attachments), rulebooks)


def key_path(fault: Diagnostic) -> KeyPath | None:
    """The key of a draft that a fault is about. None for one in a table, or with no place."""
    if fault.place is None or not re.fullmatch(r"project(\[.*\])?", fault.place.file):
        return None
    steps = _STEP_OF_A_PATH.findall(fault.place.file)
    return tuple(int(index) if index else key or quoted for index, key, quoted in steps)


def open_choices(standard: str) -> list[OpenChoice]:
    found = []
    for name, option in library_of(None).rulebook(standard).options.items():
        has_range = any(choice.high for choice in option.choices)
        settings = () if has_range else tuple(default_of(replace(option, choices=(each,))) for each in option.choices)
        found.append(OpenChoice(name, option.meaning, default_of(option), settings, describe_choices(option)))
    return found


def clause_text(standard: str, clause: str) -> tuple[Cited, str]:
    """A clause as one standard cites it, and the text that is run."""
    for citation in library_of(None).rulebook(standard).citations:
        if citation.clause.id == clause:
            return cited(citation), citation.clause.text
    raise refusal(f"'{clause}' is not a clause of {standard}")
