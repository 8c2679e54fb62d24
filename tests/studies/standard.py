"""A real column with the proportions of the standard section, for which the nonlinear limits are known."""

import math

from tests.samples import column, load

SIDE, FCD, FYD = 500, 20, 500
RADIUS = SIDE / math.sqrt(12)
STRENGTH = FCD * SIDE**2

# Slenderness at ω = 0.2 and ν = 0.4, from an independent solution that is good to about 1 %.
AT_FIVE_PERCENT = {"uniform": 19.23, "near-uniform": 21.04, "triangular": 27.81}
NEAR_UNIFORM_AT_TEN_PERCENT = 29.95


def standard_column(length, bottom, *, nu=0.4, omega=0.2, sway=True, k=1):
    """`length` is in mm, and `bottom` is that end's moment in kNm against 100 at the top."""
    return column(
        load(P=f"{nu * STRENGTH} N", Mx_top="100 kNm", Mx_bottom=f"{bottom} kNm"),
        **dict.fromkeys("bh", f"{SIDE} mm"),
        fc=f"{1.5 * FCD} MPa",
        fy=f"{1.15 * FYD} MPa",
        bars=4,
        As=f"{omega * STRENGTH / FYD} mm2",
        cover=None,
        edge=f"{SIDE / 10} mm",
        lu=f"{length} mm",
        sway=sway,
        k=k,
    )
