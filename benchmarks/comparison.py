"""Times the comparison of one column under every standard, as whole processes: python benchmarks/comparison.py"""

import tempfile
from pathlib import Path

from measuring import EXAMPLES, Targets, cost_of

COLUMN = EXAMPLES / "one-column.toml"


def main() -> None:
    targets = Targets()
    targets.at_most("compare --nonlinear", cost_of("compare", COLUMN, "--nonlinear").seconds, 4, "s")
    with tempfile.TemporaryDirectory() as folder:
        plot = ("--vary", "P=200kN:4400kN:100", "--nonlinear", "-o", Path(folder) / "sweep.png")
        swept = cost_of("sweep", COLUMN, *plot, runs=3)
        targets.at_most("sweep of 100 points, with 200 nonlinear limits, as PNG", swept.seconds, 6, "s")
        report = ("--compare", "--nonlinear", "-o", Path(folder) / "out.pdf")
        targets.at_most(
            "report --compare --nonlinear, as PDF", cost_of("report", COLUMN, *report, runs=1).seconds, 25, "s"
        )
        storey = cost_of("report", EXAMPLES / "sway-storey.toml", *report, runs=1)
        print(f"the same of two columns in a sway storey: {storey.seconds:.1f} s")
    targets.finish()


if __name__ == "__main__":
    main()
