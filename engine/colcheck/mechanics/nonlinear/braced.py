"""The braced column, as a piece of a column deflection curve.

With no load between the ends, the total moment obeys M'' = -P κ(M). Along each straight step of the moment-curvature
curve that is a sine wave, so the distance between two moments has a closed form. Distances here are multiplied by
√P, which takes P out of the equation.

In a short column the moment falls all the way from one end to the other. In a longer one it first rises to a crest
inside the span. Following the crest in from the end is what unwinds double curvature into the first buckling mode,
with no imperfection needed to set it off.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from colcheck.mechanics.arrays import Flags, Floats, Indices
from colcheck.mechanics.nonlinear.curves import Curves, mirror
from colcheck.mechanics.nonlinear.members import Diagrams, Members


class _Wave(NamedTuple):
    """The total moment along each column, turned so that its crest is positive and near the first end."""

    turned: Flags
    line: Indices
    near: Floats
    far: Floats
    crest: Floats
    gradient: Floats
    """Zero at a crest inside the span; above zero while the greatest moment is still at the end."""


class _Descent(NamedTuple):
    """From the crest down to a given moment: the state at the top of each step, and the distance across it."""

    moment: Floats
    curvature: Floats
    gradient: Floats
    wave_number: Floats
    distance: Floats


@dataclass(frozen=True)
class BracedColumns(Members):
    """Up to a `progress` of 0 the gradient at the end eases to nothing. From there the crest rises to failure."""

    START = -1.0

    def length(self, moment: Floats, progress: Floats) -> Floats:
        wave = self._wave(moment, progress)
        near, far = (_descend(self.curves, wave, end).distance.sum(axis=1) for end in (wave.near, wave.far))
        return np.asarray((near + far) / np.sqrt(self.P))

    def diagrams(self, moment: Floats, progress: Floats) -> Diagrams:
        wave = self._wave(moment, progress)
        descent = _descend(self.curves, wave, wave.far)
        to_crest = _descend(self.curves, wave, wave.near).distance.sum(axis=1, keepdims=True)
        span = to_crest + descent.distance.sum(axis=1, keepdims=True)
        position = _stations_through(np.where(span > 0, to_crest / span, 0), self.steps)
        total = _moment_at(descent, np.abs(position * span - to_crest))

        turned = wave.turned[:, None]
        position, total = np.where(turned, 1 - position[:, ::-1], position), np.where(turned, -total[:, ::-1], total)
        first_order = moment[:, None] * (1 - (1 - self.far_ratio[:, None]) * position)
        total[:, [0, -1]] = first_order[:, [0, -1]]  # exactly, so that a pin shows no deflection
        return Diagrams(position, (total - first_order) / self.P[:, None], first_order, total)

    def _wave(self, moment: Floats, progress: Floats) -> _Wave:
        """The crest forms at the end with more energy. With an unsymmetrical section, that may be the lesser moment."""
        curves, other = self.curves, self.far_ratio * moment
        energy, other_energy = curves.energy_at(self.line, moment), curves.energy_at(self.line, other)
        turned = (moment < curves.straight_moment[self.line]) | (other_energy > energy * (1 + 1e-9))
        line = np.where(turned, mirror(self.line), self.line)
        near, far = np.where(turned, -other, moment), np.where(turned, -moment, other)

        crest = near + np.maximum(progress, 0) ** 2 * np.maximum(curves.greatest[line] - near, 0)
        steepness = np.maximum(-progress, 0) / np.maximum(1 + progress, 1e-12)
        return _Wave(turned, line, near, far, crest, steepness * np.sqrt(2 * np.maximum(energy, other_energy)))


def _descend(curves: Curves, wave: _Wave, bottom: Floats) -> _Descent:
    line, top = wave.line, wave.crest
    first, last = curves.step_at(line, bottom).min(), curves.step_at(line, top).max()
    points = np.arange(last + 1, min(first, last) - 1, -1)

    def between(table: Floats, low: Floats, high: Floats) -> Floats:
        """Steps that a row does not cross shrink to nothing."""
        return np.minimum(np.maximum(table[line[:, None], points], low[:, None]), high[:, None])

    moment = between(curves.moment, bottom, top)
    curvature = between(curves.curvature, curves.curvature_at(line, bottom), curves.curvature_at(line, top))
    upper, lower = curvature[:, :-1], curvature[:, 1:]

    # Half the square of the gradient grows by the complementary energy given up.
    gains = np.column_stack([wave.gradient**2, -np.diff(moment) * (upper + lower)])
    gradient = np.sqrt(np.maximum(gains.cumsum(axis=1), 0))

    # Along a step, the point (curvature, wave number * gradient) turns evenly round a circle.
    wave_number = np.sqrt(curves.flexibility[line[:, None], points[1:]])
    entering, leaving = wave_number * gradient[:, :-1], wave_number * gradient[:, 1:]
    phase = np.arctan2(np.abs(upper * leaving - lower * entering), upper * lower + entering * leaving)
    return _Descent(moment[:, :-1], upper, gradient[:, :-1], wave_number, phase / wave_number)


def _moment_at(descent: _Descent, distance: Floats) -> Floats:
    """At several distances a row from the crest."""
    starts = descent.distance.cumsum(axis=1) - descent.distance
    step = (starts[:, None, 1:] <= distance[:, :, None]).sum(axis=2)
    moment, curvature, gradient, wave_number, _ = (np.take_along_axis(values, step, 1) for values in descent)
    phase = wave_number * (distance - np.take_along_axis(starts, step, 1))
    fall = gradient * np.sin(phase) / wave_number + 2 * curvature * (np.sin(phase / 2) / wave_number) ** 2
    return np.asarray(moment - fall)


def _stations_through(crest: Floats, steps: int) -> Floats:
    """Even shares of the length, with the nearest moved onto a crest inside the span so that the diagram shows it."""
    even = np.linspace(0, 1, steps + 1)
    nearest = np.rint(crest * steps).clip(1, steps - 1)
    return np.where((np.arange(steps + 1) == nearest) & (crest > 0), crest, even)
