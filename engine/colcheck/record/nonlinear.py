"""What the nonlinear reference found. It is no part of any verdict, and has figures only where it converged."""

from typing import Literal

from pydantic import PositiveFloat

from colcheck.record.base import Part

Status = Literal[
    "solved", "incomplete", "not-in-compression", "above-squash-load", "buckles", "no-equilibrium", "not-converged"
]
Failure = Literal["instability", "crushing", "bar-strain"]
Shape = Literal["uniform", "near-uniform", "triangular", "distributed"]
Measure = Literal["lost capacity", "more moment"]


class Reference(Part):
    """The materials of the analysis, which are the same whatever the standard."""

    concrete_factor: PositiveFloat
    steel_factor: PositiveFloat
    modulus: PositiveFloat
    """Of bars whose own is not given."""
    exponent: PositiveFloat
    peak_strain: PositiveFloat
    ultimate_strain: PositiveFloat
    bar_strain_limit: PositiveFloat
    strongest_concrete: PositiveFloat
    """The greatest fc that these strains are meant for."""


class Model(Part):
    """The member that stands for a column under one load, about one axis."""

    member: Literal["braced", "cantilever"]
    shape: Shape | None
    """Of a cantilever's first-order moment diagram."""
    moment_ratio: float
    """The lesser end moment over the greater, positive in single curvature; 1 under transverse load."""
    transverse_load: bool
    k: float
    effective_length: float
    P: float
    first_order_moment: float
    """The greatest that the load gives."""
    held_sideways: bool
    """The section is not symmetric about the plane of bending, and is taken to stay in that plane."""
    high_strength: bool
    """The concrete is stronger than the reference's strains are meant for."""


class Capacity(Part):
    """What a member of some effective length carries."""

    status: Status
    moment: float | None = None
    """The greatest first-order moment."""
    section_moment: float | None = None
    loss: float | None = None
    """The share of `section_moment` that the member does not carry."""
    more_moment: float | None = None
    """The share by which the total moment is above the first-order one, at failure."""
    failure: Failure | None = None
    needs_moment: bool = False
    """Under its axial load alone, the member would fall the other way."""


class Deflection(Part):
    """At failure, from a cantilever's base or from a braced column's greater end moment."""

    position: list[float]
    deflection: list[float]
    first_order_moment: list[float]
    total_moment: list[float]


class MemberAnalysis(Capacity):
    """One column under one load, about one axis, at its own length."""

    column: str
    load: str
    axis: Literal["x", "y"]
    model: Model | None
    reasons: list[str]
    """Why it is incomplete."""
    deflected_shape: Deflection | None


class Intent(Part):
    """What a standard's slenderness limit is meant to let through."""

    share: float
    measure: Measure


class StandardAnalysis(Part):
    """One standard's limit and design moment beside the analysis, under that standard's governing load."""

    standard: str
    column: str
    load: str
    axis: Literal["x", "y"]
    model: Model | None
    reasons: list[str]
    """Why it is incomplete."""
    slenderness_limit: float | None
    length_at_limit: float | None
    """The effective length at which this standard, with its own r, finds the column just as slender as its limit."""
    at_limit: Capacity | None
    intent: Intent | None
    """None where the rulebook states none."""
    exceeds_intent: bool | None
    design_moment: float | None
    analysed_moment: float | None
    """The greatest total moment at the column's own length, with this standard's k."""
    moment_status: Status


class NonlinearComparison(Part):
    reference: Reference
    results: list[StandardAnalysis]
    columns_left_out: int
    """Of a building, only the worst columns are analysed."""


class SectionLimit(Part):
    """The slenderness at which a cantilever of the standard section has lost a given share of its capacity."""

    status: Status
    slenderness: float | None
    normalised_slenderness: float | None
    failure: Failure | None
    nu: float
    omega: float
    shape: Shape
    loss: float
    layout: Literal["two-layers", "all-round", "circle"]
    layer_distance: float
    yield_strain: float
    kt: float
    reference: Reference
