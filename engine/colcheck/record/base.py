"""What all parts of the record have in common."""

from typing import Literal

from pydantic import BaseModel, ConfigDict

Verdict = Literal["pass", "fail", "incomplete", "limit-only"]
Axis = Literal["x", "y", "xy"]

# From best to worst.
VERDICTS: tuple[Verdict, ...] = ("limit-only", "pass", "incomplete", "fail")
# Up to this many columns, text and reports give each one in full; beyond it, they give a building's summary.
MOST_COLUMNS_IN_FULL = 10


class Part(BaseModel):
    model_config = ConfigDict(
        extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True, use_attribute_docstrings=True
    )
