"""Times section strength in batches, beside structuralcodes' fibre integrator. Exits with 1 if a target is missed.

Run `python benchmarks/sections.py` with the `benchmark` extra installed. Times are processor time on one core.
"""

import sys
import time
from collections.abc import Callable

import numpy as np
from structuralcodes.geometry import RectangularGeometry, add_reinforcement
from structuralcodes.materials.concrete import ConcreteEC2_2004
from structuralcodes.materials.reinforcement import ReinforcementEC2_2004
from structuralcodes.sections import BeamSection

from colcheck.mechanics import (
    Bars,
    Materials,
    ParabolaRectangle,
    Reduction,
    Section,
    SectionRows,
    StressBlock,
    load_ratio,
    moment_resistance,
    squash_load,
)

ROWS = 50_000
SECTIONS = 200
LEAST_SPEED_UP = {"uniaxial": 500, "biaxial": 100}
AUDIT_BUDGET = 35e-6
LAWS = {
    "stress block": Materials(StressBlock(25.5, 0.836, 0.003), 420, 200e3, True, Reduction(0.65, 0.9, 0.0021, 0.0051)),
    "parabola": Materials(ParabolaRectangle(20, 2, 0.002, 0.0035), 500 / 1.15, 200e3, True),
}


def seconds(work: Callable[..., object], *arguments: object) -> float:
    """The best of three runs."""
    times = []
    for _ in range(3):
        start = time.process_time()
        work(*arguments)
        times.append(time.process_time() - start)
    return min(times)


def rectangle(b: float, h: float, bars_b: int, bars_h: int) -> Section:
    return Section.rectangle(b, h, Bars.around_rectangle(b, h, 60, bars_b, bars_h, np.pi * 25**2 / 4, 25))


def peer_seconds() -> float:
    """One solve at a given angle of the neutral axis. A given direction of the moment would take it several."""
    steel = ReinforcementEC2_2004(fyk=500, Es=200e3, ftk=500, epsuk=0.075)
    geometry = RectangularGeometry(400, 600, ConcreteEC2_2004(fck=30))
    for centre in rectangle(400, 600, 3, 4).bars.centres:
        geometry = add_reinforcement(geometry, tuple(centre), 25, steel)
    calculator = BeamSection(geometry, integrator="fiber").section_calculator
    levels = np.linspace(0, 4e6, 20)
    return seconds(lambda: [calculator.calculate_bending_strength(n=-P) for P in levels]) / len(levels)


def rectangles() -> SectionRows:
    """Of 8 to 16 bars."""
    rng = np.random.default_rng(0)
    sections = [rectangle(*rng.uniform(350, 800, 2), *rng.integers(3, 6, 2)) for _ in range(SECTIONS)]
    return SectionRows(sections, rng.integers(SECTIONS, size=ROWS))


def ells() -> SectionRows:
    outline = [(0, 0), (600, 0), (600, 250), (250, 250), (250, 700), (0, 700)]
    bars = Bars([50, 300, 550, 550, 200, 200, 50, 50], [50, 50, 50, 200, 200, 650, 650, 350], 491, 25)
    return SectionRows([Section.polygon(outline, [], bars)], np.zeros(ROWS // 25, dtype=int))


def loads(rows: SectionRows, materials: Materials) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Up to 80 % of the squash load, at eccentricities of 5 mm to 500 mm."""
    rng = np.random.default_rng(1)
    P = rng.uniform(0.02, 0.8, len(rows)) * squash_load(rows, materials)
    Mx, My = P * rng.choice([-5, 5], (2, len(rows))) * 100 ** rng.random((2, len(rows)))
    return P, Mx, My


def audit(rows: SectionRows, materials: Materials, P: np.ndarray, Mx: np.ndarray, My: np.ndarray) -> None:
    """What a check of one load asks for, with the minimum moment tried about each axis in turn."""
    for moments in ((Mx, 0), (0, My), (Mx, My)):
        for solver in (load_ratio, moment_resistance):
            if np.isnan(solver(rows, materials, P, *moments).value).any():
                sys.exit("a row did not converge")
    load_ratio(rows, materials, P, Mx, 2 * My)


def speed_up(label: str, peer: float, rows: SectionRows, materials: Materials, biaxial: bool) -> float:
    """Prints a line for each solver, and returns the lesser gain over the peer."""
    P, Mx, My = loads(rows, materials)
    load, gains = np.array([P, Mx, My * biaxial]), []
    for solver in (moment_resistance, load_ratio):
        each = seconds(solver, rows, materials, *load) / len(rows)
        alone = seconds(solver, SectionRows([rows[0]], [0]), materials, *load[:, 0])
        gains.append(peer / each)
        print(f"{label:38}{solver.__name__:18}{each * 1e6:9.1f}{peer / each:10.0f}{alone * 1e3:10.1f}")
    return min(gains)


def main() -> int:
    peer, rows, missed = peer_seconds(), rectangles(), []
    print(f"structuralcodes, fibre integrator: {peer * 1e3:.2f} ms a solve\n")
    print(f"{'':56}{'µs a row':>9}{'speed-up':>10}{'ms alone':>10}")
    for law, materials in LAWS.items():
        for bending, target in LEAST_SPEED_UP.items():
            if speed_up(f"rectangles, {law}, {bending}", peer, rows, materials, bending == "biaxial") < target:
                missed.append(f"{law}, {bending}: {target} times faster")
        speed_up(f"L (no target), {law}, biaxial", peer, ells(), materials, biaxial=True)

    materials = LAWS["stress block"]
    each = seconds(audit, rows, materials, *loads(rows, materials)) / ROWS
    print(f"\naudit of seven solves: {each * 1e6:.1f} µs a row")
    if each > AUDIT_BUDGET:
        missed.append(f"audit: {AUDIT_BUDGET * 1e6:.0f} µs a row")
    print("missed: " + "; ".join(missed) if missed else "every target met")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
