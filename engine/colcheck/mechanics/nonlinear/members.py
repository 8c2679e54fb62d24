"""What the solvers need to know of a kind of member.

Hold P and the first-order moment, and let a member grow from no length. Its states of equilibrium form a path, along
which `progress` runs from `START` to 1, where a section fails. The length rises along the path; if it peaks before
the end, the member has become unstable there.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from colcheck.mechanics.arrays import Flags, Floats, Indices
from colcheck.mechanics.nonlinear.curves import Curves


class Diagrams(NamedTuple):
    """One line a member, one column a station."""

    position: Floats
    """As a share of the effective length."""
    deflection: Floats
    first_order_moment: Floats
    total_moment: Floats


@dataclass(frozen=True)
class Members(ABC):
    """Members of one kind, a row each. `moment` is always the greatest first-order moment."""

    START: ClassVar[float]

    curves: Curves
    line: Indices
    P: Floats
    far_ratio: Floats
    """The first-order moment at the far end, as a share of the greatest."""
    steps: int

    @abstractmethod
    def length(self, moment: Floats, progress: Floats) -> Floats:
        """The effective length that is in equilibrium at this point of the path; NaN if it did not converge."""

    @abstractmethod
    def diagrams(self, moment: Floats, progress: Floats) -> Diagrams:
        """Along the member of that length."""

    @property
    def buckling_length(self) -> Floats:
        """Of the straight column, by its tangent stiffness."""
        return np.asarray(np.pi * np.sqrt(self.curves.straight_stiffness[self.line] / self.P))

    @property
    def section_moment(self) -> Floats:
        """The moment at which the first of the two ends fails, with no length between them."""
        at_far_end = np.where(self.far_ratio < 0, self.curves.least[self.line] / self.far_ratio, np.inf)
        return np.asarray(np.minimum(self.curves.greatest[self.line], at_far_end))

    def ends_hold(self, moment: Floats) -> Flags:
        """Near its squash load, a section with its steel to one side needs a least moment too."""
        least = self.curves.least[self.line]
        has_enough = (self.far_ratio < 0) | (self.far_ratio * moment >= least)
        return np.asarray((moment >= 0) & (moment <= self.section_moment) & has_enough)

    def stay_straight(self, moment: Floats) -> Flags:
        """Whether the first-order moments leave the member without curvature, so that P has no lever."""
        curves, line = self.curves, self.line
        bending = np.abs([moment, self.far_ratio * moment] - curves.straight_moment[line]).max(axis=0)
        return np.asarray(bending <= 1e-7 * (curves.greatest - curves.least)[line])
