"""One section at failure, in enough detail to add up its equilibrium by hand."""

import math
from dataclasses import dataclass

import numpy as np

from colcheck.mechanics.arrays import solving
from colcheck.mechanics.materials import Materials
from colcheck.mechanics.rows import SectionStack
from colcheck.mechanics.section import Section
from colcheck.mechanics.surface import Surface


@dataclass(frozen=True)
class BarState:
    x: float
    y: float
    area: float
    strain: float
    stress: float
    force: float
    """Net of the concrete that the bar displaces."""


@dataclass(frozen=True)
class SectionState:
    """P is `reduction` times the sum of the forces; Mx weights each force by its y, and My by its x."""

    angle: float
    """In radians, from the centroid towards the most compressed fibre, anticlockwise from +x."""
    neutral_axis_depth: float | None
    """From that fibre; None for uniform strain."""
    concrete_strain: float
    """At that fibre."""
    far_bar_strain: float
    """Tension positive."""
    concrete_force: float
    """Of the gross compression zone, acting at `concrete_x` and `concrete_y`."""
    concrete_x: float
    concrete_y: float
    bars: tuple[BarState, ...]
    reduction: float
    P: float
    Mx: float
    My: float


@solving()
def section_state(section: Section, materials: Materials, angle: float, share: float) -> SectionState:
    """For materials of one row."""
    if share == 0:
        return _pure_tension(section, materials, angle)
    meridian = Surface(SectionStack.of([section]), materials).meridian(np.cos([angle]), np.sin([angle]))
    plane, forces = meridian.plane(np.array([share])), meridian.forces(np.array([share]))
    force, about_x, about_y = (value.item() for value in meridian.concrete_forces(plane))
    factor = materials.factors.factor(forces.far_bar_strain).item()
    depth = meridian.bar_depth
    columns = plane.strain_at(depth), materials.steel_stress(plane, depth), meridian.bar_forces(plane)
    return SectionState(
        angle=angle,
        neutral_axis_depth=None if share == 1 else plane.neutral_axis.item(),
        concrete_strain=np.asarray(plane.top_strain).item(),
        far_bar_strain=forces.far_bar_strain.item(),
        concrete_force=force,
        concrete_x=about_y / force if force else 0.0,
        concrete_y=about_x / force if force else 0.0,
        bars=_bar_states(section, np.hstack(columns).tolist()),
        reduction=factor,
        P=factor * forces.P.item(),
        Mx=factor * forces.Mx.item(),
        My=factor * forces.My.item(),
    )


def _pure_tension(section: Section, materials: Materials, angle: float) -> SectionState:
    """The steel has no strain limit, so show the least strain that yields it and earns the factor for tension."""
    factors = materials.factors
    least = np.maximum(materials.yield_stress / materials.modulus, factors.strain_from + factors.strain_range)
    strain, stress, factor = (np.asarray(value).item() for value in (least, materials.yield_stress, factors.tension))
    bars = _bar_states(section, [[-strain, -stress, -stress * area] for area in section.bars.area.tolist()])
    return SectionState(
        angle=angle,
        neutral_axis_depth=None,
        concrete_strain=-strain,
        far_bar_strain=strain,
        concrete_force=0.0,
        concrete_x=0.0,
        concrete_y=0.0,
        bars=bars,
        reduction=factor,
        P=factor * math.fsum(bar.force for bar in bars),
        Mx=factor * math.fsum(bar.force * bar.y for bar in bars),
        My=factor * math.fsum(bar.force * bar.x for bar in bars),
    )


def _bar_states(section: Section, responses: list[list[float]]) -> tuple[BarState, ...]:
    """From each bar's strain, stress and force."""
    places = np.column_stack([section.bars.x, section.bars.y, section.bars.area]).tolist()
    return tuple(BarState(*place, *responses[bar]) for bar, place in enumerate(places))
