"""What an analysis gives back. Moments, curvatures and deflections count positive in the sense of bending."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Generic, TypeVar

import numpy as np

from colcheck.mechanics.arrays import Floats

Figures = TypeVar("Figures")


class Status(StrEnum):
    SOLVED = "solved"
    ABOVE_SQUASH_LOAD = "above-squash-load"
    NOT_IN_COMPRESSION = "not-in-compression"
    BUCKLES = "buckles"
    """P is at or above the tangent-modulus load of the straight column."""
    NO_EQUILIBRIUM = "no-equilibrium"
    NOT_CONVERGED = "not-converged"


class Plane(StrEnum):
    """Why the member stays in its plane of bending."""

    SYMMETRIC = "symmetric"
    HELD_SIDEWAYS = "held-sideways"
    """The section is not symmetric about that plane: left free it would also bend sideways, and carry less."""


class Failure(StrEnum):
    INSTABILITY = "instability"
    CRUSHING = "crushing"
    BAR_STRAIN = "bar-strain"


@dataclass(frozen=True)
class Result(Generic[Figures]):
    status: Status
    plane: Plane
    figures: Figures | None
    """None unless the status is `SOLVED`."""


@dataclass(frozen=True, eq=False)
class MomentCurvature:
    """From failure in the reverse sense, through zero curvature at the middle point, to failure in the sense asked."""

    curvature: Floats
    moment: Floats
    failure: Failure
    reverse_failure: Failure

    @property
    def resistance(self) -> float:
        """Md. Near the squash load of a section with its steel to one side, it can be below zero."""
        return float(self.moment[-1])

    @property
    def curvature_at_zero_moment(self) -> float | None:
        """None where the section cannot carry P without a moment."""
        carries_it = self.moment[0] <= 0 <= self.moment[-1]
        return float(np.interp(0, self.moment, self.curvature)) if carries_it else None


@dataclass(frozen=True, eq=False)
class DeflectedShape:
    """From a cantilever's base to its tip, or from a braced column's greater end moment to its lesser."""

    position: Floats
    deflection: Floats
    """From the unloaded axis, positive the way that a positive moment moves it."""
    first_order_moment: Floats
    total_moment: Floats

    @property
    def greatest_moment(self) -> float:
        """The size of the greatest total moment, whatever its sense."""
        return float(np.abs(self.total_moment).max())

    @property
    def greatest_deflection(self) -> float:
        """Its size, whatever its direction."""
        return float(np.abs(self.deflection).max())


@dataclass(frozen=True)
class Limit:
    length: float
    """The greatest effective length at which `moment` is carried."""
    moment: float
    section_moment: float
    """Md, as in `Capacity`."""
    failure: Failure


@dataclass(frozen=True)
class Capacity:
    moment: float
    """The greatest first-order moment: at the base, or at the end that has the greater one."""
    section_moment: float
    """Md: what a member of no length carries. In double curvature, a weaker reverse sense can set it."""
    failure: Failure
    shape: DeflectedShape
    needs_moment: bool
    """Whether the member falls the other way under P alone, as it can with its steel to one side."""

    @property
    def loss(self) -> float:
        return 1 - self.moment / self.section_moment
