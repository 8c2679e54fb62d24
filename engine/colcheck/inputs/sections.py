"""Builds a column's section from its keys, refusing what cannot be built."""

from colcheck.diagnostics import listing
from colcheck.inputs.entries import Entry
from colcheck.inputs.keys import BarKeys, SectionKeys
from colcheck.inputs.notation import BarGroup, BarSize
from colcheck.inputs.project import Reinforced
from colcheck.inputs.quantities import SIDE
from colcheck.mechanics import Axis, Bars, GeometryError, Section

_RIVAL_KEYS = (
    *(("diameter", other) for other in ("b", "h", "outline")),
    *(("outline", other) for other in ("b", "h")),
    ("bar", "bars"),
    ("cover", "edge"),
    ("spiral", "ties"),
)
_LEAST_IN_A_CIRCLE = 3


class SectionError(Exception):
    def __init__(self, key: str, message: str, hint: str = "") -> None:
        super().__init__(message)
        self.key, self.hint = key, hint


def section_from(entry: Entry) -> Reinforced:
    keys = entry.keys(SectionKeys)
    has_own_size = keys.bars and keys.bars.size and "As" in entry.inherited
    return build_section(keys.model_copy(update={"As": None}) if has_own_size else keys)


def build_section(keys: SectionKeys) -> Reinforced:
    for key, rival in _RIVAL_KEYS:
        if getattr(keys, key) is not None and getattr(keys, rival) is not None:
            raise SectionError(key, f"both '{key}' and '{rival}' are given", "Keep one of them.")
    _require_a_shape(keys)
    face_bars: dict[Axis, int] = {}
    if keys.bar:
        bars, description = _placed_bars(keys.bar), f"{len(keys.bar)} bars"
    elif keys.bars:
        face_bars = {} if keys.diameter else _face_bars(keys, keys.bars.count)
        bars, description = _even_bars(keys, keys.bars, face_bars), str(keys.bars)
    elif keys.As:
        raise SectionError("As", "'As' needs the number of bars", "Add bars = 8, say.")
    else:
        bars, description = Bars.none(), ""
    section = _concrete(keys, bars)
    _require_bars_to_fit(section, keys)
    return Reinforced(section, description, face_bars, keys.ties or keys.spiral, is_spiral=keys.spiral is not None)


def _require_a_shape(keys: SectionKeys) -> None:
    if keys.holes and not keys.outline:
        raise SectionError("holes", "holes need an 'outline'", "Give the shape as outline = [[x, y], ...].")
    if not (keys.diameter or keys.outline or (keys.b and keys.h)):
        lacking = "'h' is missing" if keys.b else "'b' is missing" if keys.h else "the column has no shape"
        raise SectionError("", lacking, "Give b and h, or a diameter, or an outline.")


def _concrete(keys: SectionKeys, bars: Bars) -> Section:
    if keys.b and keys.h:
        return Section.rectangle(keys.b, keys.h, bars)
    if keys.diameter:
        return Section.circle(keys.diameter, bars)
    try:
        section = Section.polygon(keys.outline or [], keys.holes or [], bars)
    except GeometryError as error:
        raise SectionError("outline", str(error), "List the corners in order, with any holes inside.") from None
    if not SIDE.bounds[0] <= section.least_side <= SIDE.bounds[1]:
        hint = f"Check the units: expected from {SIDE.low} to {SIDE.high}."
        raise SectionError("outline", f"a width of {section.least_side:.4g} mm is implausible", hint)
    return section


def _placed_bars(placed: list[BarKeys]) -> Bars:
    sizes = []
    for number, bar in enumerate(placed, 1):
        if (bar.size is None) == (bar.area is None):
            raise SectionError("bar", f"bar {number} needs either a size or an area", 'Give one, such as size = "Ø20".')
        sizes.append(bar.size or BarSize.of_area(bar.area or 0))
    positions = [bar.x for bar in placed], [bar.y for bar in placed]
    return Bars(*positions, [size.area for size in sizes], [size.diameter for size in sizes])


