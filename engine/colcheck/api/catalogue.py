"""The standards that colcheck knows."""

from dataclasses import dataclass

from colcheck.api.opening import FilePath, library_of


@dataclass(frozen=True)
class Standard:
    """`scope` is what it checks; `criterion` is what its slenderness limit was calibrated to, where that is known."""

    id: str
    name: str
    title: str
    scope: tuple[str, ...]
    criterion: str
    own: bool


def standards(*, rulebook: FilePath | None = None) -> list[Standard]:
    """The shipped standards, and those in the folder `rulebook`."""
    library = library_of(rulebook)
    rulebooks = map(library.rulebook, library.standard_ids())
    return [Standard(each.id, each.name, each.title, each.scope, each.criterion, each.is_own) for each in rulebooks]
