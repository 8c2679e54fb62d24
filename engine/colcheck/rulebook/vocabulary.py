"""What clauses and the engine say to each other: the inputs, the results and the procedures."""

from dataclasses import dataclass

from colcheck.language.kinds import TRUTH, Kind, Procedure, Sort, Words
from colcheck.units import AREA, FORCE, INERTIA, LENGTH, MOMENT, NUMBER, STRESS

AXES = ("x", "y")
LOAD_KINDS = ("dead", "live", "roof", "snow", "rain", "wind", "earthquake")

# What a user can ask to have checked, and the `check` lines that each one switches on.
# Strength needs slenderness, so asking for strength never skips the second-order effects.
SCOPES = {
    "slenderness": ("slenderness",),
    "strength": ("slenderness", "strength", "biaxial", "storey"),
    "detailing": ("detailing",),
}
CHECKS = ("slenderness", "strength", "biaxial", "storey", "detailing")
CHECKS_PER_AXIS = ("slenderness", "strength", "storey")


@dataclass(frozen=True)
class Input:
    """`key` is what a user must add to the project file to supply it, where that differs from its name."""

    kind: Kind
    symbol: str
    meaning: str
    key: str = ""
    per_axis: bool = False


def _axial(kind: Kind, symbol: str, meaning: str, key: str = "") -> Input:
    return Input(kind, symbol, meaning, key, per_axis=True)


def _at_joint(end: str) -> dict[str, Input]:
    def members(symbol: str, which: str) -> Input:
        return _axial(LENGTH**3, f"{symbol},{end}", f"sum of I/l of the {which} at the {end} joint", f"psi_{end}")

    return {
        f"psi_{end}": _axial(NUMBER, f"ψ_{end}", f"stiffness of columns over that of beams at the {end}"),
        f"flex_{end}": _axial(NUMBER, f"k_{end}", f"relative flexibility of the {end} restraint"),
        f"pinned_{end}": _axial(TRUTH, f"pinned at the {end}", f"the {end} is declared pinned, or has no beams"),
        f"columns_{end}": members("S_c", "other columns and uncracked walls"),
        f"cracked_walls_{end}": members("S_w", "cracked walls"),
        f"beams_{end}": members("S_b", "rectangular beams"),
        f"flanged_beams_{end}": members("S_f", "webs of the flanged beams"),
        f"flat_slabs_{end}": members("S_s", "flat slabs"),
        f"M_{end}": _axial(MOMENT, f"M_{end}", f"first-order moment at the {end}", f"M{{axis}}_{end}"),
        f"M_{end}_sway": _axial(MOMENT, f"M_s,{end}", f"sway part of the {end} moment", f"M{{axis}}_{end}_sway"),
    }


