"""`check`: a project under one standard."""

from colcheck.api.calculation import Calculation, Progress
from colcheck.api.opening import FilePath, Source, library_of, open_project


def check(
    project: Source, standard: str | None = None, *, rulebook: FilePath | None = None, progress: Progress | None = None
) -> Calculation:
    """Checks a project file or a table by one standard: the one named here, or else the project's own."""
    return Calculation(*open_project(project, library_of(rulebook), [] if standard is None else [standard]), progress)