def _face_bars(keys: SectionKeys, count: int) -> dict[Axis, int]:
    if keys.outline:
        raise SectionError(
            "bars", "the bars of an outline need their positions", "List them: bar = [{x, y, size}, ...]"
        )
    on_two_faces = count // 2 + 2
    bars_b = keys.bars_b or (on_two_faces - keys.bars_h if keys.bars_h else on_two_faces // 2)
    bars_h = keys.bars_h or on_two_faces - bars_b
    if count % 2 or count < 4:
        hint = "Use an even number from 4 up, or list them: bar = [{x, y, size}, ...]"
        raise SectionError("bars", f"{count} bars cannot stand evenly round a rectangle", hint)
    hint = f"Corners count on both faces, so bars_b + bars_h must be {on_two_faces}, each at least 2."
    if not (keys.bars_b or keys.bars_h) and bars_b != bars_h:
        raise SectionError("bars", f"{count} bars cannot be equal on all four faces: give bars_b or bars_h", hint)
    if bars_b + bars_h != on_two_faces or min(bars_b, bars_h) < 2:
        raise SectionError("bars_b" if keys.bars_b else "bars_h", f"the faces do not add up to {count} bars", hint)
    return {"x": bars_b, "y": bars_h}


def _even_bars(keys: SectionKeys, group: BarGroup, face_bars: dict[Axis, int]) -> Bars:
    if group.size and keys.As:
        raise SectionError("As", "both 'As' and a size of bar are given", f"Remove As, or write bars = {group.count}.")
    if not (group.size or keys.As):
        raise SectionError("bars", "the bars have no size", f'Write "{group.count}Ø20", say, or add the total As.')
    size = group.size or BarSize.of_area((keys.As or 0) / group.count)
    edge = _edge(keys, size)
    if 2 * edge >= min(side for side in (keys.b, keys.h, keys.diameter) if side):
        key = "edge" if keys.edge else "cover"
        raise SectionError(key, f"with this {key} the bars lie outside the concrete or past its middle", "Reduce it.")
    if keys.b and keys.h:
        return Bars.around_rectangle(keys.b, keys.h, edge, face_bars["x"], face_bars["y"], size.area, size.diameter)
    if group.count < _LEAST_IN_A_CIRCLE:
        raise SectionError("bars", f"{group.count} bars do not make a ring", "List them: bar = [{x, y, size}, ...]")
    return Bars.around_circle(keys.diameter or 0, edge, group.count, size.area, size.diameter)


def _edge(keys: SectionKeys, size: BarSize) -> float:
    if keys.edge:
        return keys.edge
    if not keys.cover:
        raise SectionError("bars", "the bars have no position", "Give edge (face to bar centre), or cover and ties.")
    if not (ties := keys.ties or keys.spiral):
        raise SectionError("cover", "cover is measured to the ties, and none are given", "Add ties, or give edge.")
    return keys.cover + ties.size.diameter + size.diameter / 2


def _require_bars_to_fit(section: Section, keys: SectionKeys) -> None:
    if outside := section.misplaced_bars():
        if not keys.bar:
            raise SectionError("edge", "the bars stick out of the concrete", "Make edge more than half a bar.")
        origin = "the outline's coordinates" if keys.outline else "measured from the centre"
        numbers = listing(str(index + 1) for index in outside[:10])
        raise SectionError("bar", f"outside the concrete, wholly or in part: bar {numbers}", f"x and y are {origin}.")
    if overlapping := section.overlapping_bars():
        if not keys.bar:
            raise SectionError("bars", "the bars overlap", "Use fewer or smaller bars, or a larger section.")
        first, second = overlapping[0]
        raise SectionError("bar", f"bars {first + 1} and {second + 1} overlap", "Move or remove one.")
    ties = keys.ties or keys.spiral
    if (
        ties
        and keys.edge
        and not keys.bar
        and keys.edge <= section.bars.diameter.max(initial=0) / 2 + ties.size.diameter
    ):
        raise SectionError("edge", "the ties stick out of the concrete", "Make edge more than half a bar and a tie.")