INPUTS = {
    "fc": Input(STRESS, "f_c", "cylinder strength of the concrete"),
    "fy": Input(STRESS, "f_y", "yield strength of the bars"),
    "Ec": Input(STRESS, "E_c", "modulus of the concrete"),
    "Es": Input(STRESS, "E_s", "modulus of the bars"),
    "shape": Input(Words(frozenset({"rectangle", "circle", "outline"})), "shape", "shape of the section"),
    "Ag": Input(AREA, "A_g", "gross area"),
    "h": _axial(LENGTH, "h", "depth of the section in the plane of bending"),
    "Ig": _axial(INERTIA, "I_g", "second moment of the gross area"),
    "least_side": Input(LENGTH, "h_min", "least width of the section, or thickness of a leg or wall"),
    "least_inertia": Input(INERTIA, "I_min", "second moment of the gross area about its minor principal axis"),
    "skew": Input(TRUTH, "skew", "the principal axes of the concrete are not x and y"),
    "symmetric": Input(TRUTH, "doubly symmetric", "concrete and bars mirror about both axes"),
    "As": Input(AREA, "A_s", "total area of the bars", "bars"),
    "Ise": _axial(INERTIA, "I_se", "second moment of the bars about the gross centroid", "bars"),
    "two_layers": _axial(TRUTH, "in two layers", "all bars lie in the two outer layers", "bars"),
    "bar_count": Input(NUMBER, "n_bars", "number of bars", "bars"),
    "largest_bar": Input(LENGTH, "d_b,max", "diameter of the largest bar", "bars"),
    "smallest_bar": Input(LENGTH, "d_b,min", "diameter of the smallest bar", "bars"),
    "clear_spacing": Input(LENGTH, "s_clear", "least clear distance between bars", "bars"),
    "bar_spacing": Input(LENGTH, "s_bars", "greatest distance between neighbouring bars", "bars"),
    "face_bars": _axial(NUMBER, "n_face", "bars on each face that is parallel to the axis", "bars"),
    "face_gap": _axial(LENGTH, "s_face", "clear distance between the bars on that face", "bars"),
    "spiral": Input(TRUTH, "spiral", "the bars are held by a spiral"),
    "tie_diameter": Input(LENGTH, "d_t", "diameter of the ties or the spiral bar", "ties"),
    "tie_area": Input(AREA, "A_t", "area of one tie or spiral bar", "ties"),
    "tie_spacing": Input(LENGTH, "s_t", "spacing of the ties, or pitch of the spiral", "ties"),
    "core_diameter": Input(LENGTH, "D_core", "diameter to the outside of the spiral", "spiral"),
    "lu": _axial(LENGTH, "l_u", "clear length"),
    "lc": _axial(LENGTH, "l_c", "length between joint centres"),
    "sway": _axial(TRUTH, "sway frame", "the frame is free to sway"),
    "k": _axial(NUMBER, "k", "effective length factor"),
    "k_braced": _axial(NUMBER, "k_b", "effective length factor with sway prevented"),
    **_at_joint("top"),
    **_at_joint("bottom"),
    "P": Input(FORCE, "P", "factored axial load, compression positive"),
    "P_sustained": Input(FORCE, "P_sus", "sustained part of the factored axial load"),
    "sustained_ratio": Input(NUMBER, "P_sus/P", "sustained share of the axial load"),
    "P_dead": Input(FORCE, "P_D", "unfactored axial dead load", "sum_dead"),
    "P_live": Input(FORCE, "P_L", "unfactored axial live, roof, snow and rain load", "sum_live"),
    "transverse_load": _axial(TRUTH, "transverse load", "a load acts between the ends"),
    "M_span": _axial(MOMENT, "M_span", "greatest first-order moment between the ends", "M{axis}_span"),
    "creep": Input(NUMBER, "φ_ef", "effective creep coefficient"),
    "creep_final": Input(NUMBER, "φ_∞", "final creep coefficient"),
    "in_storey": Input(TRUTH, "in a storey", "the column names its storey"),
    "storey_height": Input(LENGTH, "H", "height of the storey", "height"),
    "storey_complete": Input(TRUTH, "storey listed in full", "every column of the storey is listed with this load"),
    "drift_basis": Input(Words(frozenset({"cracked", "uncracked"})), "drift basis", "sections behind the drift"),
    "shear": _axial(FORCE, "V", "storey shear"),
    "drift": _axial(LENGTH, "Δ", "first-order storey drift under that shear"),
    "sustained_shear_ratio": _axial(NUMBER, "β_ds", "sustained share of the storey shear"),
    "sum_P": Input(FORCE, "ΣP", "factored axial load of the whole storey"),
    "sum_Pc": _axial(FORCE, "ΣP_c", "sum of the storey's critical loads in sway"),
    "sum_dead": Input(FORCE, "ΣD", "unfactored dead load of the whole storey"),
    "sum_live": Input(FORCE, "ΣL", "unfactored live load of the whole storey"),
}

CONCRETE = Sort("a concrete law")
REDUCTION = Sort("a strength reduction")
SECTION = Sort("a design section")
CURVATURES = Words(frozenset({"single", "double", "none", "transverse load"}))


@dataclass(frozen=True)
class Result:
    """A name that the engine reads back. A rulebook that covers `scope` must define the required ones."""

    kind: Kind
    scope: str
    required: bool = False
    per_axis: bool = True


