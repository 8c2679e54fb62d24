"""Times whole processes, and holds figures against their targets."""

import os
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass, field
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


def cost_of(*arguments: str | Path, runs: int = 5) -> Cost:
    """The median wall time and the peak memory of `colcheck ARGUMENTS`. Needs Linux or macOS."""
    times, peak = [], 0
    for _ in range(runs):
        start = time.perf_counter()
        command = [sys.executable, "-m", "colcheck", *map(str, arguments)]
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        times.append(time.perf_counter() - start)
        peak = max(peak, usage.ru_maxrss)
        if (code := os.waitstatus_to_exitcode(status)) not in (0, 1):
            sys.exit(f"{' '.join(command)} ended with status {code}")
    return Cost(statistics.median(times), peak / (1e6 if sys.platform == "darwin" else 1e3))


@dataclass
class Targets:
    missed: list[str] = field(default_factory=list)

    def at_most(self, what: str, figure: float, target: float, unit: str) -> None:
        self.missed += [what] * (figure > target)
        print(f"{what:<62}{figure:>9.2f} {unit:<6}target {round(target, 1):g}{'  MISSED' * (figure > target)}")

    def finish(self) -> None:
        sys.exit(1 if self.missed else 0)
