"""The keys of a project file, table by table. The reference in docs/input-keys.md is made from these."""

import datetime
import math
from typing import Annotated, Any, Literal

from pydantic import Field, PlainValidator, create_model

from colcheck.diagnostics import suggestion
from colcheck.inputs import quantities as q
from colcheck.inputs.notation import MOST_BARS, BarGroup, BarSize, Ties, parse_bars, parse_size, parse_ties
from colcheck.mechanics import Axis
from colcheck.validation import BadValueError, Keys, shorten

AXES: tuple[Axis, ...] = ("x", "y")
PINNED = math.inf
MOST_RESTRAINT = 1e6
MOST_POINTS = 200
MOST_LABEL_LENGTH = 200

LoadKind = Literal["dead", "live", "roof", "snow", "rain", "wind", "earthquake"]
Check = Literal["slenderness", "strength", "detailing"]


def _label(value: object) -> str:
    if type(value) in (int, datetime.date) and len(shorten(value)) <= 12:
        return str(value)
    if not isinstance(value, str) or not value.strip():
        raise BadValueError(f'expected text in "quotes", but found {shorten(value)}')
    if len(value) > MOST_LABEL_LENGTH:
        raise BadValueError(f"the text is longer than {MOST_LABEL_LENGTH} characters", "Shorten it.")
    return value.strip()


def _caption(value: object) -> str:
    return "" if isinstance(value, str) and not value.strip() else _label(value)


def _restraint(value: object) -> float:
    words = {"fixed": 0.0, "pinned": PINNED}
    if isinstance(value, str) and value.strip().lower() in words:
        return words[value.strip().lower()]
    if isinstance(value, int | float) and not isinstance(value, bool) and 0 <= value <= MOST_RESTRAINT:
        return float(value)
    message = f'expected a number from 0 to a million, "fixed" or "pinned", but found {shorten(value)}'
    raise BadValueError(message, suggestion(str(value), words) if isinstance(value, str) else "")


Label = Annotated[str | None, PlainValidator(_label)]
Caption = Annotated[str, PlainValidator(_caption)]
Restraint = Annotated[float | None, PlainValidator(_restraint)]
Coordinate = Annotated[float, q.COORDINATE]
Point = Annotated[list[Coordinate], Field(min_length=2, max_length=2)]
Ring = Annotated[list[Point], Field(min_length=3, max_length=MOST_POINTS)]


def key(description: str, default: Any = None, **constraints: Any) -> Any:
    return Field(default, description=description, **constraints)


def per_axis(model: type[Keys]) -> type[Keys]:
    """A model with the same keys, suffixed `_x` and `_y`."""
    fields: dict[str, Any] = {
        f"{name}_{axis}": (field.annotation, field) for name, field in model.model_fields.items() for axis in AXES
    }
    return create_model(f"{model.__name__}PerAxis", __base__=model, **fields)


class ProjectKeys(Keys):
    name: Caption = key("Name of the project.", "")
    standard: Label = key("Id of the standard to check against; `colcheck standards` lists them.")
    units: Literal["si", "us"] = key("Units of the printed output. Inputs can be in any.", "si")
    paper: Literal["A4", "Letter"] | None = key("Size of the report's pages. Default: Letter with `us` units, else A4.")
    job: Caption = key("Job number, for the title block.", "")
    client: Caption = key("For the title block.", "")
    prepared_by: Caption = key("For the title block. The place to sign stays blank.", "")
    checked_by: Caption = key("For the title block. The place to sign stays blank.", "")
    date: Caption = key("For the title block. Default: the day of the calculation.", "")
    revision: Caption = key("For the title block.", "")


class BarKeys(Keys):
    x: Coordinate = key("Position of the bar's centre.", ...)
    y: Coordinate = key("Position of the bar's centre.", ...)
    size: Annotated[BarSize | None, PlainValidator(parse_size)] = key("Such as `#8`, `25M`, `Ø20` or `T20`.")
    area: q.SteelArea = key("Area of the bar, in place of `size`.")