RESULTS = {
    "curvature": Result(CURVATURES, "slenderness"),
    "k": Result(NUMBER, "slenderness"),
    "slenderness": Result(NUMBER, "slenderness", required=True),
    "slenderness_limit": Result(NUMBER, "slenderness", required=True),
    "is_slender": Result(TRUTH, "slenderness", required=True),
    "stability_index": Result(NUMBER, "slenderness"),
    "sway_magnifier": Result(NUMBER, "strength"),
    "critical_load": Result(FORCE, "strength"),
    "magnifier": Result(NUMBER, "strength"),
    "sense": Result(NUMBER, "strength"),
    "first_order_moment": Result(MOMENT, "strength"),
    "design_moment": Result(MOMENT, "strength", required=True),
    "moment_capacity": Result(MOMENT, "strength", required=True),
    "axial_limit": Result(FORCE, "strength", per_axis=False),
    "utilisation": Result(NUMBER, "strength", required=True),
    "design_section": Result(SECTION, "strength", required=True, per_axis=False),
    "biaxial_Mx": Result(MOMENT, "strength", per_axis=False),
    "biaxial_My": Result(MOMENT, "strength", per_axis=False),
    "biaxial_moment": Result(MOMENT, "strength", per_axis=False),
    "biaxial_capacity": Result(MOMENT, "strength", per_axis=False),
    "biaxial_utilisation": Result(NUMBER, "strength", required=True, per_axis=False),
}

PROCEDURES = {
    "storey_sum": Procedure("sum over the storey's listed columns under this load, times count", {"of": None}, None),
    "storey_any": Procedure("true for any column of the storey under this load", {"of": TRUTH}, TRUTH),
    "storey_ever": Procedure("true for any column of the storey under any load", {"of": TRUTH}, TRUTH),
    "stress_block": Procedure(
        "uniform stress over part of the depth to the neutral axis",
        {"stress": STRESS, "depth_ratio": NUMBER, "ultimate_strain": NUMBER},
        CONCRETE,
    ),
    "parabola_rectangle": Procedure(
        "stress rising on a parabola to a plateau, with a pivot in a fully compressed section",
        {"stress": STRESS, "exponent": NUMBER, "peak_strain": NUMBER, "ultimate_strain": NUMBER},
        CONCRETE,
    ),
    "strength_reduction": Procedure(
        "factor on P and M, straight between two tensile strains of the far bar",
        {"compression": NUMBER, "tension": NUMBER, "strain_from": NUMBER, "strain_to": NUMBER},
        REDUCTION,
        optional=("strain_from", "strain_to"),
    ),
    "reinforced_section": Procedure(
        "plane strain, no tension in the concrete, elastic-plastic bars",
        {"concrete": CONCRETE, "yield_stress": STRESS, "modulus": STRESS, "displace": TRUTH, "reduction": REDUCTION},
        SECTION,
        optional=("reduction",),
    ),
    "squash_load": Procedure("resistance to uniform compression", {"section": SECTION}, FORCE),
    "moment_resistance": Procedure(
        "resistance to bending at P, by strain compatibility; a sense of 0 takes the lesser of both",
        {"section": SECTION, "P": FORCE, "sense": NUMBER},
        MOMENT,
        optional=("sense",),
        per_axis=True,
    ),
    "load_ratio": Procedure(
        "demand over resistance along the ray through the load, by strain compatibility",
        {"section": SECTION, "P": FORCE, "M": MOMENT, "M_other": MOMENT},
        NUMBER,
        optional=("M_other",),
        per_axis=True,
    ),
    "biaxial_resistance": Procedure(
        "resistance to bending at P in the direction of the moment, with a rotated neutral axis",
        {"section": SECTION, "P": FORCE, "Mx": MOMENT, "My": MOMENT},
        MOMENT,
    ),
    "biaxial_ratio": Procedure(
        "demand over resistance along the ray through the load, with a rotated neutral axis",
        {"section": SECTION, "P": FORCE, "Mx": MOMENT, "My": MOMENT, "Mx_other": MOMENT, "My_other": MOMENT},
        NUMBER,
        optional=("Mx_other", "My_other"),
    ),
}
