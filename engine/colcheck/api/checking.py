"""`check`: a project under one standard."""

from colcheck.api.calculation import Calculation, Progress
from colcheck.api.opening import FilePath, Source, open_under_one


def check(
    project: Source, standard: str | None = None, *, rulebook: FilePath | None = None, progress: Progress | None = None
) -> Calculation:
    """Checks a project file or a table by one standard: the one named here, or else the project's own."""
    opened, chosen = open_under_one(project, standard, rulebook)
    return Calculation(opened, [chosen], progress)
