"""Slices of the design surface of one section, as data to plot."""

from dataclasses import dataclass

import numpy as np

from colcheck.mechanics.arrays import Floats, Indices, solving, take
from colcheck.mechanics.materials import Materials
from colcheck.mechanics.roots import find_root
from colcheck.mechanics.rows import SectionRows, SectionStack
from colcheck.mechanics.section import Axis, Section
from colcheck.mechanics.solution import Solution
from colcheck.mechanics.strength import load_ratio, moment_resistance
from colcheck.mechanics.surface import Surface

_SURVEY_RAYS = 240
_SKETCH_RAYS = 160
_DIAGRAM_POINTS = 57
_CONTOUR_POINTS = 72


@dataclass(frozen=True, eq=False)
class Diagram:
    """Design values from pure tension to pure compression. The named points are among them."""

    P: Floats
    M: Floats
    points: dict[str, tuple[float, float]]

    def mirrored(self) -> "Diagram":
        """The other sense of a symmetrical section."""
        return Diagram(self.P, -self.M, {name: (P, -M) for name, (P, M) in self.points.items()})


@dataclass(frozen=True)
class _Slice:
    """The rays with a moment about one axis alone, by their latitude: zero in pure bending."""

    section: Section
    materials: Materials
    axis: Axis
    sense: int

    @property
    def lever(self) -> float:
        return self.sense * self.section.depth(self.axis) / 4

    def solve(self, latitude: Floats) -> Solution:
        M = self.lever * np.cos(latitude)
        moments = (M, 0.0) if self.axis == "x" else (0.0, M)
        return load_ratio(_repeated(self.section, len(latitude)), self.materials, np.sin(latitude), *moments)

    def points(self, latitude: Floats) -> tuple[Floats, Floats]:
        ratio = self.solve(latitude).value
        return np.sin(latitude) / ratio, self.lever * np.cos(latitude) / ratio

    def ends(self) -> list[float]:
        """The latitudes of the two poles, or of their shadows if they lie off this plane."""
        surface = Surface(SectionStack.of([self.section]), self.materials)
        poles = surface.tension_pole(), surface.compression_pole()
        return [np.arctan2(pole.P, (pole.Mx if self.axis == "x" else pole.My) / self.lever).item() for pole in poles]


@solving()
def interaction_diagram(section: Section, materials: Materials, axis: Axis, sense: int) -> Diagram:
    """For moments about `axis` alone, of the sign of `sense`. The two senses meet at both ends."""
    rays = _Slice(section, materials, axis, sense)
    tension, squash = rays.ends()
    survey = np.linspace(tension, squash, _SURVEY_RAYS)
    named = {"squash": squash, **_at_far_bar_strains(rays, survey), "pure bending": 0.0, "pure tension": tension}
    latitude = np.unique([*_evenly_along(survey, *rays.points(survey)), *named.values()])
    P, M = rays.points(latitude)
    found = np.isfinite(P)
    places = {name: np.searchsorted(latitude, value) for name, value in named.items()}
    points = {name: (float(P[place]), float(M[place])) for name, place in places.items() if found[place]}
    return Diagram(P[found], M[found], points)


@solving()
def interaction_sketch(section: Section, materials: Materials, axis: Axis, sense: int) -> Diagram:
    """The same curve from one call to the solver, without the dozens that it takes to find the named points."""
    rays = _Slice(section, materials, axis, sense)
    tension, squash = rays.ends()
    P, M = rays.points(np.linspace(tension, squash, _SKETCH_RAYS))
    found = np.isfinite(P)
    return Diagram(P[found], M[found], points={})


@solving()
def moment_contour(section: Section, materials: Materials, P: float) -> tuple[Floats, Floats]:
    """Mx and My round the design surface at P, ending where they start. Empty if P is beyond the section."""
    turn = np.linspace(0, 2 * np.pi, _CONTOUR_POINTS, endpoint=False)
    Mx, My = section.depth("x") * np.sin(turn), section.depth("y") * np.cos(turn)
    scale = moment_resistance(_repeated(section, len(turn)), materials, P, Mx, My).value / np.hypot(Mx, My)
    Mx, My = (scale * Mx, scale * My) if np.isfinite(scale).all() else _by_meridians(section, materials, P, turn)
    if not np.isfinite(Mx).all():
        return np.empty(0), np.empty(0)
    return np.append(Mx, Mx[0]), np.append(My, My[0])


def _repeated(section: Section, count: int) -> SectionRows:
    return SectionRows([section], np.zeros(count, dtype=np.intp))


def _at_far_bar_strains(rays: _Slice, survey: Floats) -> dict[str, float]:
    """The latitudes of the points that are named after the strain of the far bar."""
    materials, factors = rays.materials, rays.materials.factors
    named = {"decompression": 0.0, "balanced": materials.yield_stress / materials.modulus}
    if factors.tension != factors.compression:
        named["tension-controlled"] = factors.strain_from + factors.strain_range
    strains = np.array(list(named.values()))
    past = (rays.solve(survey).far_bar_strain < strains[:, None]).argmax(axis=1)
    latitude = find_root(
        lambda trial, rows: rays.solve(trial).far_bar_strain - strains[rows],
        survey[np.maximum(past - 1, 0)],
        survey[past],
        close_enough=1e-10,
    )
    return {name: value for name, value in zip(named, latitude.tolist(), strict=True) if np.isfinite(value)}


def _evenly_along(latitude: Floats, P: Floats, M: Floats) -> Floats:
    """The latitudes that cut the plotted curve into equal lengths, without its two ends."""
    found = np.isfinite(P)
    if not found.any():
        return np.empty(0)
    latitude, P, M = latitude[found], P[found], M[found]
    length = np.append(0, np.hypot(np.diff(P) / np.ptp(P), np.diff(M) / np.ptp(M)).cumsum())
    even: Floats = np.interp(np.linspace(0, length[-1], _DIAGRAM_POINTS)[1:-1], length, latitude)
    return even


def _by_meridians(section: Section, materials: Materials, P: float, angle: Floats) -> tuple[Floats, Floats]:
    """For a contour that does not go round the origin, so that directions of moment cannot trace it."""
    sections = take(SectionStack.of([section]), np.zeros(len(angle), dtype=np.intp))
    meridians = Surface(sections, materials).meridian(np.cos(angle), np.sin(angle))

    def design(share: Floats, rows: Indices) -> tuple[Floats, Floats, Floats]:
        forces = take(meridians, rows).forces(share)
        factor = materials.factors.factor(forces.far_bar_strain)
        return factor * forces.P, factor * forces.Mx, factor * forces.My

    share = find_root(lambda share, rows: design(share, rows)[0] - P, np.zeros_like(angle), 1.0)
    return design(share, np.arange(len(angle)))[1:]
