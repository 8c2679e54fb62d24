"""Effective length factors."""

from math import inf, pi, sqrt, tan

from .basics import Missing, bisect

ENDS = ("top", "bottom")
NAMED = {"fixed": 0, "pinned": inf}


def chart(a, b, sway):
    a, b = (min(max(psi, 1e-9), 1e9) for psi in (a, b))
    if sway:
        return pi / bisect(lambda x: (a * b * x * x - 36) / (6 * (a + b)) - x / tan(x), 0, pi)
    return pi / bisect(
        lambda x: a * b / 4 * x * x + (a + b) / 2 * (1 - x / tan(x)) + 2 * tan(x / 2) / x - 1, pi, 2 * pi
    )


def turkish(a, b, sway):
    low, mean = min(a, b), (a + b) / 2
    if not sway:
        return min(0.7 + 0.1 * mean, 0.85 + 0.05 * low, 1)
    if mean == inf:
        return 2 + 0.3 * low
    return (20 - mean) / 20 * sqrt(1 + mean) if mean < 2 else 0.9 * sqrt(1 + mean)


def eurocode(a, b, sway):
    a, b = (min(max(flexibility, 0.1), 1e12) for flexibility in (a, b))
    if sway:
        return max(sqrt(1 + 10 * a * b / (a + b)), (1 + a / (1 + a)) * (1 + b / (1 + b)))
    return 0.5 * sqrt((1 + a / (0.45 + a)) * (1 + b / (0.45 + b)))


def joint(member, end):
    """Gross I / l of this column, of the other columns at the joint, and of its beams."""
    members, turned = member.get(end), member.axis == "y" and f"{end}_y" not in member.column.data
    own = member.shape.inertia(member.axis) / member.get("lc", member.lu)
    columns = sum(m["b"] * m["h"] * m["b" if turned else "h"] ** 2 / 12 / m["length"] for m in members["columns"])
    beams = sum(m["b"] * m["h"] ** 3 / 12 / m["length"] * (2 if m.get("flanged") else 1) for m in members["beams"])
    return own, columns, beams


def psi(member, end):
    given = member.get(f"psi_{end}")
    if given is not None or member.get(end) is None:
        return NAMED.get(given, given)
    own, columns, beams = joint(member, end)
    return (own + columns) / (0.5 * beams) if beams else inf


def flexibility(member, end):
    given = member.get(f"flex_{end}")
    if given is not None:
        return NAMED.get(given, given)
    if member.get(f"psi_{end}") is not None or member.get(end) is None:
        return inf if member.get(f"psi_{end}") == "pinned" else None
    own, _, beams = joint(member, end)
    return own / (2 * beams) if beams else inf


def from_ends(member, sway):
    """The factor from the restraint of the two ends, or None where that is not given."""
    family = member.column.family
    if family == "ec2" and None not in (ends := [flexibility(member, end) for end in ENDS]):
        return eurocode(*ends, sway)
    if None not in (ends := [psi(member, end) for end in ENDS]):
        return (turkish if family == "ts" else chart)(*ends, sway)
    return None


def leans(member):
    return all(inf in (psi(member, end), flexibility(member, end)) for end in ENDS)


def length_factor(member, sway):
    k = member.get("k") or from_ends(member, sway)
    if k is None and sway:
        raise Missing("k")
    return k or 1


def braced_factor(member):
    """The factor of a sway column whose ends are held."""
    return member.get("k_braced") or from_ends(member, False) or 1
