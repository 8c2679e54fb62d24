"""The report of one slender column under biaxial bending, as a whole process."""

import tempfile
from pathlib import Path

from measuring import Targets, cost_of

STANDARDS = ("aci-318m-19", "en-1992-1-1-2004")
MOST_SECONDS = {"html": 3, "pdf": 8}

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


def main() -> None:
    targets = Targets()
    with tempfile.TemporaryDirectory() as folder:
        project = Path(folder) / "column.toml"
        project.write_text(PROJECT, encoding="utf-8")
        for standard in STANDARDS:
            for ending, most_seconds in MOST_SECONDS.items():
                output = project.with_suffix(f".{ending}")
                cost = cost_of("report", project, "--standard", standard, "-o", output, runs=3)
                targets.at_most(f"{output.suffix} under {standard}", cost.seconds, most_seconds, "s")
                targets.at_most(f"{output.suffix} under {standard}, memory", cost.megabytes, 500, "MB")
    targets.finish()


if __name__ == "__main__":
    main()
