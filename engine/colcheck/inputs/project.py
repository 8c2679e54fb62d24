"""A project once it has been read: defaults applied, suffixes resolved, sections built."""

import functools
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from colcheck.diagnostics import Place
from colcheck.inputs import properties
from colcheck.inputs.keys import ColumnKeys, MemberKeys, ProjectKeys, SectionKeys, StoreyKeys
from colcheck.inputs.notation import Ties
from colcheck.mechanics import Axis, Section
from colcheck.tomlfile import KeyPath

if TYPE_CHECKING:
    from colcheck.inputs.tables.schedule import Schedule

LATERAL_KINDS = ("wind", "earthquake")


@dataclass(frozen=True, eq=False)
class Reinforced:
    """A section with its ties. `face_bars` counts the bars on the faces parallel to each axis, where they are even."""

    section: Section
    bars: str = ""
    face_bars: Mapping[Axis, int] = field(default_factory=dict)
    ties: Ties | None = None
    is_spiral: bool = False

    @functools.cached_property
    def properties(self) -> list[tuple[properties.Key, float | None]]:
        return list(properties.of_section(self))


@dataclass(frozen=True)
class Load:
    """What acts on a column or a storey, keyed by the name that clauses read and by axis ("" for none).

    `kind` is empty for a factored load. `doubt` says why the load cannot be checked, if it cannot.
    """

    name: str
    values: Mapping[tuple[str, str], float]
    kind: str = ""
    doubt: str = ""

    def opposes(self, other: "Load") -> bool:
        """Whether any force or moment of the two has opposite signs."""
        return any(value * other.values.get(key, 0) < 0 for key, value in self.values.items())


@dataclass(frozen=True)
class Column:
    id: str
    keys: ColumnKeys
    section_keys: SectionKeys
    reinforced: Reinforced
    members: Mapping[Axis, MemberKeys]
    loads: tuple[Load, ...] = ()
    cases: tuple[Load, ...] = ()


@dataclass(frozen=True)
class Storey:
    keys: StoreyKeys
    loads: tuple[Load, ...] = ()
    cases: tuple[Load, ...] = ()


@dataclass(frozen=True)
class Project:
    """`document` is the file as parsed, from which the project can be read again.

    Its loads are either in `columns` or, where they come from tables, in `schedule`.
    `focus` names the one column whose results are wanted.
    """

    keys: ProjectKeys
    options: Mapping[str, bool | float | str]
    checks: tuple[str, ...]
    columns: tuple[Column, ...]
    storeys: Mapping[str, Storey]
    document: Mapping[str, Any]
    place: Callable[[KeyPath], Place]
    schedule: "Schedule | None" = None
    focus: str | None = None
    files: tuple[Path, ...] = ()

    def column_ids(self) -> list[str]:
        return self.schedule.column_ids if self.schedule else [column.id for column in self.columns]

    def warnings(self) -> Iterator[str]:
        """About input that can be checked, but is probably not what its author meant."""
        forces = ([load.values.get(("P", ""), 0) for load in each.loads] or [0] for each in self.columns)
        yield from reversed_sign(sum(-min(each) > max(each) for each in forces), len(self.columns))
        yield from self._overridden_defaults()
        yield from self._unused_storey_data()

    def _overridden_defaults(self) -> Iterator[str]:
        for key in (key for key in self.document.get("defaults", ()) if key.endswith(("_x", "_y"))):
            if any(key[:-2] in own and key not in own for own in self.document.get("column", ())):
                yield f"The default {key} is not used for a column with its own {key[:-2]}, which holds for both axes."

    def _unused_storey_data(self) -> Iterator[str]:
        """Storey data that reaches no column most likely has a misspelt name."""
        names: dict[str | None, set[str]] = self.schedule.loads_by_storey() if self.schedule and self.storeys else {}
        for column in self.columns:
            names.setdefault(column.keys.storey, set()).update(load.name for load in column.loads)
        for storey_id, storey in self.storeys.items():
            if storey_id not in names:
                yield f"No column is on storey '{storey_id}', so its data is not used."
            elif storey.cases:
                yield f"The cases of storey '{storey_id}' are not used: its columns have factored loads."
            else:
                for unused in (load.name for load in storey.loads if load.name not in names[storey_id]):
                    yield f"No column of storey '{storey_id}' has a load '{unused}', so that storey load is not used."


def reversed_sign(in_tension: int, columns: int) -> Iterator[str]:
    if in_tension > columns / 2:
        which = f"Most columns ({in_tension:,} of {columns:,}) come" if columns > 1 else "The column comes"
        yield f"{which} out in tension: the sign of P is probably reversed. In colcheck, compression is positive."
