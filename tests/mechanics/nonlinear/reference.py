"""A plain, slow solution by other methods: strips for the section, and finite differences for the member.

The member is loaded step by step at a fixed length, until Newton's method fails, the stiffness matrix stops being
positive definite, or a section fails. It shares no code with the package.
"""

import numpy as np

STRIPS, NODES = 300, 60


def strips(width_at, bottom, top):
    """The levels and areas of the strips, with levels measured from the centroid."""
    edges = np.linspace(bottom, top, STRIPS + 1)
    level = (edges[1:] + edges[:-1]) / 2
    area = width_at(level) * np.diff(edges)
    centroid = level @ area / area.sum()
    return level - centroid, area, bottom - centroid, top - centroid


def moment_curvature(concrete, bar_level, bar_area, laws, P):
    """Curvatures and moments from failure one way to failure the other."""
    level, area, bottom, top = concrete

    def state(curvature):
        low, high = np.full((2, len(curvature), 1), [[[-0.2]], [[0.2]]])
        for _ in range(32):
            strain = (low + high) / 2
            fibre, bar = strain + np.outer(curvature, level), strain + np.outer(curvature, bar_level)
            of_concrete = area * laws.peak_stress * (1 - (1 - fibre / laws.peak_strain).clip(0, 1) ** laws.exponent)
            of_bars = bar_area * (laws.modulus * bar).clip(-laws.yield_stress, laws.yield_stress)
            too_much = (of_concrete.sum(axis=1) + of_bars.sum(axis=1) > P)[:, None]
            low, high = np.where(too_much, low, strain), np.where(too_much, strain, high)
        face = strain[:, 0] + np.maximum(curvature * top, curvature * bottom)
        used = np.maximum(face / laws.ultimate_strain, -bar.min(axis=1) / laws.bar_strain_limit)
        return of_concrete @ level + of_bars @ bar_level, used

    sound, failed = np.zeros(2), np.array([-0.05, 0.05]) / (top - bottom)
    for _ in range(16):
        middle = (sound + failed) / 2
        holds = state(middle)[1] <= 1
        sound, failed = np.where(holds, middle, sound), np.where(holds, failed, middle)
    shares = np.linspace(0, 1, 101) ** 1.5
    curvature = np.concatenate([sound[0] * shares[:0:-1], sound[1] * shares])
    return curvature, state(curvature)[0]


class Member:
    """The unknown is the lever of P at each node. `diagram` gives the first-order moments along a unit length."""

    def __init__(self, curve, P, length, diagram, is_cantilever):
        self.curvature, self.moment = curve
        self.P = P
        self.diagram = diagram(np.linspace(0, 1, NODES + 1))
        self.free = np.arange(0 if is_cantilever else 1, NODES)
        step, count = length / (2 if is_cantilever else 1) / NODES, len(self.free)
        self.differences = (2 * np.eye(count) - np.eye(count, k=1) - np.eye(count, k=-1)) / step**2
        self.weight = np.ones(count)
        if is_cantilever:  # no slope at the base, which stands for half a step
            self.differences[0, 0], self.weight[0] = 1 / step**2, 0.5

    def lever(self, moment, start):
        """The stable state nearest to `start`, or None."""
        lever = start.copy()
        flexibility = np.diff(self.curvature) / np.diff(self.moment)
        for _ in range(12):
            total = moment * self.diagram + self.P * lever
            inner = total[self.free]
            tangent = flexibility[(np.searchsorted(self.moment, inner) - 1).clip(0, len(flexibility) - 1)]
            stiffness = self.differences - np.diag(self.weight * self.P * tangent)
            curvature = self.weight * np.interp(inner, self.moment, self.curvature)
            change = np.linalg.solve(stiffness, curvature - self.differences @ lever[self.free])
            lever[self.free] += change
            if np.abs(change).max() < 1e-7:
                holds = self.moment[0] <= total.min() and total.max() <= self.moment[-1]
                return lever if holds and is_positive_definite(stiffness) else None
        return None

    def load_up_to(self, target, start=0.0):
        """The greatest moment reached on the way, and the total moments under it."""
        moment, step = start, target / 8
        lever = self.lever(moment, np.zeros(NODES + 1))
        while step > 3e-4 * target and moment < target:
            trial = min(moment + step, target)
            if (found := self.lever(trial, lever)) is None:
                step /= 2
            else:
                moment, lever = trial, found
        return moment, moment * self.diagram + self.P * lever


def is_positive_definite(matrix):
    try:
        np.linalg.cholesky(matrix)
    except np.linalg.LinAlgError:
        return False
    return True
