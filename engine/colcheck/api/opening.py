"""Opens a project together with the rulebooks that it is to be checked by."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from colcheck.diagnostics import ColcheckError, Place, listing, refusal, suggestion
from colcheck.inputs.project import Project
from colcheck.inputs.reader import read_document, read_project
from colcheck.inputs.sources import Beside
from colcheck.rulebook.library import Library, open_library
from colcheck.rulebook.model import Rulebook
from colcheck.rulebook.options import allows, describe_choices
from colcheck.tomlfile import KeyPath
from colcheck.validation import Faults, shorten

FilePath = str | PathLike[str]
# A project file, or the same keys as a mapping.
Source = FilePath | Mapping[str, Any]


def library_of(rulebook: FilePath | None) -> Library:
    return open_library(None if rulebook is None else Path(rulebook))


def open_project(source: Source, library: Library, standards: Sequence[str]) -> tuple[Project, list[Rulebook]]:
    """With no standards named, the project's own is taken. All faults of the file come in one error."""
    rulebooks: list[Rulebook] = []

    def review(stated: str | None, options: Mapping[str, Any], faults: Faults) -> None:
        place = None if standards else faults.place(("project", "standard"))
        for standard in standards or _default_standard(stated, library, faults):
            try:
                if (rulebook := library.rulebook(standard, place)) not in rulebooks:
                    rulebooks.append(rulebook)
            except ColcheckError as error:
                faults.found += error.diagnostics
        _review_options(options, rulebooks, library, faults)

    if isinstance(source, Mapping):
        return read_document(source, _place_by_keys, review, Beside(Path())), rulebooks
    return read_project(Path(source), review), rulebooks


def open_under_one(source: Source, standard: str | None, rulebook: FilePath | None) -> tuple[Project, Rulebook]:
    """Under the standard that is named, or else the project's own."""
    project, [chosen] = open_project(source, library_of(rulebook), [] if standard is None else [standard])
    return project, chosen


def as_list(words: Iterable[str]) -> list[str]:
    """A lone text stands for a list of one, and not for its letters."""
    return [words] if isinstance(words, str) else list(words)


def focused_on(project: Project, column: str) -> Project:
    """The others of its storey still count in the storey's sums."""
    if column not in (ids := project.column_ids()):
        raise refusal(f"there is no column '{column}'", project.place(()), suggestion(column, ids[:20_000]))
    return replace(project, focus=column)


def _place_by_keys(path: KeyPath) -> Place:
    return Place("project" + "".join(f"[{part!r}]" for part in path))


def _default_standard(stated: str | None, library: Library, faults: Faults) -> list[str]:
    """Whoever names a folder of rulebooks means its rulebook, where just one is built on the project's standard."""
    own = [each for each in library.own.manifest_ids() if each in library.standard_ids()]
    fitting = [each for each in own if stated in (None, *(manifest.id for manifest in library.lineage(each)))]
    if stated in own or (stated and not own):
        return [stated]
    if len(fitting) == 1:
        return fitting
    if own:
        message = f"it is not clear which rulebook to use beside {listing(own)}"
        faults.add(("project", "standard"), message, "Name it with --standard.")
    elif not faults.found:
        hint = "Add standard = \"...\" under [project], or use --standard; 'colcheck standards' lists them."
        faults.add(("project",), "no standard is named", hint)
    return []


def _review_options(options: Mapping[str, Any], chosen: Iterable[Rulebook], library: Library, faults: Faults) -> None:
    for name, setting in options.items():
        declared = [rulebook.options[name] for rulebook in chosen if name in rulebook.options]
        if not declared:
            # It may belong to another standard, in a file that is also used for comparisons.
            known = {key: each for id_ in library.standard_ids() for key, each in library.rulebook(id_).options.items()}
            if name not in known:
                hint = suggestion(name, [*known, "checks"], f"The options are {listing([*known, 'checks'])}.")
                faults.add(("options", name), f"unknown option '{name}'", hint)
                continue
            declared = [known[name]]
        for option in declared:
            if not (isinstance(setting, bool | int | float | str) and allows(option, setting)):
                message = f"{name}: expected {describe_choices(option)}, but found {shorten(setting)}"
                faults.add(("options", name), message)
