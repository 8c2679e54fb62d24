"""What a solver found for each row."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from colcheck.mechanics.arrays import Flags, Floats, Indices, take
from colcheck.mechanics.materials import Materials
from colcheck.mechanics.rows import SectionRows
from colcheck.mechanics.state import SectionState, section_state


@dataclass(frozen=True, eq=False)
class Solution:
    """A value of NaN means that no resistance exists if `beyond` is true, and that none was found if it is false."""

    rows: SectionRows
    materials: Materials
    value: Floats
    beyond: Flags
    angle: Floats
    """From the centroid towards the most compressed fibre, anticlockwise from +x."""
    compressed_share: Floats
    """c / (c + h), for a neutral axis at depth c in a section h deep at that angle."""
    far_bar_strain: Floats
    """Tension positive. It has no bound in pure tension."""

    @classmethod
    def unsolved(cls, rows: SectionRows, materials: Materials) -> Self:
        value, angle, share, strain = np.full((4, len(rows)), np.nan)
        return cls(rows, materials, value, np.zeros(len(rows), dtype=bool), angle, share, strain)

    def state(self, row: int) -> SectionState | None:
        """The strains and forces at failure; None where there is no answer, or no load."""
        if np.isnan(self.compressed_share[row]):
            return None
        materials = take(self.materials, np.array([row]))
        return section_state(self.rows[row], materials, float(self.angle[row]), float(self.compressed_share[row]))

    def replace_rows(self, rows: Indices, other: "Solution", its_rows: Indices | slice = slice(None)) -> None:
        for name in ("value", "beyond", "angle", "compressed_share", "far_bar_strain"):
            getattr(self, name)[rows] = getattr(other, name)[its_rows]
