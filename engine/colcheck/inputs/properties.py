"""What clauses read of a section, a member and a storey, as plain numbers. What is not known is left out."""

from collections.abc import Callable, Iterator, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from colcheck.inputs.keys import AXES, PINNED, ColumnKeys, JointKeys, MemberKeys, StoreyKeys
from colcheck.mechanics import Axis

if TYPE_CHECKING:
    from colcheck.inputs.project import Reinforced

Key = tuple[str, str]
Properties = Iterator[tuple[Key, float | None]]

# An input that is a word is stored as its position here.
WORDS = {"shape": ("rectangle", "circle", "outline"), "drift_basis": ("cracked", "uncracked")}
OF_RESTRAINT = ("flex", "psi", "pinned")


def of_section(reinforced: "Reinforced") -> Properties:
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


def _of_bars(reinforced: "Reinforced") -> Properties:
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


def of_column(keys: ColumnKeys, members: Mapping[Axis, MemberKeys]) -> Properties:
    for name in ("count", "fc", "fy", "Ec", "Es"):
        yield (name, ""), getattr(keys, name)
    for axis, member in members.items():
        yield ("checked", axis), axis in keys.axes
        for name in MemberKeys.model_fields:
            if not isinstance(value := getattr(member, name), JointKeys):
                yield (name, axis), value
            else:
                yield from (((f"{part}_{name}", axis), total) for part, total in _of_joint(value).items())


def of_restraint(name: str, stored: Callable[[str], Any]) -> NDArray[np.float64]:
    """An end is pinned if the first thing said of it is so. A pinned end has no flexibility or ψ to calculate with."""
    what, _, end = name.partition("_")
    flex, psi = stored(f"flex_{end}"), stored(f"psi_{end}")
    if what != "pinned":
        return np.where(stored(name) == PINNED, np.nan, stored(name))
    first_found = np.where(np.isnan(flex), psi, flex)
    is_pinned = np.where(np.isnan(first_found), stored(f"beamless_{end}") == 1, first_found == PINNED)
    return np.asarray(is_pinned, dtype=np.float64)


def _of_joint(joint: JointKeys) -> dict[str, float]:
    """The sum of I/l for each kind of member."""
    if not joint.beams:
        return {"beamless": 1.0}
    totals = dict.fromkeys(("columns", "cracked_walls", "beams", "flanged_beams", "flat_slabs"), 0.0)
    for column in joint.columns:
        totals["cracked_walls" if column.cracked_wall else "columns"] += column.stiffness
    for beam in joint.beams:
        totals["flat_slabs" if beam.flat_slab else "flanged_beams" if beam.flanged else "beams"] += beam.stiffness
    return totals


def of_storey(storey: StoreyKeys) -> Properties:
    yield ("storey_height", ""), storey.height
    yield ("complete", ""), storey.complete
    yield ("sum_dead", ""), storey.sum_dead
    yield ("sum_live", ""), storey.sum_live
    if storey.drift_basis:
        yield ("drift_basis", ""), WORDS["drift_basis"].index(storey.drift_basis)
