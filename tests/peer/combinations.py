"""Factored loads from unfactored cases."""

from itertools import product

MOMENTS = [f"M{axis}_{end}" for axis in "xy" for end in ("top", "bottom")]
KINDS = {"dead": "D", "live": "L", "roof": "Lr", "snow": "S", "rain": "R", "wind": "W", "earthquake": "E"}


def aci(wind):
    rules = [{"D": 1.4}, {"D": 1.2, "E": 1, "L": 1, "S": 0.2}, {"D": 0.9, "W": wind}, {"D": 0.9, "E": 1}]
    for roof in ("Lr", "S", "R"):
        rules += [{"D": 1.2, "L": 1.6, roof: 0.5}, {"D": 1.2, "W": wind, "L": 1, roof: 0.5}]
        rules += [{"D": 1.2, roof: 1.6, "L": 1}, {"D": 1.2, roof: 1.6, "W": wind / 2}]
    return rules


def csa(beside):
    pairs = [{"L": 1.5, "W": 0.4}, {"L": 1.5, "S": beside}, {"W": 1.4, "L": 0.5}, {"W": 1.4, "S": 0.5}]
    pairs += [{"S": 1.5, "L": beside}, {"S": 1.5, "W": 0.4}]
    rules = [{"D": dead} | pair for dead in (1.25, 0.9) for pair in pairs]
    return [{"D": 1.4}, {"D": 1, "E": 1, "L": 0.5, "S": 0.25}, *rules]


def turkish():
    lateral = [{"D": 1, "L": 1.3, "W": 1.3}, {"D": 0.9, "W": 1.3}, {"D": 1, "L": 1, "E": 1}, {"D": 0.9, "E": 1}]
    return [{"D": 1.4, "L": 1.6}, *lateral]


def eurocode():
    others = {"L": 1.5 * 0.7, "W": 1.5 * 0.6, "S": 1.5 * 0.5}
    return [{"D": dead} | others | {leading: 1.5} for dead in (1.35, 1) for leading in others]


def rules_of(column):
    if column.family == "aci":
        return aci(1 if column.year == "19" else 1.6)
    if column.family == "csa":
        return csa(1 if column.year == "19" else 0.5)
    return turkish() if column.family == "ts" else eurocode()


def combine(column):
    """The distinct factored loads. Wind and earthquake act in both senses, and are the sway part."""
    cases = {KINDS[case["kind"]]: case for case in column.data["case"]}
    loads = {}
    for rule, sense in product(rules_of(column), (1, -1)):
        factors = {kind: f * (sense if kind in "WE" else 1) for kind, f in sorted(rule.items()) if kind in cases}
        load = {key: sum(f * cases[kind].get(key, 0) for kind, f in factors.items()) for key in ("P", *MOMENTS)}
        for key in MOMENTS:
            load[f"{key}_sway"] = sum(f * cases[kind].get(key, 0) for kind, f in factors.items() if kind in "WE")
        load |= {"name": str(factors), "P_sustained": factors["D"] * cases["D"]["P"], "creep": cases["D"].get("creep")}
        loads[load["name"]] = load
    return list(loads.values())
