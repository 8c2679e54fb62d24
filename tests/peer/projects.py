"""Seeded random projects, awkward on purpose, and their spelling with units."""

from math import pi

from .column import family
from .combinations import MOMENTS
from .restraint import ENDS

OPTIONS = {
    "radius": (("aci", "csa"), ["approximate", "exact"]),
    "stiffness": (("aci", "csa", "ts"), ["simple", "with-bars"]),
    "minimum_moment_cm": (("aci",), ["one", "computed"]),
    "sway_method": (("aci",), ["auto", "stability-index", "critical-loads", "p-delta", "analysed"]),
    "product_rule_length": (("ts",), ["clear", "effective"]),
    "second_order": (("ec2",), ["curvature", "stiffness"]),
    "displace_concrete": (("aci", "csa", "ts", "ec2"), [True, False]),
    "biaxial": (("aci", "csa", "ts", "ec2"), ["surface", "bresler"]),
    "alpha_cc": (("ec2-draft-2002",), [0.85, 1.0]),
    "moment_shape": (("hellesland-2002",), ["general", "triangular", "distributed"]),
    "delta_nu": (("hellesland-2002",), [0, 0.04]),
    "loss": (("hellesland-2002",), [5, 10]),
}
UNITS = {
    "mm": ("b", "h", "diameter", "cover", "edge", "lu", "lc", "length", "height", "drift"),
    "MPa": ("fc", "fy", "Ec", "Es"),
    "kN": ("P", "P_sustained", "shear", "sum_P", "sum_Pc", "sum_dead", "sum_live"),
}


def with_units(value, key=""):
    """The project as colcheck reads it."""
    if isinstance(value, dict):
        return {name: with_units(item, name) for name, item in value.items()}
    if isinstance(value, list):
        return [with_units(item) for item in value]
    if key == "bars":
        return f"{value[0]}Ø{value[1]}"
    if key in ("ties", "spiral"):
        return f"Ø{value[0]} @ {value[1]} mm"
    if key.startswith(("Mx", "My")):
        return f"{value / 1e6!r} kNm"
    for unit, keys in UNITS.items():
        if key.removesuffix("_x").removesuffix("_y") in keys:
            return f"{value / (1e3 if unit == 'kN' else 1)!r} {unit}"
    return value


def sometimes(rng, chance, **values):
    return values if rng.random() < chance else {}


def random_section(rng):
    bar, tie = rng.choice([12, 16, 20, 20, 25, 25, 28, 32]), rng.choice([8, 10, 12, 12, 14, 14])
    if rng.random() < 0.25:
        count, data = rng.choice([4, 6, 8, 12]), {"diameter": rng.choice([290, 400, 500, 700])}
    else:
        nb, nh = rng.randint(2, 4), rng.randint(2, 4)
        count = 2 * (nb + nh) - 4
        data = {"b": rng.choice([240, 300, 400, 500]), "h": rng.choice([300, 400, 500, 700])}
        data |= {"bars_b": nb, "bars_h": nh}
    if "diameter" in data and rng.random() < 0.6:
        data["spiral"] = (tie, rng.choice([40, 50, 75, 100]), pi / 4 * tie**2)
    else:
        data["ties"] = (tie, rng.choice([100, 150, 200, 200, 300, 450]), pi / 4 * tie**2)
    data |= {"bars": (count, bar, pi / 4 * bar**2), "cover": rng.choice([25, 40])}
    data |= {"fc": rng.choice([20, 25, 30, 40, 44, 50, 55, 70, 90]), "fy": rng.choice([300, 420, 500, 600])}
    return data | sometimes(rng, 0.1, Ec=27000) | sometimes(rng, 0.1, Es=210000)


def random_joint(rng):
    beam = {"b": 300, "h": rng.choice([400, 700]), "length": 6000, "flanged": rng.random() < 0.3}
    columns = [{"b": 300, "h": 450, "length": 3500}] * rng.randint(0, 1)
    return {"columns": columns, "beams": [beam] * rng.randint(1, 2)}


def random_restraint(rng, sway):
    way = rng.choice(["k", "k", "psi", "psi", "psi", "joints", "joints", "fixed", "mixed", "flex", "none"])
    if way == "k":
        k = rng.uniform(1, 2.2) if sway else rng.uniform(0.6, 1)
        return {"k": k} | sometimes(rng, 0.4, k_braced=0.85)
    if way == "psi":
        return {f"psi_{end}": rng.choice(["pinned", 0.3, 1, 2, rng.uniform(0, 6)]) for end in ENDS}
    if way == "fixed":
        return {"psi_top": rng.choice([0.5, 3]), "psi_bottom": "fixed"}
    if way == "mixed":
        return {"top": random_joint(rng), "psi_bottom": rng.choice(["pinned", 1.5]), "psi_bottom_y": 0.7}
    if way == "flex":
        return {f"flex_{end}": rng.choice([0.05, 0.4, rng.uniform(0, 3)]) for end in ENDS}
    return {end: random_joint(rng) for end in ENDS} if way == "joints" else {}


