"""Measures the accuracy and speed of the nonlinear member analysis. Exits with 1 if a target is missed.

Run `python benchmarks/nonlinear.py`. Times are processor time, and include the moment-curvature curves.
"""

import sys
import time
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from colcheck.mechanics import Bars, Section
from colcheck.mechanics.nonlinear import (
    Braced,
    Cantilever,
    Column,
    ElasticSection,
    Layout,
    NonlinearMaterials,
    ReinforcedSection,
    Result,
    StandardSection,
    capacities,
    limits,
    responses,
)

LAWS = {"exponent": 2.0, "peak_strain": 0.002, "ultimate_strain": 0.0035, "bar_strain_limit": 0.01}
CHECK_CASES = [*((shape, 0.05) for shape in Cantilever), (Cantilever.NEAR_UNIFORM, 0.10)]
CHECK_VALUES = {(0.2, 0.4): [19.23, 21.04, 27.81, 33.42, 29.95], (1.0, 0.6): [25.58, 27.36, 33.59, 39.27, 38.83]}
"""Slenderness by omega and nu, from an independent solution that is good to about 1 %."""
MEMBERS = {"cantilevers": list(Cantilever), "braced columns": [Braced(ratio) for ratio in (1, 0, -0.5, -1)]}


class Measure(NamedTuple):
    name: str
    value: float
    target: float
    unit: str


def seconds(work: Callable[[], object]) -> float:
    """The best of three runs."""
    times = []
    for _ in range(3):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def figures(results: Sequence[Result[Any]], name: str) -> np.ndarray:
    if unsolved := [result.status for result in results if result.figures is None]:
        sys.exit(f"a case was not solved: {unsolved[0]}")
    return np.array([getattr(result.figures, name) for result in results])


def percent_off(found: np.ndarray, expected: np.ndarray) -> float:
    return 100 * float(np.abs(found / expected - 1).max())


def standard(nu: float, omega: float, layout: Layout = Layout.TWO_LAYERS) -> StandardSection:
    return StandardSection(nu=nu, omega=omega, layout=layout, layer_distance=0.8, yield_strain=0.0025, **LAWS)


def check_values() -> Measure:
    found = []
    for (omega, nu), expected in CHECK_VALUES.items():
        section = standard(nu, omega)
        results = limits([section.column(shape) for shape, _ in CHECK_CASES], [loss for _, loss in CHECK_CASES])
        found.append(figures(results, "length") / section.radius_of_gyration)
        for (shape, loss), ours, theirs in zip(CHECK_CASES, found[-1], expected, strict=True):
            print(f"ω {omega}  ν {nu}  {shape:14}{loss:5.0%}{ours:8.2f} against {theirs:.2f}")
    return Measure("check values", percent_off(np.array(found), np.array([*CHECK_VALUES.values()])), 1, "%")


def elastic() -> list[Measure]:
    stiffness, resistance, P = 4e13, 3e8, 1e6
    euler_length, shares = np.pi * np.sqrt(stiffness / P), np.linspace(0.1, 0.9, 9)
    section, measures = ElasticSection(stiffness, resistance), []
    for name, member in (("cantilever", Cantilever.UNIFORM), ("braced column", Braced(1))):
        column = Column(section, P, member)
        total = figures(responses([column] * len(shares), shares * euler_length, 1e7), "greatest_moment")
        longest = figures(limits([column], 1 - 1e-6), "length")
        measures += [
            Measure(f"secant formula, {name}", percent_off(total, 1e7 / np.cos(shares * np.pi / 2)), 0.5, "%"),
            Measure(f"Euler's load, {name}", percent_off(longest**2, euler_length**2), 0.5, "%"),
        ]
    return measures


def sweep(name: str, layout: Layout) -> list[Measure]:
    """200 limits, each with a section and a load of its own."""
    grid = [(nu, omega) for nu in np.linspace(0.05, 1.0, 20) for omega in np.linspace(0.1, 1.5, 10)]
    members = np.random.default_rng(0).choice(np.array(MEMBERS[name], dtype=object), len(grid))

    def run(resolution: int = 1) -> np.ndarray:
        columns = [standard(*point, layout).column(member) for point, member in zip(grid, members, strict=True)]
        return figures(limits(columns, 0.05, resolution=resolution), "length")

    return [
        Measure(f"a limit in a sweep, {name}, {layout}", 1e3 * seconds(run) / len(grid), 20, "ms"),
        Measure(f"halving the step, {name}, {layout}", percent_off(run(), run(resolution=2)), 0.5, "%"),
    ]


def comparison(name: str) -> Measure:
    """What setting the standards side by side asks: 30 capacities and 30 responses of one real section."""
    geometry = Section.rectangle(400, 500, Bars.around_rectangle(400, 500, 55, 3, 4, 491, 25))
    section = ReinforcedSection(geometry, NonlinearMaterials(peak_stress=17, yield_stress=435, modulus=200e3, **LAWS))
    rng = np.random.default_rng(1)
    P, length = rng.uniform(0.5e6, 3e6, 30), rng.uniform(2e3, 8e3, 30)
    columns = [Column(section, load, MEMBERS[name][row % 4]) for row, load in enumerate(P)]

    def run() -> None:
        figures(capacities(columns, length), "loss")
        figures(responses(columns, length, 100e6), "greatest_moment")

    return Measure(f"30 capacities and 30 responses, {name}", seconds(run), 0.5, "s")


def main() -> int:
    measures = [check_values(), *elastic()]
    for name in MEMBERS:
        measures += [*(measure for layout in Layout for measure in sweep(name, layout)), comparison(name)]

    print(f"\n{'':52}{'measured':>9}{'target':>11}")
    for name, value, target, unit in measures:
        print(f"{name:52}{value:9.3f} {unit:3}{target:7g}")
    missed = [measure.name for measure in measures if not measure.value <= measure.target]
    print("missed: " + "; ".join(missed) if missed else "every target met")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
