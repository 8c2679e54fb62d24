"""One column as a whole process: `check`, and `design` under 20 loads."""

import tempfile
from pathlib import Path

import numpy as np
from measuring import EXAMPLES, Targets, cost_of

COLUMN = """
[project]
standard = "aci-318m-19"
[[column]]
id = "C1"
b = "500 mm"
h = "600 mm"
fc = "35 MPa"
fy = "420 MPa"
cover = "40 mm"
ties = "Ø10 @ 200 mm"
lu = "4.5 m"
sway = false
"""


def with_loads(scale: float) -> str:
    random = np.random.default_rng(1)
    moments = ("Mx_top", "Mx_bottom", "My_top", "My_bottom")
    return COLUMN + "".join(
        f'[[column.load]]\nP = "{scale * random.uniform(1000, 3500):.0f} kN"\nsustained_ratio = 0.6\n'
        + "".join(f'{name} = "{scale * random.normal(0, 180):.0f} kNm"\n' for name in moments)
        for _ in range(20)
    )


def main() -> None:
    targets = Targets()
    for example in ("braced-column", "biaxial-column"):
        cost = cost_of("check", EXAMPLES / f"{example}.toml")
        targets.at_most(f"check of {example}", cost.seconds, 1.5, "s")
        targets.at_most(f"check of {example}, memory", cost.megabytes, 150, "MB")
    with tempfile.TemporaryDirectory() as name:
        project = Path(name) / "column.toml"
        for scale, outcome in ((1, "bars are found"), (3, "no bars pass")):
            project.write_text(with_loads(scale), "utf-8")
            cost = cost_of("design", project, "-o", Path(name) / "designed.toml")
            targets.at_most(f"design under 20 loads, where {outcome}", cost.seconds, 3, "s")
    targets.finish()


if __name__ == "__main__":
    main()