class SectionKeys(Keys):
    b: q.Side = key("Side of a rectangle along x.")
    h: q.Side = key("Side of a rectangle along y. `Mx` works on this depth.")
    diameter: q.Side = key("Diameter of a circle.")
    outline: Ring | None = key("Corners `[x, y]` of any other shape, in order.")
    holes: list[Ring] | None = key("Outlines of the holes in it.", max_length=20)
    bars: Annotated[BarGroup | None, PlainValidator(parse_bars)] = key(
        'Count and size (`"8-#10"`, `"8-25M"`, `"8Ø20"`, `"8T20"`), or a count alone with `As`. '
        "In a circle the first bar is at +y."
    )
    As: q.SteelArea = key("Total area of the bars, where `bars` is a count.")
    bars_b: int | None = key("Bars on each face of length `b`, corners included. Default: equal faces.", ge=2, le=200)
    bars_h: int | None = key("Bars on each face of length `h`, corners included.", ge=2, le=200)
    bar: list[BarKeys] | None = key(
        "Each bar by position: in the outline's coordinates, or from the centre of a rectangle or circle.",
        min_length=1,
        max_length=MOST_BARS,
    )
    edge: q.Cover = key("From the face to the centre of the bars.")
    cover: q.Cover = key("Clear cover to the ties or spiral, in place of `edge`.")
    ties: Annotated[Ties | None, PlainValidator(parse_ties)] = key('Size and spacing, as in `"#3 @ 16 in"`.')
    spiral: Annotated[Ties | None, PlainValidator(parse_ties)] = key('Size and pitch, as in `"Ø10 @ 50 mm"`.')


class ColumnKeys(Keys):
    id: Label = key("Name of the column, unique in the file.")
    storey: Label = key("Columns that name the same storey form one, for storey sums.")
    count: int = key("Number of like columns on the storey.", 1, ge=1, le=100_000)
    axes: list[Axis] = key("Axes to check.", list(AXES), min_length=1)
    fc: q.ConcreteStrength = key("Cylinder strength of the concrete.")
    fy: q.SteelStrength = key("Yield strength of the bars.")
    Ec: q.ConcreteModulus = key("Modulus of the concrete. Default: the standard's formula.")
    Es: q.SteelModulus = key("Modulus of the bars. Default: the standard's value.")


class _FramingKeys(Keys):
    b: Annotated[float, q.SIDE] = key("Width, out of the plane of bending.", ...)
    h: Annotated[float, q.SIDE] = key("Depth, in the plane of bending.", ...)
    length: Annotated[float, q.MEMBER_LENGTH] = key("Length between joint centres.", ...)

    @property
    def stiffness(self) -> float:
        return self.b * self.h**3 / 12 / self.length


class JointColumnKeys(_FramingKeys):
    cracked_wall: bool = key("It is a wall that cracks in bending.", False)


class JointBeamKeys(_FramingKeys):
    flanged: bool = key("It has a flange; `b` and `h` are those of its web.", False)
    flat_slab: bool = key("It is a strip of flat slab.", False)


class JointKeys(Keys):
    columns: list[JointColumnKeys] = key("The other columns and walls at the joint.", [], max_length=10)
    beams: list[JointBeamKeys] = key("The beams at the joint. With none, the end counts as pinned.", [], max_length=10)


class MemberKeys(Keys):
    lu: q.MemberLength = key("Clear length.")
    lc: q.MemberLength = key("Length between joint centres. Default: `lu`.")
    sway: bool | None = key("The frame is free to sway. Left out, the storey's stability index decides.")
    k: float | None = key("Effective length factor; in a sway frame, that with sway.", ge=0.5, le=100)
    k_braced: float | None = key("Effective length factor of a sway column with sway prevented.", ge=0.5, le=2)
    flex_top: Restraint = key('Eurocode\'s relative flexibility of the end: a number, `"fixed"` or `"pinned"`.')
    flex_bottom: Restraint = key("The same at the bottom.")
    psi_top: Restraint = key('Stiffness of columns over that of beams: a number, `"fixed"` or `"pinned"`.')
    psi_bottom: Restraint = key("The same at the bottom.")
    top: JointKeys | None = key(
        "The other members at the joint. With no suffix it is the same frame both ways, "
        "a column's `b` and `h` swapped for y."
    )
    bottom: JointKeys | None = key("The same at the bottom.")


