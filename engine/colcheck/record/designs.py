"""What `design` found for a column."""

from colcheck.record.base import Part, Verdict


class ColumnDesign(Part):
    """The lightest bars that pass; or, where the verdict is not `pass`, those that came nearest."""

    standard: str
    column: str
    verdict: Verdict
    bars: str | None = None
    """None where no bars fit the section."""
    bars_b: int | None = None
    bars_h: int | None = None
    ties: str | None = None
    """None where the column keeps its own ties or spiral."""
    As: float | None = None
    steel_ratio: float | None = None
    required_ratio: float | None = None
    """The least steel ratio that passes with bars in the same places."""
    required_by: str | None = None
    """The clause that fails below it."""
    utilisation: float | None = None
    load: str | None = None
    clause: str | None = None
    reasons: list[str]
