"""Seeded random columns, as plain numbers in N and mm, and as projects in any units."""

import random

from colcheck.units import parse_unit

SI = {"length": "mm", "stress": "MPa", "force": "kN", "moment": "kNm"}
US = {"length": "in", "stress": "psi", "force": "kip", "moment": "kip-ft"}
MOMENTS = [f"M{axis}_{end}{part}" for axis in "xy" for end in ("top", "bottom") for part in ("", "_sway")]
_MEASURES = {
    **dict.fromkeys(("b", "h", "edge", "lu_x", "lu_y"), "length"),
    "fc": "stress",
    "fy": "stress",
    "P": "force",
}
_MEASURES |= dict.fromkeys((*MOMENTS, "Mx_span", "My_span"), "moment")


def random_columns(seed, count=12):
    draw = random.Random(seed)
    return [_column(draw, number) for number in range(count)]


def _column(draw, number):
    bars_b, bars_h, sway = draw.randint(2, 4), draw.randint(2, 4), number % 3 == 0
    keys = {"id": f"C{number}", "storey": str(number % 3), "sway": sway, "ties": "Ø10 @ 200 mm", "edge": 60}
    keys |= {
        "b": draw.uniform(350, 600),
        "h": draw.uniform(350, 700),
        "fc": draw.uniform(25, 70),
        "fy": draw.uniform(400, 550),
    }
    keys |= {"bars": f"{2 * (bars_b + bars_h) - 4}Ø25", "bars_b": bars_b, "bars_h": bars_h}
    keys |= {f"lu_{axis}": draw.uniform(2500, 4000 if sway else 7500) for axis in "xy"}
    keys |= {f"psi_{end}_{axis}": draw.uniform(0.2, 2) for end in ("top", "bottom") for axis in "xy"}
    loads = []
    for name in "UV":
        load = {
            "name": name,
            "P": draw.uniform(-600e3, 3200e3),
            "sustained_ratio": draw.random(),
            "creep": draw.uniform(0, 2),
        }
        load |= {key: draw.gauss(0, 25e6 if key.endswith("sway") else 70e6) for key in MOMENTS}
        loads.append(load | {"Mx_span": draw.gauss(0, 90e6) if draw.random() < 0.2 else 0.0, "My_span": 0.0})
    return keys | {"load": loads}


def as_project(columns, units=SI):
    def typed(table):
        return {
            key: [typed(each) for each in value]
            if key == "load"
            else f"{value / parse_unit(units[_MEASURES[key]]).size!r} {units[_MEASURES[key]]}"
            if key in _MEASURES
            else value
            for key, value in table.items()
        }

    return {"project": {"units": "us" if units is US else "si"}, "column": [typed(column) for column in columns]}
