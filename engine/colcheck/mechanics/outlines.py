"""From the points that a user gives to sound rings, or to the reason why they make no section."""

from collections.abc import Iterable
from itertools import combinations

import numpy as np
from numpy.typing import ArrayLike

from colcheck.mechanics.arrays import Flags, Floats
from colcheck.mechanics.polygons import NEGLIGIBLE, GeometryError, area_moments, cross, edges, encloses


def sound_rings(outline: ArrayLike, holes: Iterable[ArrayLike]) -> list[Floats]:
    """The outline anticlockwise, then the holes clockwise, with true corners only."""
    outer = _sound_ring(outline, "the outline")
    inner = {number: _sound_ring(hole, f"hole {number}")[::-1] for number, hole in enumerate(holes, start=1)}
    for number, hole in inner.items():
        if _edges_meet(outer, hole).any() or not encloses([outer], hole).all():
            raise GeometryError(f"hole {number} is not wholly inside the outline")
    for (first, a), (second, b) in combinations(inner.items(), 2):
        if _edges_meet(a, b).any() or encloses([a], b).any() or encloses([b], a).any():
            raise GeometryError(f"holes {first} and {second} touch or overlap")
    return [outer, *inner.values()]


def _sound_ring(points: ArrayLike, name: str) -> Floats:
    ring = np.asarray(points, dtype=np.float64)
    if ring.ndim != 2 or ring.shape[1] != 2 or len(ring) < 3 or not np.isfinite(ring).all():
        raise GeometryError(f"{name} needs at least three points, each with an x and a y")
    size = float(np.ptp(ring, axis=0).max())
    ring = _corners(ring, size)
    if len(ring) < 3:
        raise GeometryError(f"{name} encloses no area")
    if _crosses_itself(ring):
        raise GeometryError(f"{name} crosses or touches itself: list its points in order round the edge")
    area = area_moments([ring - ring[0]]).area
    if abs(area) <= NEGLIGIBLE * size**2:
        raise GeometryError(f"{name} encloses no area")
    return ring if area > 0 else ring[::-1]


def _corners(ring: Floats, size: float) -> Floats:
    """Without repeated points, and without points that lie on the way from one neighbour to the other."""
    ring = ring[np.linalg.norm(np.roll(ring, -1, axis=0) - ring, axis=1) > NEGLIGIBLE * size]
    arriving, leaving = ring - np.roll(ring, 1, axis=0), np.roll(ring, -1, axis=0) - ring
    corners: Floats = ring[np.abs(cross(arriving, leaving)) > NEGLIGIBLE * (arriving * leaving).sum(axis=1)]
    return corners


def _crosses_itself(ring: Floats) -> bool:
    meets = np.triu(_edges_meet(ring, ring), k=2)
    meets[0, -1] = False  # the last edge is the first one's neighbour too
    return bool(meets.any())


def _edges_meet(a: Floats, b: Floats) -> Flags:
    """For each edge of one ring and each edge of the other, whether they share a point."""
    a0, a1 = (ends[:, None] for ends in edges([a]))
    b0, b1 = edges([b])
    a_parts_b = cross(a1 - a0, b0 - a0) * cross(a1 - a0, b1 - a0) <= 0
    b_parts_a = cross(b1 - b0, a0 - b0) * cross(b1 - b0, a1 - b0) <= 0
    # Edges on one line pass both tests wherever they lie.
    boxes_overlap = (np.minimum(a0, a1) <= np.maximum(b0, b1)) & (np.minimum(b0, b1) <= np.maximum(a0, a1))
    meet: Flags = a_parts_b & b_parts_a & boxes_overlap.all(axis=2)
    return meet
