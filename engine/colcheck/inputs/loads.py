"""Reads the loads and unfactored cases of a column or a storey."""

import itertools
import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace

from colcheck.inputs.entries import Entry
from colcheck.inputs.keys import AXES, EffectKeys, LoadKeys, StoreySwayKeys, TransverseKeys
from colcheck.inputs.project import LATERAL_KINDS, Load
from colcheck.validation import Faults

_PER_AXIS = (*TransverseKeys.model_fields, *StoreySwayKeys.model_fields)
_MOMENT = re.compile(r"M([xy])(_.+)")
_LOAD_KEYS = {*LoadKeys.model_fields, *TransverseKeys.model_fields}
# A case takes no default for what the combinations work out, nor for the forces, which every case would repeat.
_CASE_KEYS = {"creep", "creep_final", *TransverseKeys.model_fields}


def column_load(own: Entry, defaults: Entry, number: int, faults: Faults, empty: Collection[str] = ()) -> Load:
    """`empty` names a table's empty cells, which are reported as missing later."""
    if own.has("P_sustained") and own.has("sustained_ratio"):
        faults.add(own.path_of("sustained_ratio"), "both 'P_sustained' and 'sustained_ratio' are given", "Keep one.")
    name = own.over(defaults).values.get("name", f"load {number}")
    return _checked(
        Load(name, _values(own, defaults, _LOAD_KEYS.__contains__)),
        replace(own, refused=own.refused.union(empty)),
        faults,
    )


def column_case(own: Entry, defaults: Entry, faults: Faults) -> Load:
    if own.values.get("kind") == "dead" and not own.has("P"):
        faults.add(own.path, "'P' is missing from the dead load", 'Add P = "... kN", compression positive.')
    values = _values(own, defaults, lambda key: key in _CASE_KEYS or (key in EffectKeys.model_fields and own.has(key)))
    return _checked(Load(own.values.get("name", ""), values, _kind(own, faults)), own, faults)


def storey_load(own: Entry, faults: Faults) -> Load:
    if not own.has("name"):
        faults.add(own.path, "'name' is missing", "Give the name of the columns' load that this belongs to.")
    return Load(own.values.get("name", ""), _values(own, Entry(()), lambda _: True))


def storey_case(own: Entry, faults: Faults) -> Load:
    return Load(own.values.get("name", ""), _values(own, Entry(()), lambda _: True), _kind(own, faults))


def refuse_repeats(loads: Sequence[Load], entries: Sequence[Entry], faults: Faults) -> None:
    first: dict[tuple[str, str], Entry] = {}
    for load, entry in zip(loads, entries, strict=True):
        if entry.refused & {"name", "kind"} or (load.kind and load.kind not in LATERAL_KINDS):
            continue
        if (earlier := first.setdefault((load.kind, load.name), entry)) is not entry:
            what = f"{load.kind} case" if load.kind else f"load '{load.name}'"
            hint = "Give each a name of its own."
            faults.add(entry.path_of("name"), f"duplicate {what}", hint, also=earlier.path_of("name"))


def refuse_cancelling(cases: Sequence[Load], entries: Sequence[Entry], faults: Faults) -> None:
    """Gravity cases of one kind are added. Patterns of live load that oppose each other would cancel out."""
    for (one, first), (other, second) in itertools.combinations(zip(cases, entries, strict=True), 2):
        if one.kind == other.kind and one.kind not in ("dead", *LATERAL_KINDS) and one.opposes(other):
            hint = "Give the worse pattern alone, or give factored loads for each."
            faults.add(
                second.path, f"two {one.kind} cases act against each other, and would cancel", hint, also=first.path
            )


def _kind(own: Entry, faults: Faults) -> str:
    if not own.has("kind"):
        faults.add(own.path, "'kind' is missing", 'Add kind = "dead", "live", "wind" or another.')
    return str(own.values.get("kind", "dead"))


def _values(own: Entry, defaults: Entry, wanted: Callable[[str], bool]) -> dict[tuple[str, str], float]:
    values = {}
    for axis in AXES:
        for key, value in own.about(axis).over(defaults.about(axis)).values.items():
            if key in ("name", "kind") or not wanted(key):
                continue
            if moment := _MOMENT.fullmatch(key):
                values[f"M{moment[2]}", moment[1]] = value
            else:
                values[key, axis if key in _PER_AXIS else ""] = value
    return values


def _checked(load: Load, own: Entry, faults: Faults) -> Load:
    for axis in AXES:
        if load.values.get(("transverse_load", axis)) == 0 and load.values.get(("M_span", axis)):
            message = f"M{axis}_span is given, but transverse_load is false"
            faults.add(own.path_of(f"M{axis}_span"), message, "Remove one, or write transverse_load = true.")
        for end in ("top", "bottom"):
            total = f"M{axis}_{end}"
            has_total = (f"M_{end}", axis) in load.values or total in own.refused
            if load.values.get((f"M_{end}_sway", axis)) and not has_total:
                hint = f"{total}_sway is a part of {total}, so give that total too."
                faults.add(own.path_of(f"{total}_sway"), f"'{total}' is missing", hint)
    return load
