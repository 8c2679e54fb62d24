"""What was found, for each row and for each column."""

from typing import Literal

from colcheck.record.base import Axis, Part, Verdict

NoticeKind = Literal["assumption", "unconfirmed", "warning", "note", "not checked"]


class Result(Part):
    """One standard, column, load and axis. None stands for what does not apply or could not be found."""

    standard: str
    column: str
    load: str
    axis: Axis
    P: float | None = None
    curvature: Literal["single", "double", "none", "transverse load"] | None = None
    k: float | None = None
    slenderness: float | None = None
    slenderness_limit: float | None = None
    is_slender: bool | None = None
    stability_index: float | None = None
    sway_magnifier: float | None = None
    critical_load: float | None = None
    magnifier: float | None = None
    first_order_moment: float | None = None
    design_moment: float | None = None
    moment_capacity: float | None = None
    axial_limit: float | None = None
    utilisation: float | None = None
    verdict: Verdict
    """Of this row alone, without detailing and storey checks."""
    clause: str | None = None
    """The governing clause."""
    failed: list[str]
    """Ids of the clauses that fail."""
    missing: list[str]
    """Inputs that were needed and not given."""
    reasons: list[str]
    """Why it fails or is incomplete, in words."""


class ColumnResult(Part):
    """One standard and column, over all its loads, with detailing and storey checks."""

    standard: str
    column: str
    storey: str | None
    verdict: Verdict
    load: str
    """The governing load."""
    axis: Axis
    """The governing axis."""
    clause: str | None
    """The governing clause."""
    utilisation: float | None
    """Under the governing load."""
    failed: list[str]
    missing: list[str]
    reasons: list[str]


class Notice(Part):
    """Something that whoever signs the result should know."""

    kind: NoticeKind
    text: str
    clause: str | None = None
    columns: list[str] | None = None
    """The columns that it concerns, unless it concerns them all."""
    more: int = 0
    """How many more it concerns than are listed."""


class OptionUsed(Part):
    name: str
    value: bool | float | str
    is_default: bool


class Summary(Part):
    """How one standard was applied."""

    id: str
    name: str
    title: str
    own: bool
    """The rulebook is the user's own, and not one that ships with colcheck."""
    criterion: str
    """What its slenderness limit was calibrated to."""
    checks: list[str]
    """The checks that were made."""
    loads: Literal["factored", "combined", "mixed"]
    """Whether loads were given factored, or combined by this standard from unfactored cases."""
    options: list[OptionUsed]
    notices: list[Notice]
