"""Times the report of one slender biaxial column, as whole processes. Exits with 1 if a target is missed.

Run `python benchmarks/reports.py` on Linux or macOS. Each figure is the best of three runs.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

RUNS = 3
STANDARDS = ("aci-318m-19", "en-1992-1-1-2004")
MOST_SECONDS = {"html": 3.0, "pdf": 8.0}
MOST_MEGABYTES = 500

PROJECT = """
format = 1

[project]
name = "Corner column"
units = "si"

[[column]]
id = "C1"
b = "400 mm"
h = "450 mm"
fc = "35 MPa"
fy = "500 MPa"
bars = "8T25"
cover = "40 mm"
ties = "T10 @ 250 mm"
sway = false
lu = "6 m"
k = 0.9

[[column.load]]
name = "U"
P = "1800 kN"
Mx_top = "110 kNm"
Mx_bottom = "70 kNm"
My_top = "45 kNm"
My_bottom = "30 kNm"
sustained_ratio = 0.6
creep = 1.2
"""


def measure(*arguments: str | Path) -> tuple[float, float, float]:
    """The seconds on the clock, the seconds of processor time and the peak megabytes of one run of colcheck."""
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, "-m", "colcheck", *arguments], stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"colcheck {' '.join(map(str, arguments))} failed")
    peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return time.perf_counter() - start, usage.ru_utime + usage.ru_stime, peak_bytes / 1e6


def main() -> int:
    missed = False
    with tempfile.TemporaryDirectory() as folder:
        project = Path(folder) / "column.toml"
        project.write_text(PROJECT, encoding="utf-8")
        for standard in STANDARDS:
            for ending, most_seconds in MOST_SECONDS.items():
                command = ("report", project, "--standard", standard, "-o", project.with_suffix(f".{ending}"))
                seconds, processor, megabytes = min(measure(*command) for _ in range(RUNS))
                is_met = seconds <= most_seconds and megabytes <= MOST_MEGABYTES
                missed |= not is_met
                print(
                    f"{standard:<17} {ending:<4} {seconds:4.1f} s (at most {most_seconds:g}; processor {processor:.1f})"
                    f"  {megabytes:3.0f} MB (at most {MOST_MEGABYTES})  {'ok' if is_met else 'MISSED'}"
                )
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