class EffectKeys(Keys):
    name: Label = key("Name of the load. Storey sums run over loads of the same name.")
    P: q.Force = key("Axial load, compression positive.")
    Mx_top: q.Moment = key("First-order moment about x; positive compresses the +y face. Default: zero.")
    Mx_bottom: q.Moment = key("The same at the bottom. Equal signs mean single curvature.")
    My_top: q.Moment = key("First-order moment about y; positive compresses the +x face. Default: zero.")
    My_bottom: q.Moment = key("The same at the bottom.")
    Mx_span: q.Moment = key("Greatest moment between the ends, under transverse load.")
    My_span: q.Moment = key("The same about y.")
    creep: float | None = key("Effective creep coefficient.", ge=0, le=10)
    creep_final: float | None = key("Final creep coefficient.", ge=0, le=10)


class TransverseKeys(Keys):
    transverse_load: bool | None = key("A load acts between the ends. Default: only where a span moment is given.")


class LoadKeys(EffectKeys):
    P_sustained: q.Force = key("Sustained part of `P`.")
    sustained_ratio: float | None = key("Sustained share of `P`, in place of `P_sustained`.", ge=0, le=2)
    Mx_top_sway: q.Moment = key("Part of `Mx_top` that comes from sway loads. Default: all of it.")
    Mx_bottom_sway: q.Moment = key("The same for `Mx_bottom`.")
    My_top_sway: q.Moment = key("The same for `My_top`.")
    My_bottom_sway: q.Moment = key("The same for `My_bottom`.")


class KindKeys(Keys):
    kind: LoadKind | None = key(
        "Kind of unfactored load. Gravity cases of one kind add up; wind or earthquake cases with different "
        "names act one at a time."
    )


class StoreyKeys(Keys):
    id: Label = key("The name that its columns give as `storey`.")
    height: q.MemberLength = key("Height between joint centres.")
    complete: bool = key("Every column of the storey is listed in this file.", False)
    drift_basis: Literal["cracked", "uncracked"] | None = key("Sections that the drift was found with.")
    sum_dead: q.StoreyWeight = key("Unfactored dead load of the whole storey.")
    sum_live: q.StoreyWeight = key("Unfactored live load of the whole storey.")


class StoreyEffectKeys(Keys):
    name: Label = key("Name of the columns' load that this belongs to.")
    sum_P: q.StoreyForce = key("Axial load of the whole storey. Default: the sum over its listed columns.")


class DriftKeys(Keys):
    shear: q.StoreyForce = key("Storey shear.")
    drift: q.Drift = key("First-order drift of the storey under that shear.")


class StoreySwayKeys(DriftKeys):
    sustained_shear_ratio: float | None = key("Sustained share of the shear. Default: 0.", ge=0, le=1)
    sum_Pc: q.StoreyWeight = key("Critical load of the whole storey. Default: the sum over its listed columns.")


class TablesKeys(Keys):
    loads: str | None = key(
        "A `.csv`, `.tsv` or `.xlsx` file with a row for each column under each load.", min_length=1
    )
    columns: str | None = key("One with a row for each column, if the loads do not describe them.", min_length=1)
    storeys: str | None = key("One with a row for each storey, or for each storey under each load.", min_length=1)


class ExportKeys(Keys):
    file: str | None = key("The exported workbook, from the project file's folder.", min_length=1)
    combinations: list[str] | None = key("The combinations to check. `*` stands for any text.", min_length=1)
    members: list[str] | None = key("Only these members, by label or by id. Default: all in the table.", min_length=1)
    mx_sways_along: Literal["X", "Y"] | None = key(
        "Global direction of the sway that `Mx` resists. Given it, Story Forces and Story Drifts are read."
    )


def _table(name: str, *parts: type[Keys]) -> type[Keys]:
    return create_model(name, __base__=parts[::-1])


_COLUMN = (ColumnKeys, SectionKeys, per_axis(MemberKeys))
_TRANSVERSE = per_axis(TransverseKeys)

COLUMN_TABLE = _table("Column", *_COLUMN)
LOAD_TABLE = _table("Load", LoadKeys, _TRANSVERSE)
CASE_TABLE = _table("Case", KindKeys, EffectKeys, _TRANSVERSE)
DEFAULTS_TABLE = _table("Defaults", *_COLUMN, LoadKeys, _TRANSVERSE)
STOREY_LOAD_TABLE = _table("StoreyLoad", StoreyEffectKeys, per_axis(StoreySwayKeys))
STOREY_CASE_TABLE = _table("StoreyCase", KindKeys, StoreyEffectKeys, per_axis(DriftKeys))
