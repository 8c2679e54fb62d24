"""Whether a section bends in one plane of its own accord."""

import numpy as np

from colcheck.mechanics import polygons
from colcheck.mechanics.nonlinear.cases import CrossSection, ElasticSection
from colcheck.mechanics.nonlinear.results import Plane

_DRAWING_TOLERANCE = 1e-4
"""A share of the width, so that coordinates rounded for typing still mirror."""


def plane_of(section: CrossSection) -> Plane:
    if isinstance(section, ElasticSection):
        return Plane.SYMMETRIC
    geometry, bars = section.geometry, section.geometry.bars
    tables = [np.column_stack([bars.x, bars.y, np.sqrt(bars.area)])]
    if geometry.shape == "outline":
        start, end = polygons.edges(geometry.rings)
        tables.append(np.column_stack([start, np.zeros(len(start))]))
        tables.append(np.column_stack([(start + end) / 2, np.linalg.norm(end - start, axis=1)]))

    flip = np.array((-1, 1, 1) if section.axis == "x" else (1, -1, 1))
    tolerance = _DRAWING_TOLERANCE * geometry.depth("y" if section.axis == "x" else "x")
    mirrors = all(polygons.same_points(table, table * flip, tolerance) for table in tables)
    return Plane.SYMMETRIC if mirrors else Plane.HELD_SIDEWAYS
