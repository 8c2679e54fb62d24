"""How the standards' answers move with the inputs."""

from typing import Literal

from colcheck.record.base import Part
from colcheck.record.nonlinear import Model, Reference, Status

Quantity = Literal["slenderness_limit", "utilisation"]


class Varied(Part):
    key: str
    title: str
    unit: str
    values: list[float]
    own: float | None
    """The column's value as given."""


class Series(Part):
    """One standard over a sweep. Lists have an entry for each point; the first varied input changes fastest."""

    standard: str
    name: str
    values: list[float | None]
    slenderness: list[float | None]
    reasons: list[list[str]]
    """Why a point has no value, fails or is in doubt."""
    own_slenderness: float | None
    """Of the column as given, with this standard's k and r."""


class NonlinearSeries(Part):
    """The slenderness, with the gross section's exact r, at which the column loses `loss` of its capacity."""

    loss: float
    values: list[float | None]
    statuses: list[Status]
    reasons: list[list[str]]
    """Why a point is incomplete."""


class NonlinearSweep(Part):
    reference: Reference
    models: list[Model]
    """One of each kind of member that the sweep met."""
    series: list[NonlinearSeries]


class Sweep(Part):
    """One column under one factored load, about one axis, with one or two of its inputs varied."""

    column: str
    load: str
    axis: Literal["x", "y"]
    combined_by: str | None
    """The name of the standard that formed the load from unfactored cases, if one did."""
    quantity: Quantity
    varied: list[Varied]
    series: list[Series]
    nonlinear: NonlinearSweep | None


class Comparison(Part):
    """Why the standards' limits differ for one column about one axis."""

    column: str
    axis: Literal["x", "y"]
    lead: str
    """The standard that the others are set against: the project's own, if it is among them."""
    heeded: dict[str, list[str]]
    """By standard, the inputs that its limit reads under its governing load, in users' words."""
    sweep: Sweep | None
    """Of the limits over the axial load."""
