"""What clauses read of a section, a member and a storey, as plain numbers. What is not known is left out."""

from collections.abc import Iterator

from colcheck.inputs.keys import AXES, PINNED, JointKeys, MemberKeys, StoreyKeys
from colcheck.inputs.project import Column, Reinforced

Key = tuple[str, str]
Properties = Iterator[tuple[Key, float | None]]

# An input that is a word is stored as its position here.
WORDS = {"shape": ("rectangle", "circle", "outline"), "drift_basis": ("cracked", "uncracked")}


def of_section(reinforced: Reinforced) -> Properties:
    section, ties = reinforced.section, reinforced.ties
    yield ("shape", ""), WORDS["shape"].index(section.shape)
    yield ("Ag", ""), section.area
    yield ("least_side", ""), section.least_side
    yield ("least_inertia", ""), section.least_inertia
    yield ("skew", ""), section.is_skew
    yield ("symmetric", ""), section.is_symmetric
    yield ("spiral", ""), reinforced.is_spiral
    for axis in AXES:
        yield ("h", axis), section.depth(axis)
        yield ("Ig", axis), section.inertia(axis)
    if ties:
        yield ("tie_diameter", ""), ties.size.diameter
        yield ("tie_area", ""), ties.size.area
        yield ("tie_spacing", ""), ties.spacing
    if len(section.bars):
        yield from _of_bars(reinforced)


def _of_bars(reinforced: Reinforced) -> Properties:
    section, bars = reinforced.section, reinforced.section.bars
    yield ("As", ""), section.steel_area
    yield ("bar_count", ""), len(bars)
    yield ("largest_bar", ""), bars.diameter.max()
    yield ("smallest_bar", ""), bars.diameter.min()
    yield ("clear_spacing", ""), section.least_clear_spacing
    yield ("bar_spacing", ""), section.greatest_spacing
    for axis in AXES:
        yield ("Ise", axis), section.steel_inertia(axis)
        yield ("two_layers", axis), section.has_two_layers(axis)
    for axis, count in reinforced.face_bars.items():
        yield ("face_bars", axis), count
        yield ("face_gap", axis), 2 * (bars.x if axis == "x" else bars.y).max() / (count - 1) - bars.diameter[0]
    if section.diameter and reinforced.ties and reinforced.is_spiral:
        cover = max(0.0, section.least_bar_cover - reinforced.ties.size.diameter)
        yield ("core_diameter", ""), section.diameter - 2 * cover


def of_column(column: Column) -> Properties:
    for name in ("fc", "fy", "Ec", "Es"):
        yield (name, ""), getattr(column.keys, name)
    yield ("in_storey", ""), column.keys.storey is not None
    for axis, member in column.members.items():
        for name in ("lu", "lc", "sway", "k", "k_braced"):
            yield (name, axis), getattr(member, name)
        for end in ("top", "bottom"):
            for name, value in _of_end(member, end):
                yield (f"{name}_{end}", axis), value


def _of_end(member: MemberKeys, end: str) -> Iterator[tuple[str, float | None]]:
    flex, psi = getattr(member, f"flex_{end}"), getattr(member, f"psi_{end}")
    joint: JointKeys | None = getattr(member, end)
    first_found = next((value for value in (flex, psi) if value is not None), None)
    yield "pinned", (first_found == PINNED if first_found is not None else joint is not None and not joint.beams)
    yield "flex", None if flex == PINNED else flex
    yield "psi", None if psi == PINNED else psi
    if joint and joint.beams:
        stiffness = dict.fromkeys(("columns", "cracked_walls", "beams", "flanged_beams", "flat_slabs"), 0.0)
        for column in joint.columns:
            stiffness["cracked_walls" if column.cracked_wall else "columns"] += (
                column.b * column.h**3 / 12 / column.length
            )
        for beam in joint.beams:
            group = "flat_slabs" if beam.flat_slab else "flanged_beams" if beam.flanged else "beams"
            stiffness[group] += beam.b * beam.h**3 / 12 / beam.length
        yield from stiffness.items()


def of_storey(storey: StoreyKeys) -> Properties:
    yield ("storey_height", ""), storey.height
    yield ("sum_dead", ""), storey.sum_dead
    yield ("sum_live", ""), storey.sum_live
    if storey.drift_basis:
        yield ("drift_basis", ""), WORDS["drift_basis"].index(storey.drift_basis)
