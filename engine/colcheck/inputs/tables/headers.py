"""Finds a table's header row, the key that each heading means, and its unit."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace

from colcheck.diagnostics import Diagnostic, Place, suggestion
from colcheck.inputs.tables.fields import ID, LOAD, NAMES, ONLY_IN_A_PROJECT_FILE, STOREY, fields
from colcheck.inputs.tables.grids import MOST_COLUMNS, SHEET_ERRORS, Grid, letters

_OTHER_NAMES = {
    "column": ID,
    "columnid": ID,
    "story": STOREY,
    "name": LOAD,
    "loadname": LOAD,
    "combination": LOAD,
    "combo": LOAD,
}
_REMARKS = ("note", "notes", "comment", "comments", "remark", "remarks", "description")
_NAME_AND_UNIT = re.compile(r"(.*?)\s*(?:[\[(](.*)[\])])?", re.DOTALL)
_LEAST_KNOWN_HEADINGS = 2


@dataclass(frozen=True)
class Heading:
    position: int
    key: str
    unit: str


@dataclass(frozen=True)
class Layout:
    """`ignored` holds the positions of remarks. A cell under any other position with no heading is a fault."""

    header_row: int
    rows_above_data: int
    width: int
    headings: tuple[Heading, ...]
    ignored: tuple[int, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def keys(self) -> set[str]:
        return {heading.key for heading in self.headings}


def folded(text: str) -> str:
    """Letters and digits alone, in small letters, so that "Mx Top", "MX_TOP" and "İD" are recognised."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", text.replace("ı", "i")).casefold())


def bare_unit(text: str) -> str:
    return text.strip().strip("[]()").strip().strip("-–")


def find_layout(grid: Grid, faults: list[Diagnostic]) -> Layout | None:
    """None where no row looks like a header."""
    keys = {folded(key): key for key in fields()} | _OTHER_NAMES
    scores = [sum(folded(_split(cell)[0]) in keys for cell in row) for row in grid.head]
    if max(scores, default=0) < _LEAST_KNOWN_HEADINGS:
        return None
    index = scores.index(max(scores))
    cells = list(grid.head[index])
    while not cells[-1].strip():
        cells.pop()
    if len(cells) > MOST_COLUMNS:
        faults.append(Diagnostic(f"the table has more than {MOST_COLUMNS} columns", grid.place(index + 1)))
        return None

    headings: dict[str, Heading] = {}
    ignored, warnings = [], []
    for position, cell in enumerate(cells):
        name, unit = _split(cell)
        place = grid.place(index + 1, position)
        if cell.strip() in SHEET_ERRORS:
            faults.append(Diagnostic(f"the header is the error {cell.strip()}", place, "Type the key there."))
        elif folded(name) in _REMARKS or cell.strip().startswith("#"):
            ignored.append(position)
            warnings.append(
                f"{grid.name}: the header '{cell.strip()}' is not a key, so column {letters(position)} was not read."
            )
        elif not cell.strip():
            # Before the first heading, it is a margin or the row numbers that a program added.
            ignored += [position] * (not headings)
        elif (key := keys.get(folded(name))) is None:
            faults.append(_unknown(name, place))
        elif key in headings:
            faults.append(
                Diagnostic(
                    f"the header '{key}' stands twice",
                    place,
                    f"It is also in column {letters(headings[key].position)}.",
                )
            )
        else:
            headings[key] = Heading(position, key, unit)
    layout = Layout(index + 1, index + 1, len(cells), tuple(headings.values()), tuple(ignored), tuple(warnings))
    layout = _with_unit_row(layout, grid, faults)
    faults += [
        fault for heading in layout.headings if (fault := _unit_fault(heading, grid.place(index + 1, heading.position)))
    ]
    return layout


def no_header(grid_names: Sequence[str]) -> Diagnostic:
    hint = (
        "Headers are the project file's keys, such as id, load, b [mm] and P [kN]; 'colcheck init schedule.xlsx' "
        "writes a sample."
    )
    return Diagnostic("no header row was found", Place("; ".join(grid_names)), hint)


def _split(cell: str) -> tuple[str, str]:
    parts = _NAME_AND_UNIT.fullmatch(cell.strip()[:200])
    assert parts is not None
    return parts[1], bare_unit(parts[2] or "")


def _unknown(name: str, place: Place) -> Diagnostic:
    if folded(name) in map(folded, ONLY_IN_A_PROJECT_FILE):
        return Diagnostic(
            f"'{name}' cannot be given in a table", place, "Give it in a project file that names this table."
        )
    hint = (
        f"{suggestion(name, fields())} A unit goes in brackets. To keep a column of your own, start its header with #."
    )
    return Diagnostic(f"unknown header '{name}'", place, hint.strip())


def _with_unit_row(layout: Layout, grid: Grid, faults: list[Diagnostic]) -> Layout:
    following = [
        (number, row)
        for number, row in enumerate(grid.head, 1)
        if number > layout.header_row and any(map(str.strip, row))
    ]
    if not following:
        return layout
    number, row = following[0]
    under = {each: bare_unit(row[each.position]) if each.position < len(row) else "" for each in layout.headings}
    measured = [text for each, text in under.items() if fields()[each.key].measure and text]
    has_a_unit = any(
        text and fields()[each.key].measure and fields()[each.key].size_of(text) for each, text in under.items()
    )
    if not has_a_unit or any(re.match(r"[-+−.,]?\d", text) for text in measured):
        return layout
    headings = []
    for heading, unit in under.items():
        size_of = fields()[heading.key].size_of
        if heading.unit and unit and size_of(heading.unit) != size_of(unit):
            message = f"the unit '{unit}' contradicts '{heading.unit}' in the header"
            faults.append(Diagnostic(message, grid.place(number, heading.position), "Keep one."))
        headings.append(replace(heading, unit=heading.unit or unit))
    return replace(layout, headings=tuple(headings), rows_above_data=number)


def _unit_fault(heading: Heading, place: Place) -> Diagnostic | None:
    field = fields()[heading.key]
    if not heading.unit or heading.key in NAMES or field.holds in ("text", "truth") or field.size_of(heading.unit):
        return None
    hint = f"Use a unit such as {' or '.join(field.measure.units)}." if field.measure else "It is a plain number."
    return Diagnostic(f"'{heading.unit}' is not a unit for {heading.key}", place, hint)
