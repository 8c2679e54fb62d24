"""A building from CSV to CSV as a whole process, beside one structuralcodes solve; and its PDF."""

import tempfile
from pathlib import Path

import numpy as np
import polars as pl
from measuring import Targets, cost_of
from sections import peer_seconds

STANDARD = ("--standard", "aci-318m-19")
LOADS, STOREYS = 20, 20


def write_schedule(path: Path, rows: int) -> None:
    """Columns of 200 sections, each with its own length and k, under both moments. Half the storeys sway."""
    random, count = np.random.default_rng(1), rows // LOADS
    kind, storey = random.integers(200, size=count), np.arange(count) * STOREYS // count
    b, h, sway = 400 + 50 * (kind % 5), 400 + 50 * (kind // 5 % 5), storey % 2 == 1
    columns = pl.DataFrame(
        {
            "id": np.char.add("C", np.arange(count).astype(str)),
            "storey": storey + 1,
            "b [mm]": b,
            "h [mm]": h,
            "fc [MPa]": random.choice([30, 35, 40], count),
            "fy [MPa]": 420,
            "bars": np.array([f"{n}Ø{size}" for n in (12, 16) for size in (20, 25, 28, 32)])[kind // 25],
            "cover [mm]": 40,
            "ties": "Ø10 @ 200 mm",
            "lu [m]": random.uniform(2.8, 4.5, count).round(2),
            "sway": np.where(sway, "yes", "no"),
            "k": np.where(sway, random.uniform(1.1, 1.4, count), random.uniform(0.7, 1, count)).round(2),
        }
    )
    column = np.repeat(np.arange(count), LOADS)
    axial = (b * h)[column] * random.uniform(2e-3, 12e-3, rows)
    loads = {
        "load": np.char.add("ULS", (np.arange(rows) % LOADS).astype(str)),
        "P [kN]": axial.round(1),
        "sustained_ratio": 0.6,
    }
    loads |= {
        f"{name} [kNm]": (axial * random.normal(0, 0.04, rows)).round(1)
        for name in ("Mx_top", "Mx_bottom", "My_top", "My_bottom")
    }
    columns[column].hstack(pl.DataFrame(loads)).write_csv(path)


def main() -> None:
    targets, peer = Targets(), peer_seconds()
    print(f"one structuralcodes fibre solve: {peer * 1e3:.2f} ms")
    with tempfile.TemporaryDirectory() as name:
        schedule, results = Path(name) / "schedule.csv", Path(name) / "results.csv"
        write_schedule(schedule, 200_000)
        small = cost_of("check", schedule, *STANDARD, "-o", results, runs=3)
        print(f"200,000 rows: {small.seconds:.1f} s, {small.megabytes:.0f} MB")
        targets.at_most("a row of 200,000", small.seconds / 200_000 * 1e6, peer / 100 * 1e6, "µs")
        write_schedule(schedule, 2_000_000)
        large = cost_of("check", schedule, *STANDARD, "-o", results, runs=1)
        targets.at_most("2,000,000 rows, over the time of 200,000", large.seconds / small.seconds, 10, "times")
        targets.at_most("2,000,000 rows, memory", large.megabytes, 2000, "MB")
        write_schedule(schedule, 1000 * LOADS)
        report = cost_of("report", schedule, *STANDARD, "-o", Path(name) / "building.pdf", runs=1)
        targets.at_most("PDF of 1,000 columns", report.seconds, 60, "s")
    targets.finish()


if __name__ == "__main__":
    main()
