"""`check` and `compare`."""

from collections.abc import Iterable

from colcheck.api.calculation import Calculation, Progress
from colcheck.api.comparing import Comparison, reference_if
from colcheck.api.opening import FilePath, Source, library_of, open_project


def check(
    project: Source, standard: str | None = None, *, rulebook: FilePath | None = None, progress: Progress | None = None
) -> Calculation:
    """Checks a project file or a table by one standard: the one named here, or else the project's own."""
    return Calculation(*open_project(project, library_of(rulebook), [] if standard is None else [standard]), progress)


def compare(
    project: Source,
    standards: Iterable[str] = (),
    *,
    nonlinear: bool = False,
    rulebook: FilePath | None = None,
    progress: Progress | None = None,
) -> Comparison:
    """Checks a project file or a table by several standards, by default all of them.

    `nonlinear` sets the nonlinear reference beside their limits and moments, and changes no verdict.
    """
    library, named = library_of(rulebook), [standards] if isinstance(standards, str) else list(standards)
    opened, rulebooks = open_project(project, library, named or library.standard_ids())
    return Comparison(opened, rulebooks, progress, reference_if(nonlinear))
