"""Finds a table's header row, the key that each heading means, and its unit."""

import functools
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
_MOMENT = re.compile(r"m(ed|sd|[udf0-3]|22|33)?[xyz]{0,2}(ed|[12])?(top|bot|bottom|max|min)?|.*moment.*")
_FORCE = re.compile(r"[np](ed|sd|[udf])?(max|min)?|fz|axial.*|force")
_END_MOMENTS = frozenset(("Mx_top", "Mx_bottom", "My_top", "My_bottom"))
_MOMENT_HINT = "Give the moment at each end, under Mx_top and Mx_bottom, or My_top and My_bottom."


@dataclass(frozen=True)
class Heading:
    position: int
    key: str
    unit: str


@dataclass(frozen=True)
class Layout:
    """`ignored` holds the positions that are not read, `remarks` among them. A cell under no heading is a fault."""

    header_row: int
    rows_above_data: int
    width: int
    headings: tuple[Heading, ...]
    ignored: tuple[int, ...] = ()
    warnings: tuple[str, ...] = ()
    remarks: tuple[int, ...] = ()

    @property
    def keys(self) -> set[str]:
        return {heading.key for heading in self.headings}

    @functools.cached_property
    def numeric(self) -> set[int]:
        return {each.position for each in self.headings if fields()[each.key].holds in ("quantity", "number", "count")}


def folded(text: str) -> str:
    """Letters and digits alone, in small letters, so that "Mx Top", "MX_TOP" and "İD" are recognised."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", text.replace("ı", "i")).casefold())


def bare_unit(text: str) -> str:
    return text.strip().strip("[]()").strip().strip("-–")


def key_and_unit(cell: str) -> tuple[str | None, str]:
    """The key that a header means, if any, and its unit."""
    name, unit = _split(cell)
    return _keys().get(folded(name)), unit


@functools.cache
def _keys() -> dict[str, str]:
    return {folded(key): key for key in fields()} | _OTHER_NAMES


def find_layout(grid: Grid, faults: list[Diagnostic]) -> Layout | None:
    """None where no row looks like a header."""
    keys = _keys()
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
            faults.append(_unknown(name, unit, place))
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
    remarks = tuple(position for position in ignored if folded(_split(cells[position])[0]) in _REMARKS)
    layout = Layout(
        index + 1, index + 1, len(cells), tuple(headings.values()), tuple(ignored), tuple(warnings), remarks
    )
    faults += [*_data_above(layout, grid), *_moments_set_aside(layout, grid)]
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


def _unknown(name: str, unit: str, place: Place) -> Diagnostic:
    if folded(name) in map(folded, ONLY_IN_A_PROJECT_FILE):
        return Diagnostic(
            f"'{name}' cannot be given in a table", place, "Give it in a project file that names this table."
        )
    near = suggestion(name, fields())
    # Set aside with a #, a force or a moment would count as zero.
    if _is_moment(name, unit):
        hint = f"{near * (not _MOMENT.fullmatch(folded(name)))} {_MOMENT_HINT}"
    elif _FORCE.fullmatch(folded(name)) or fields()["P"].size_of(unit):
        hint = f"{near} The axial load goes under P, with compression positive."
    else:
        hint = f"{near} A unit goes in brackets. To keep a column of your own, start its header with #."
    return Diagnostic(f"unknown header '{name}'", place, hint.strip())


def _is_moment(name: str, unit: str) -> bool:
    return bool(_MOMENT.fullmatch(folded(name)) or re.match(r"(?i)m[xy]", name) or fields()["Mx_top"].size_of(unit))


def _moments_set_aside(layout: Layout, grid: Grid) -> list[Diagnostic]:
    """Where the only moments are under a #, the columns would pass on axial load alone."""
    if "P" not in layout.keys or layout.keys & _END_MOMENTS:
        return []
    cells = grid.head[layout.header_row - 1]
    return [
        Diagnostic(
            f"'{cells[position].strip()}' is not read, and the table gives no other moment",
            grid.place(layout.header_row, position),
            _MOMENT_HINT,
        )
        for position in layout.ignored
        if _is_moment(*_split(cells[position]))
    ]


def _data_above(layout: Layout, grid: Grid) -> list[Diagnostic]:
    """A row with numbers under most of the numeric headings is no title, unless it only counts the columns."""
    for number, row in enumerate(grid.head[: layout.header_row - 1], 1):
        filled = [cell.strip() for cell in row if cell.strip()]
        numbers = sum(bool(re.match(r"\s*[-+−.,]?\d", row[each])) for each in layout.numeric if each < len(row))
        is_a_count = any(filled == [str(start + step) for step in range(len(filled))] for start in (0, 1))
        if numbers > len(layout.numeric) / 2 and len(filled) > max(2, len(layout.headings) / 2) and not is_a_count:
            hint = f"Move it below the header in row {layout.header_row}, or remove it."
            return [Diagnostic("a row of data stands above the header", grid.place(number), hint)]
    return []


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
