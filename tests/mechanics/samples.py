"""Sections, materials and loads that the tests share."""

import numpy as np

from colcheck.mechanics import (
    Bars,
    Materials,
    ParabolaRectangle,
    Reduction,
    Section,
    SectionRows,
    StressBlock,
    squash_load,
)

BAR_25 = np.pi * 25**2 / 4


def bars_at(points, diameter=25.0):
    return Bars(*np.transpose(points), np.pi * np.square(diameter) / 4, diameter)


def rectangle(diameter=25.0):
    return Section.rectangle(400, 600, Bars.around_rectangle(400, 600, 60, 3, 4, np.pi * diameter**2 / 4, diameter))


def circle(diameter=25.0, count=8):
    return Section.circle(500, Bars.around_circle(500, 60, count, np.pi * diameter**2 / 4, diameter))


def ell(diameter=25.0):
    outline = [(0, 0), (600, 0), (600, 250), (250, 250), (250, 700), (0, 700)]
    points = [(50, 50), (300, 50), (550, 50), (550, 200), (200, 200), (200, 650), (50, 650), (50, 350)]
    return Section.polygon(outline, [], bars_at(points, diameter))


def tee(diameter=25.0):
    outline = [(-125, 0), (125, 0), (125, 550), (600, 550), (600, 700), (-600, 700), (-600, 550), (-125, 550)]
    points = [(-70, 55), (70, 55), (-540, 640), (-70, 640), (70, 640), (540, 640)]
    return Section.polygon(outline, [], bars_at(points, diameter))


def hollow(diameter=25.0):
    outline, hole = [(0, 0), (700, 0), (700, 900), (0, 900)], [(140, 140), (560, 140), (560, 760), (140, 760)]
    points = [(x, y) for x in (60, 350, 640) for y in (60, 450, 840) if (x, y) != (350, 450)]
    return Section.polygon(outline, [hole], bars_at(points, diameter))


def lopsided(diameter=25.0):
    points = [(-140, 240), (-45, 240), (45, 240), (140, 240), (140, 150), (-140, -240), (140, -240)]
    return Section.rectangle(400, 600, bars_at(points, diameter * np.array([1, 1, 1, 1, 1, 0.5, 0.5])))


def wall(diameter=25.0):
    return Section.rectangle(200, 2400, Bars.around_rectangle(200, 2400, 45, 2, 11, np.pi * diameter**2 / 4, diameter))


SHAPES = [rectangle, circle, ell, tee, hollow, lopsided, wall]


def block(fc=35.0, fy=420.0, depth_ratio=0.8, reduced=True):
    """As in ACI 318M-19, tied."""
    reduction = Reduction(0.65, 0.9, fy / 200e3, fy / 200e3 + 0.003) if reduced else None
    return Materials(StressBlock(0.85 * fc, depth_ratio, 0.003), fy, 200e3, True, reduction)


def parabola(fc=30.0, fy=500.0, displace=False):
    """As in EN 1992-1-1:2004."""
    strong, t = np.asarray(fc) > 50, ((90 - fc) / 100) ** 4
    exponent = np.where(strong, 1.4 + 23.4 * t, 2.0)
    peak = 2e-3 + 0.085e-3 * np.maximum(fc - 50, 0) ** 0.53
    ultimate = np.where(strong, 2.6e-3 + 35e-3 * t, 3.5e-3)
    return Materials(ParabolaRectangle(fc / 1.5, exponent, peak, ultimate), fy / 1.15, 200e3, displace)


def repeated(section, count=1):
    return SectionRows([section], np.zeros(count, dtype=int))


def random_cases(law, count, seed):
    """Rows, materials, P, Mx and My: light and heavy steel, weak and strong, with loads crowded near both poles."""
    rng = np.random.default_rng(seed)
    sections = [shape(diameter) for shape in SHAPES for diameter in (6.0, 20.0, 50.0)]
    rows = SectionRows(sections, rng.integers(len(sections), size=count))
    fc, fy = rng.uniform(15, 90, count), rng.uniform(250, 800, count)
    materials = block(fc, fy, rng.uniform(0.65, 0.9, count)) if law == "block" else parabola(fc, fy, displace=True)
    squash = squash_load(rows, materials)
    tension = -materials.factors.tension * materials.yield_stress * [rows[row].steel_area for row in range(count)]
    P = tension + (squash - tension) * (1.02 * rng.beta(0.7, 0.7, count) - 0.005)
    moment = np.abs(P) * 10 ** rng.uniform(-2, 3.5, count)
    turn = rng.uniform(0, 2 * np.pi, count)
    kind = rng.integers(6, size=count)
    return rows, materials, P, moment * np.sin(turn) * (kind != 0), moment * np.cos(turn) * (kind != 1)