def random_load(rng, data, name):
    depth = data.get("diameter") or min(data["b"], data["h"])
    squash = data["fc"] * (data.get("diameter") or data["b"]) * (data.get("diameter") or data["h"])
    P = squash * rng.choice([-0.04, 0, 0.02, 0.1, 0.9, *(rng.uniform(0.05, 0.45) for _ in range(9))])
    load = {"name": name, "P": P} | sometimes(rng, 0.9, creep=rng.choice([0, 1, 2.5]))
    load |= sometimes(rng, 0.93, sustained_ratio=rng.choice([0, 0.6, 1]))
    load |= sometimes(rng, 0.3 if data.get("sway") is False else 0, transverse_load=True)
    for axis in data["axes"]:
        M = squash * depth * rng.choice([0, 1e-4, *(rng.uniform(-0.07, 0.07) for _ in range(4))])
        ends = rng.sample([M, M * rng.choice([1, -1, 0, rng.uniform(-1, 1), rng.uniform(-1, 1)])], 2)
        kind = rng.choice(["total", "gravity", "parts"])
        for end, moment in zip(ENDS, ends, strict=True):
            load[f"M{axis}_{end}"] = moment
            if kind != "total":
                load[f"M{axis}_{end}_sway"] = 0 if kind == "gravity" else moment * rng.uniform(0.1, 1)
        if "transverse_load" in load and rng.random() < 0.9:
            load[f"M{axis}_span"] = squash * depth * rng.uniform(-0.05, 0.05)
    return load


def random_cases(rng, data, kinds):
    cases = []
    for kind in kinds:
        load = random_load(rng, data, kind)
        P = abs(load["P"]) * (0.2 if kind == "dead" else 0.05) + 1e4
        moments = {key: 0.2 * load[key] + rng.uniform(-1e7, 1e7) for key in MOMENTS if key in load}
        cases.append({"kind": kind, "P": P, "creep": 1.5} | moments)
    return cases


def random_storey(rng, name, columns, sway):
    total = sum(abs(column["load"][0]["P"]) * column["count"] for column in columns) + 1e5
    index = rng.choice([0.02, 0.08, 0.15, 0.25, 0.4] if sway else [0.01, 0.02, 0.03, 0.08])
    load = {"name": "U"} | sometimes(rng, 0.7, shear=total / 300 / index, drift=4000 / 300)
    load |= sometimes(rng, 0.7, sum_P=total) | sometimes(rng, 0.2, sum_Pc=total * rng.uniform(1.2, 9))
    load |= sometimes(rng, 0.3, sustained_shear_ratio=0.3)
    storey = {"id": name, "height": 4000, "load": [load]} | sometimes(rng, 0.6, complete=True)
    storey |= sometimes(rng, 0.15, drift_basis=rng.choice(["cracked", "uncracked"]))
    return storey | sometimes(rng, 0.7, sum_dead=0.5 * total, sum_live=0.25 * total)


def random_column(rng, name, sway, axes):
    data = {"id": name, "axes": axes, "count": rng.randint(1, 3)} | random_section(rng) | random_restraint(rng, sway)
    data |= {"lu": rng.choice([1500, 2640, 3000, 4000, rng.uniform(2000, 8000)])}
    data |= sometimes(rng, 0.2, lu_y=2500) | sometimes(rng, 0.2, lc=data["lu"] + 500)
    data |= sometimes(rng, 0.92, sway=sway)
    return data | {"load": [random_load(rng, data, "U")]}


def random_project(rng, standard, storeys, biaxial=0.15):
    options = {
        name: rng.choice(values)
        for name, (users, values) in OPTIONS.items()
        if standard in users or family(standard) in users
    }
    project = {"format": 1, "project": {"name": "Random"}, "options": options, "column": [], "storey": []}
    for level in map(str, range(storeys)):
        sway = rng.random() < 0.55
        axes = ["x", "y"] if rng.random() < biaxial else [rng.choice("xy")]
        columns = [random_column(rng, f"{level}/{i}", sway, axes) | {"storey": level} for i in range(rng.randint(1, 3))]
        project["column"] += columns
        project["storey"].append(random_storey(rng, level, columns, sway))
    return project


def unfactored_project(rng, standard, sway):
    """One column of a storey of its own, under every kind of load that the peer combines for this standard."""
    extra = {"aci": ["roof", "snow", "rain", "earthquake"], "csa": ["snow", "earthquake"], "ts": ["earthquake"]}
    kinds = ["dead", "live", "wind", *extra.get(family(standard), ["snow"])]
    data = {"id": "C", "storey": "1", "axes": ["x"], "sway": sway, "k": 1.3 if sway else 0.9, "lu": 3300}
    data |= random_section(rng)
    return {"format": 1, "column": [data | {"case": random_cases(rng, data, kinds)}]}
