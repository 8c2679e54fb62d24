"""The strain planes of reinforced sections that are in equilibrium with their axial loads."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from colcheck.mechanics.arrays import Flags, Floats, Indices, take
from colcheck.mechanics.materials import Materials, ParabolaRectangle, StrainPlane
from colcheck.mechanics.nonlinear.cases import ReinforcedSection
from colcheck.mechanics.roots import find_root
from colcheck.mechanics.rows import SectionRows
from colcheck.mechanics.surface import Meridian, Surface

_BALANCE = 1e-10
"""How closely the forces meet P, as a share of it."""
_TINY = 1e-12
"""Keeps the neutral axis off the compressed face, and short of infinity."""


@dataclass(frozen=True)
class LoadedSections:
    """Like sections, each seen from its compressed face. NaN marks a row where no plane was found."""

    view: Meridian
    P: Floats
    bar_strain_limit: Floats

    def ultimate(self) -> tuple[Floats, Floats, Flags]:
        """The curvature and moment at failure, and whether the concrete reaches its limit before the far bar."""

        def surplus(share: Floats, rows: Indices) -> Floats:
            some = take(self, rows)
            return some._axial_force(some._ultimate_plane(share)) - some.P

        low = np.full(len(self.P), _TINY)
        plane = self._ultimate_plane(find_root(surplus, low, 1 - low, close_enough=_BALANCE * self.P))
        crushes = np.asarray(plane.top_strain >= self._ultimate_strain)
        return plane.top_strain / plane.neutral_axis, self._moment(plane), crushes

    def moment_at(self, curvature: Floats) -> Floats:
        """For several curvatures a section, one line each, all above zero and short of failure."""
        count, each = curvature.shape
        every, bend = take(self, np.arange(count).repeat(each)), curvature.ravel()

        def surplus(top_strain: Floats, rows: Indices) -> Floats:
            some = every if len(rows) == len(bend) else take(every, rows)
            return some._axial_force(StrainPlane(top_strain, top_strain / bend[rows])) - some.P

        highest = every._ultimate_strain
        top_strain = find_root(surplus, _TINY * highest, highest, close_enough=_BALANCE * every.P)
        return every._moment(StrainPlane(top_strain, top_strain / bend)).reshape(count, each)

    @property
    def _ultimate_strain(self) -> Floats:
        return np.asarray(self.view.materials.concrete.ultimate_strain)

    def _ultimate_plane(self, share: Floats) -> StrainPlane:
        """At the first limit reached, with the neutral axis at a depth c such that `share` is c / (c + h)."""
        neutral_axis = self.view.profile.height * share / (1 - share)
        at_bar_limit = self.bar_strain_limit * neutral_axis / np.maximum(self.view.far_bar_depth - neutral_axis, 0)
        return StrainPlane(np.minimum(self._ultimate_strain, at_bar_limit), neutral_axis)

    def _axial_force(self, plane: StrainPlane) -> Floats:
        force: Floats = self.view.concrete_forces(plane)[0] + self.view.bar_forces(plane).sum(axis=0)
        return force

    def _moment(self, plane: StrainPlane) -> Floats:
        view = self.view
        _, Mx, My = view.concrete_forces(plane)
        of_bars = (view.bar_forces(plane) * (view.profile.top - view.bar_depth)).sum(axis=0)
        moment: Floats = Mx * view.sin + My * view.cos + of_bars
        return moment


def in_blocks(sections: Sequence[ReinforcedSection], P: Floats) -> Iterator[tuple[Indices, LoadedSections]]:
    """The rows, a block of like sections at a time."""
    materials = _stacked_materials(sections)
    limit = np.array([s.materials.bar_strain_limit if len(s.geometry.bars) else np.inf for s in sections])
    cos, sin = np.array([(0.0, s.sense) if s.axis == "x" else (s.sense, 0.0) for s in sections]).T
    every = np.arange(len(sections))
    for rows, stack in SectionRows([s.geometry for s in sections], every).blocks(every):
        view = Surface(stack, take(materials, rows)).meridian(cos[rows], sin[rows])
        yield rows, LoadedSections(view, P[rows], limit[rows])


def squash_load(section: ReinforcedSection) -> float:
    """Under a uniform ultimate strain."""
    materials, geometry = section.materials, section.geometry
    shortfall = max(1 - materials.ultimate_strain / materials.peak_strain, 0.0)
    concrete_stress: float = materials.peak_stress * (1 - shortfall**materials.exponent)
    steel_stress = min(materials.modulus * materials.ultimate_strain, materials.yield_stress)
    return concrete_stress * geometry.area + steel_stress * geometry.steel_area


def _stacked_materials(sections: Sequence[ReinforcedSection]) -> Materials:
    def each(name: str) -> Floats:
        return np.array([getattr(section.materials, name) for section in sections], dtype=np.float64)

    concrete = ParabolaRectangle(each("peak_stress"), each("exponent"), each("peak_strain"), each("ultimate_strain"))
    return Materials(concrete, each("yield_stress"), each("modulus"), displace_concrete=False)
