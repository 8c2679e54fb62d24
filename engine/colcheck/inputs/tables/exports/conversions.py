"""States every conversion of sign, axis or unit that an export goes through, for the report."""

from collections.abc import Iterator, Sequence

from colcheck.diagnostics import listing
from colcheck.inputs.keys import ExportKeys
from colcheck.inputs.tables.exports.diagrams import BOW_ECCENTRICITY, BOW_SHARE
from colcheck.inputs.tables.exports.drifts import has_drifts
from colcheck.inputs.tables.exports.sheets import Sheet
from colcheck.inputs.tables.grids import Grid

_MOST_NAMED = 12

_UNITS = (
    "Forces are from {name}: stations in {station}, P in {P}, M3 in {Mx} and M2 in {My}, all converted to N and mm."
)
_SIGN = (
    "{program} gives compression as negative, so the sign of P is reversed. P is the greatest compression along the "
    "member, or with none, the greatest tension. A member with both is also checked under the tension, as '(least P)', "
    "unless that is under 1 kN and less than the compression."
)
_AXES = (
    "M3 of {program} is Mx, which works on the depth h, and M2 is My. Both keep their signs, as values of the moment "
    "diagram; the first station is the bottom and the last the top. A peak between them counts as transverse load. "
    f"So does a departure from the straight line between them of more than {BOW_SHARE:.0%} of the greatest moment, "
    f"if it also exceeds 1 kNm and P times {BOW_ECCENTRICITY:g} mm."
)
_ENVELOPES = (
    "The Max and Min rows of {names} are not concurrent. The worst pairing is taken: the largest end moments together "
    "in single curvature, under the greatest and under the least P."
)
_SPAN = "The clear length lu is the span of the stations, unless a [[column]] table gives it."
_DRIFTS = (
    "Mx resists sway along global {direction} in every column. Each storey's drift over shear is that of its softest "
    "case in Story Drifts and Story Forces, whose P is positive in compression."
)
_DRIFTS_UNUSED = (
    "The workbook's storey drifts were not used: say along which global axis Mx sways, with mx_sways_along."
)
_ABSENT = (
    "Columns of the model that have no forces in the workbook, and were NOT CHECKED: {count:,} ({names}). "
    "Export their forces, or say which columns to check with `members`."
)


def of_absent(ids: Sequence[str]) -> Iterator[tuple[str, str]]:
    if ids:
        yield "warning", _ABSENT.format(count=len(ids), names=_some(ids))


def of_forces(program: str, sheets: Sequence[Sheet], envelopes: Sequence[str]) -> Iterator[tuple[str, str]]:
    yield from (("note", _UNITS.format(name=sheet.name, **sheet.units)) for sheet in sheets)
    yield "note", _SIGN.format(program=program)
    yield "assumption", _AXES.format(program=program)
    if envelopes:
        yield "assumption", _ENVELOPES.format(names=_some(envelopes))


def of_members(
    keys: ExportKeys, grids: Sequence[Grid], left_out: Sequence[str], *, is_spanned: bool
) -> Iterator[tuple[str, str]]:
    if is_spanned:
        yield "assumption", _SPAN
    if keys.mx_sways_along:
        yield "assumption", _DRIFTS.format(direction=keys.mx_sways_along)
    elif has_drifts(grids):
        yield "note", _DRIFTS_UNUSED
    if left_out:
        yield "not checked", f"Cases of the export that `combinations` leaves out: {_some(left_out)}."
    if keys.members:
        yield "not checked", f"Members of the export other than {_some(keys.members)}."


def _some(names: Sequence[str]) -> str:
    more = len(names) - _MOST_NAMED
    return listing([*names[:_MOST_NAMED], *[f"{more} more"] * (more > 0)])
