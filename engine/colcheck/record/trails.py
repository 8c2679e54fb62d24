"""The steps behind a result. Formulas are in the clause language; units are spelt as it spells them."""

from typing import Literal

from colcheck.record.base import Part

Scalar = bool | float | str | None


class Finding(Part):
    """One simple condition, and whether it held. A comparison also has the values of its two sides."""

    formula: str
    holds: bool | None
    left: float | None = None
    right: float | None = None
    unit: str = ""


class Argument(Part):
    """What a procedure was given."""

    name: str
    formula: str
    value: Scalar
    unit: str = ""


class StoreyTerm(Part):
    column: str
    count: int
    value: float | None


class StoreySum(Part):
    """`terms` holds the first of the storey's `listed` entries, which stand for `counted` columns."""

    listed: int
    counted: int
    terms: list[StoreyTerm]


class BarState(Part):
    x: float
    y: float
    area: float
    strain: float
    stress: float
    force: float
    """Net of the concrete that the bar displaces."""


class SectionState(Part):
    """The strain plane that a solver found. Compression is positive, except in `far_bar_strain`."""

    angle: float
    """Direction from the centroid to the most compressed fibre, in radians anticlockwise from +x."""
    neutral_axis_depth: float | None
    concrete_strain: float
    far_bar_strain: float
    concrete_force: float
    concrete_x: float
    concrete_y: float
    bars: list[BarState]
    reduction: float
    P: float
    Mx: float
    My: float


class Step(Part):
    key: str
    """Unique in its trail."""
    role: Literal["input", "option", "value", "requirement", "range"]
    symbol: str
    meaning: str
    value: Scalar
    """None where it does not apply or, with `doubts`, could not be found."""
    unit: str = ""
    formula: str | None = None
    findings: list[Finding] = []
    """For a requirement or a range, the conditions that decided it."""
    since: list[Finding] = []
    """Why this case was taken, or why the requirement applies or not."""
    comment: str = ""
    """The clause's remark on this case, or what it means when a requirement or a range is not met."""
    is_assumption: bool = False
    doubts: list[str] = []
    root: float | None = None
    """For an equation, the value of its two sides at the root."""
    arguments: list[Argument] = []
    storey_sum: StoreySum | None = None
    state: SectionState | None = None


class ClauseSteps(Part):
    clause: str
    """The id of the clause's file, by which the record lists it."""
    applies: bool | None
    since: list[Finding]
    verdict: Literal["pass", "fail", "incomplete"] | None
    """None where the clause only gives values."""
    steps: list[Step]
    remarks: list[str]


class Stage(Part):
    """The steps about one axis, about both together (`xy`), or for the column as built (`detailing`)."""

    about: Literal["x", "y", "xy", "detailing"]
    keys: dict[str, str]
    """The key of the step or input behind each name in this stage's formulas."""
    clauses: list[ClauseSteps]


class Trail(Part):
    standard: str
    column: str
    load: str
    combined_by: list[str]
    """Ids of the clause files that formed this load from unfactored cases."""
    inputs: list[Step]
    stages: list[Stage]
