"""What is analysed: a section bent in one plane, its axial load, and the kind of member."""

import math
from dataclasses import dataclass
from enum import StrEnum
from typing import Literal

from colcheck.mechanics.section import Axis, Section


@dataclass(frozen=True, kw_only=True)
class NonlinearMaterials:
    """Parabola-rectangle concrete that takes no tension, and elastic-plastic bars that displace none of it."""

    peak_stress: float
    exponent: float
    peak_strain: float
    ultimate_strain: float
    yield_stress: float
    modulus: float
    bar_strain_limit: float
    """In tension, of the bar farthest from the compressed face. `math.inf` for no limit."""

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if not (0 < value < math.inf or (name, value) == ("bar_strain_limit", math.inf)):
                raise ValueError(f"{name} must be a number above zero, not {value}")


@dataclass(frozen=True)
class ReinforcedSection:
    """A section, and the way it is bent. Every moment, curvature and deflection counts positive in that sense."""

    geometry: Section
    materials: NonlinearMaterials
    axis: Axis = "x"
    sense: Literal[1, -1] = 1
    """The sign of Mx or My: 1 compresses the +y or the +x face."""

    def __post_init__(self) -> None:
        if self.axis not in ("x", "y") or self.sense not in (1, -1):
            raise ValueError('a section is bent about "x" or "y", in the sense 1 or -1')


@dataclass(frozen=True)
class ElasticSection:
    """A straight moment-curvature line of slope EI, which ends in crushing at the same moment either way."""

    stiffness: float
    resistance: float

    def __post_init__(self) -> None:
        if not (0 < self.stiffness < math.inf and 0 < self.resistance < math.inf):
            raise ValueError("an elastic section needs a stiffness and a resistance above zero")


CrossSection = ReinforcedSection | ElasticSection


class Cantilever(StrEnum):
    """Named by how its first-order moment falls from the base to the tip. Its effective length is twice its height."""

    UNIFORM = "uniform"
    NEAR_UNIFORM = "near-uniform"
    """Straight, to 0.8 of the moment at the base."""
    TRIANGULAR = "triangular"
    DISTRIBUTED = "distributed"
    """Parabolic, as under an even lateral load."""


@dataclass(frozen=True)
class Braced:
    """Pin-ended and held against sway, with moments at its ends only. Its effective length is its length."""

    ratio: float
    """The lesser end moment over the greater: 1 in even single curvature, -1 in even double curvature."""

    def __post_init__(self) -> None:
        if not -1 <= self.ratio <= 1:
            raise ValueError(f"the ratio of the end moments must be from -1 to 1, not {self.ratio}")


@dataclass(frozen=True)
class Column:
    """A straight, uniform member under a constant load, which acts at the centroid of the gross concrete."""

    section: CrossSection
    P: float
    member: Cantilever | Braced
