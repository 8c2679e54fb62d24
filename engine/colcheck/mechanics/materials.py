"""Stress-strain laws at the ultimate limit state. Every number may be one for all rows, or one for each."""

from dataclasses import dataclass

import numpy as np

from colcheck.mechanics.arrays import Flags, Floats, PerRow, clamp
from colcheck.mechanics.profiles import Parabola, Profile, Zone

_STEEPEST_TRANSITION = 1e-6
# In diameters. A row of bars one diameter apart fills π/8 of a strip one diameter deep, so over this narrowest
# band the concrete that they displace still grows no faster than the block, and force still rises with depth.
_DISPLACING_BAND = 0.4


@dataclass(frozen=True)
class StrainPlane:
    top_strain: PerRow
    """At the most compressed fibre."""
    neutral_axis: Floats
    """Its depth from that fibre."""

    def strain_at(self, depth: Floats) -> Floats:
        return (self.neutral_axis - depth) * (self.top_strain / self.neutral_axis)


@dataclass(frozen=True)
class StressBlock:
    """A uniform stress over `depth_ratio` times the depth of the neutral axis."""

    stress: PerRow
    depth_ratio: PerRow
    ultimate_strain: PerRow

    @property
    def squash_strain(self) -> PerRow:
        return self.ultimate_strain

    @property
    def squash_stress(self) -> PerRow:
        return self.stress

    def failure_plane(self, neutral_axis: Floats, height: Floats) -> StrainPlane:
        return StrainPlane(self.ultimate_strain, neutral_axis)

    def compression_zone(self, profile: Profile, plane: StrainPlane) -> Zone:
        return profile.above(self.depth_ratio * plane.neutral_axis)

    def stress_at_bars(self, plane: StrainPlane, depth: Floats, diameter: Floats) -> Floats:
        """As in a hand calculation, a bar displaces concrete once its centre is in the block, but with no jump."""
        covered = self.depth_ratio * plane.neutral_axis - depth
        covered /= _DISPLACING_BAND * diameter
        covered += 0.5
        clamp(covered, 0.0, 1.0)
        covered *= self.stress
        return covered


@dataclass(frozen=True)
class ParabolaRectangle:
    """stress * (1 - (1 - strain / peak_strain)^exponent) up to the peak strain, and constant beyond."""

    stress: PerRow
    exponent: PerRow
    peak_strain: PerRow
    ultimate_strain: PerRow

    @property
    def squash_strain(self) -> PerRow:
        # Fitted formulas for the strongest concretes put the peak a hair past the limit.
        return np.minimum(self.peak_strain, self.ultimate_strain)

    @property
    def squash_stress(self) -> PerRow:
        return self._stress_at(self.squash_strain)

    def failure_plane(self, neutral_axis: Floats, height: Floats) -> StrainPlane:
        """Once the whole section is compressed, the plane turns about the fibre that is at the squash strain."""
        strain = self.squash_strain
        pivot = (1 - strain / self.ultimate_strain) * height
        return StrainPlane(strain / (1 - pivot / np.maximum(neutral_axis, height)), neutral_axis)

    def compression_zone(self, profile: Profile, plane: StrainPlane) -> Zone:
        span = plane.neutral_axis * self.peak_strain / plane.top_strain
        parabola = Parabola(plane.neutral_axis - span, plane.neutral_axis, 1 / span, self.exponent)
        return profile.above(parabola.start).plus(profile.under(parabola))

    def stress_at_bars(self, plane: StrainPlane, depth: Floats, diameter: Floats) -> Floats:
        return self._stress_at(plane.strain_at(depth))

    def _stress_at(self, strain: PerRow) -> Floats:
        shortfall = clamp(np.asarray(1 - strain / self.peak_strain), 0.0, 1.0)
        return self.stress * (1 - shortfall ** (2 if np.all(self.exponent == 2) else self.exponent))


@dataclass(frozen=True)
class Reduction:
    """A factor on force and moment, straight between two tensile strains of the far bar.

    If `strain_to` is not past `strain_from`, the factor changes all but at once at `strain_from`.
    """

    compression: PerRow
    tension: PerRow
    strain_from: PerRow
    strain_to: PerRow

    @property
    def strain_range(self) -> PerRow:
        return np.maximum(self.strain_to - self.strain_from, _STEEPEST_TRANSITION)

    def factor(self, far_bar_strain: Floats) -> Floats:
        share = clamp((far_bar_strain - self.strain_from) / self.strain_range, 0.0, 1.0)
        return self.compression + share * (self.tension - self.compression)


NO_REDUCTION = Reduction(1.0, 1.0, 0.0, 0.0)


@dataclass(frozen=True)
class Materials:
    """Concrete that takes no tension, and elastic-plastic steel with no strain limit."""

    concrete: StressBlock | ParabolaRectangle
    yield_stress: PerRow
    modulus: PerRow
    displace_concrete: bool
    reduction: Reduction | None = None

    @property
    def factors(self) -> Reduction:
        return self.reduction or NO_REDUCTION

    def steel_stress(self, plane: StrainPlane, depth: Floats) -> Floats:
        stress = plane.neutral_axis - depth
        stress *= self.modulus * plane.top_strain / plane.neutral_axis
        return clamp(stress, -self.yield_stress, self.yield_stress)

    def are_sound(self, count: int) -> Flags:
        """The rows whose numbers describe real materials."""
        factors = self.factors
        sound: Flags = np.full(count, True) & np.isfinite(factors.strain_from) & np.isfinite(factors.strain_to)
        steel = self.yield_stress, self.modulus
        for value in (*vars(self.concrete).values(), *steel, factors.compression, factors.tension):
            sound &= (value > 0) & (value < np.inf)
        return sound
