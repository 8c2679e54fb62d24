"""The failure surface: the forces that a section carries under each ultimate strain plane.

Two numbers fix a plane. One is the direction of the most compressed fibre, which picks a meridian of the surface. The
other is the compressed share c / (c + h), for a neutral axis at depth c in a section h deep that way. It runs along
the meridian from 0 at the pole of pure tension to 1 at the pole of uniform compression.
"""

from dataclasses import dataclass

import numpy as np

from colcheck.mechanics.arrays import Floats, PerRow, sum_of_products
from colcheck.mechanics.materials import Materials, StrainPlane
from colcheck.mechanics.profiles import Profile
from colcheck.mechanics.rows import BarStack, SectionStack

_NEXT_TO_NOTHING = 1e-30
"""Keeps depths and strains finite at the poles."""


@dataclass(frozen=True)
class Forces:
    """Nominal values: before the reduction, which follows from the far bar's strain (tension positive)."""

    P: Floats
    Mx: Floats
    My: Floats
    far_bar_strain: Floats


@dataclass(frozen=True)
class Meridian:
    materials: Materials
    cos: Floats
    sin: Floats
    profile: Profile
    bars: BarStack
    bar_depth: Floats
    far_bar_depth: Floats

    def plane(self, share: Floats) -> StrainPlane:
        height = self.profile.height
        neutral_axis = height * (share + _NEXT_TO_NOTHING) / (1 - share + _NEXT_TO_NOTHING)
        return self.materials.concrete.failure_plane(neutral_axis, height)

    def share_at(self, far_bar_strain: PerRow) -> Floats:
        """Where the far bar has the given strain in tension."""
        limit = self.materials.concrete.ultimate_strain
        neutral_axis = self.far_bar_depth * limit / (limit + far_bar_strain)
        return neutral_axis / (neutral_axis + self.profile.height)

    def forces(self, share: Floats) -> Forces:
        plane = self.plane(share)
        P, Mx, My = self.concrete_forces(plane)
        bar_forces = self.bar_forces(plane)
        return Forces(
            P=P + bar_forces.sum(axis=0),
            Mx=Mx + sum_of_products(bar_forces, self.bars.y),
            My=My + sum_of_products(bar_forces, self.bars.x),
            far_bar_strain=-plane.strain_at(self.far_bar_depth),
        )

    def concrete_forces(self, plane: StrainPlane) -> tuple[Floats, Floats, Floats]:
        """P, Mx and My of the gross compression zone."""
        concrete = self.materials.concrete
        zone = concrete.compression_zone(self.profile, plane)
        along = concrete.stress * (self.profile.top * zone.area - zone.depth_moment)
        across = concrete.stress * zone.offset_moment
        return concrete.stress * zone.area, along * self.sin + across * self.cos, along * self.cos - across * self.sin

    def bar_forces(self, plane: StrainPlane) -> Floats:
        """Net of the concrete that the bars displace."""
        forces = self.materials.steel_stress(plane, self.bar_depth)
        if self.materials.displace_concrete:
            forces -= self.materials.concrete.stress_at_bars(plane, self.bar_depth, self.bars.diameter)
        forces *= self.bars.area
        return forces


@dataclass(frozen=True)
class Surface:
    sections: SectionStack
    materials: Materials

    def meridian(self, cos: Floats, sin: Floats) -> Meridian:
        bars, profile = self.sections.bars, self.sections.concrete.seen_from(cos, sin)
        depth = bars.x * -cos
        depth -= bars.y * sin
        depth += profile.top
        return Meridian(self.materials, cos, sin, profile, bars, depth, depth.max(axis=0))

    def tension_pole(self) -> Forces:
        P, My, Mx = -self.materials.yield_stress * self.sections.steel
        return Forces(P, Mx, My, np.full_like(P, np.inf))

    def compression_pole(self) -> Forces:
        return self._compressed_by(self.materials.concrete.squash_strain, self.materials.concrete.squash_stress)

    def axial_bound(self) -> Floats:
        """No plane gives more. One that pivots can give more than uniform strain does, if the steel is to one side."""
        return self._compressed_by(self.materials.concrete.ultimate_strain, self.materials.concrete.squash_stress).P

    def _compressed_by(self, strain: PerRow, concrete_stress: PerRow) -> Forces:
        materials = self.materials
        steel_stress = np.minimum(materials.modulus * strain, materials.yield_stress)
        displaced = concrete_stress if materials.displace_concrete else 0.0
        P, My, Mx = (steel_stress - displaced) * self.sections.steel
        return Forces(P + concrete_stress * self.sections.area, Mx, My, np.zeros_like(P) - strain)
