"""The section of parametric studies, given by ratios alone."""

import math
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from colcheck.mechanics.bars import Bars
from colcheck.mechanics.nonlinear.cases import Braced, Cantilever, Column, NonlinearMaterials, ReinforcedSection
from colcheck.mechanics.section import Section

# These set the scale and nothing else: no slenderness or loss depends on them.
_DEPTH, _PEAK_STRESS, _MODULUS = 1000.0, 20.0, 200e3
_BARS_A_SIDE = 10
"""Enough to act as an even band of steel."""


class Layout(StrEnum):
    TWO_LAYERS = "two-layers"
    ALL_ROUND = "all-round"
    """A rectangle with a quarter of the steel along each face."""
    CIRCLE = "circle"


@dataclass(frozen=True, kw_only=True)
class StandardSection:
    nu: float
    """P over the strength of the gross concrete."""
    omega: float
    """The strength of all the bars over that of the gross concrete."""
    layout: Layout
    layer_distance: float
    """Between the outermost bars, as a share of the depth."""
    yield_strain: float
    exponent: float
    peak_strain: float
    ultimate_strain: float
    bar_strain_limit: float

    def __post_init__(self) -> None:
        if self.layout not in list(Layout):
            raise ValueError(f"layout must be one of {', '.join(Layout)}, not {self.layout}")
        if not 0 <= self.omega < math.inf:
            raise ValueError(f"omega must be a number from zero up, not {self.omega}")
        if not 0 < self.layer_distance <= 1:
            raise ValueError(f"layer_distance must be above 0 and at most 1, not {self.layer_distance}")
        if not 0 < self.yield_strain < math.inf:
            raise ValueError(f"yield_strain must be a number above zero, not {self.yield_strain}")

    @cached_property
    def section(self) -> ReinforcedSection:
        materials = NonlinearMaterials(
            peak_stress=_PEAK_STRESS,
            exponent=self.exponent,
            peak_strain=self.peak_strain,
            ultimate_strain=self.ultimate_strain,
            yield_stress=_MODULUS * self.yield_strain,
            modulus=_MODULUS,
            bar_strain_limit=self.bar_strain_limit,
        )
        steel_area = self.omega * _PEAK_STRESS * self._outline(Bars.none()).area / materials.yield_stress
        return ReinforcedSection(self._outline(self._bars(steel_area) if steel_area else Bars.none()), materials)

    @property
    def radius_of_gyration(self) -> float:
        """Of the gross concrete."""
        geometry = self.section.geometry
        return math.sqrt(geometry.inertia("x") / geometry.area)

    def column(self, member: Cantilever | Braced) -> Column:
        return Column(self.section, self.nu * _PEAK_STRESS * self.section.geometry.area, member)

    def slenderness(self, length: float) -> float:
        return length / self.radius_of_gyration

    def normalised_slenderness(self, length: float, kt: float) -> float:
        return self.slenderness(length) * math.sqrt(self.nu / (1 + kt * self.omega))

    def _outline(self, bars: Bars) -> Section:
        return Section.circle(_DEPTH, bars) if self.layout == Layout.CIRCLE else Section.rectangle(_DEPTH, _DEPTH, bars)

    def _bars(self, steel_area: float) -> Bars:
        a_side = 1 if self.layout == Layout.TWO_LAYERS else _BARS_A_SIDE
        edge, area = _DEPTH * (1 - self.layer_distance) / 2, steel_area / (4 * a_side)
        diameter = math.sqrt(4 * area / math.pi)
        if self.layout == Layout.CIRCLE:
            return Bars.around_circle(_DEPTH, edge, 4 * a_side, area, diameter)
        return Bars.around_rectangle(_DEPTH, _DEPTH, edge, a_side + 1, a_side + 1, area, diameter)
