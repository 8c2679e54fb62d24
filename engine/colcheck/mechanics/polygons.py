"""Plane geometry of rings: closed polygons held as (n, 2) arrays of their corners."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from colcheck.mechanics.arrays import Flags, Floats

NEGLIGIBLE = 1e-9
"""Lengths that differ by less than this share of the section's size are the same."""


class GeometryError(ValueError):
    """The shape described cannot be the section of a column."""


class AreaMoments(NamedTuple):
    """The integrals of 1, x, y, x², y² and xy over an area."""

    area: float
    x: float
    y: float
    xx: float
    yy: float
    xy: float


def edges(rings: Sequence[Floats]) -> tuple[Floats, Floats]:
    """The start and the end of every edge."""
    return np.concatenate(rings), np.concatenate([part for ring in rings for part in (ring[1:], ring[:1])])


def cross(a: Floats, b: Floats) -> Floats:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def area_moments(rings: Sequence[Floats]) -> AreaMoments:
    """By Green's theorem: anticlockwise rings add, clockwise ones take away."""
    start, end = edges(rings)
    (x0, y0), (x1, y1), twice_area = start.T, end.T, cross(start, end)
    return AreaMoments(
        area=float(twice_area.sum()) / 2,
        x=float(twice_area @ (x0 + x1)) / 6,
        y=float(twice_area @ (y0 + y1)) / 6,
        xx=float(twice_area @ (x0 * x0 + x0 * x1 + x1 * x1)) / 12,
        yy=float(twice_area @ (y0 * y0 + y0 * y1 + y1 * y1)) / 12,
        xy=float(twice_area @ (2 * x0 * y0 + x0 * y1 + x1 * y0 + 2 * x1 * y1)) / 24,
    )


def encloses(rings: Sequence[Floats], points: Floats) -> Flags:
    """Whether a ray from each point towards +x crosses the rings an odd number of times."""
    start, end = edges(rings)
    height = points[:, 1, None]
    rises = end[:, 1] > height
    spans = (start[:, 1] > height) != rises
    is_left = cross(end - start, points[:, None] - start) > 0
    odd: Flags = (spans & (is_left == rises)).sum(axis=1) % 2 == 1
    return odd


def nearest_on_edges(rings: Sequence[Floats], points: Floats) -> tuple[Floats, Floats]:
    """Each point's distance from the edges, and where it is nearest: the edge's number plus the share along it."""
    start, end = edges(rings)
    run, offset = end - start, points[:, None] - start
    share = np.clip((offset * run).sum(axis=2) / (run * run).sum(axis=1), 0, 1)
    distance = np.linalg.norm(offset - share[..., None] * run, axis=2)
    point, edge = np.arange(len(points)), distance.argmin(axis=1)
    return distance[point, edge], edge + share[point, edge]


def least_width(ring: Floats) -> float:
    """The narrowest pair of parallel lines round a shape has one of them along an edge of its convex hull."""
    start, end = edges([convex_hull(ring)])
    run = end - start
    return float((cross(run, start[:, None] - start).max(axis=0) / np.linalg.norm(run, axis=1)).min())


def least_thickness(rings: Sequence[Floats]) -> float:
    """The shortest way through the concrete, at right angles from the middle of a face."""
    start, end = edges(rings)
    run = end - start
    inward = np.column_stack([-run[:, 1], run[:, 0]]) / np.linalg.norm(run, axis=1)[:, None]
    offset = start - (start + end)[:, None] / 2
    with np.errstate(divide="ignore", invalid="ignore"):
        slant = cross(inward[:, None], run)
        reach, along = cross(offset, run) / slant, cross(offset, inward[:, None]) / slant
    meets = (np.abs(along - 0.5) <= 0.5 + NEGLIGIBLE) & (reach > 0) & ~np.eye(len(run), dtype=bool)
    return float(reach[meets].min())


def convex_hull(points: Floats) -> Floats:
    """Anticlockwise, by Andrew's monotone chain."""

    def chain(ordered: Floats) -> list[Floats]:
        kept: list[Floats] = []
        for point in ordered:
            while len(kept) > 1 and cross(kept[-1] - kept[-2], point - kept[-2]) <= 0:
                kept.pop()
            kept.append(point)
        return kept[:-1]

    ordered = np.unique(points, axis=0)
    return np.array(chain(ordered) + chain(ordered[::-1]))


def same_points(a: Floats, b: Floats, tolerance: float) -> bool:
    """Whether two tables hold the same rows, in any order."""
    matches = np.abs(a[:, None] - b).max(axis=2) <= tolerance
    return bool(matches.any(axis=0).all() and matches.any(axis=1).all())
