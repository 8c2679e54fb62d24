"""ACI 318, CSA A23.3 and TS 500. Each gives the design moment with and without the minimum moment."""

from math import inf, sqrt

from .basics import INCH, Missing, amplify, at_most, need
from .restraint import braced_factor


def minimum_moment(m):
    return max(m.P, 0) * ((0.6 * INCH if m.column.inch else 15) + 0.03 * m.h)


def moment_factor(m, M2, ratio):
    if minimum_moment(m) > M2 and m.options.get("minimum_moment_cm") != "computed":
        return 1
    return max(0.6 + 0.4 * ratio, 0 if m.column.family == "aci" and m.column.year == "19" else 0.4)


def limit(m, sway):
    column = m.column
    if column.standard == "al-sharrbaf":
        s = (0.188 * sqrt(column.fc) + 1) * m.shape.area / m.P
        if sway:
            return 42 * sqrt(s)
        Cm = moment_factor(m, m.moments()[0], m.ratio())
        return 188 * sqrt(s * (1.05 - Cm) / (1 + m.sustained()))
    if column.family == "csa":
        if sway:
            return None
        ratio = 1 if column.year == "19" and m.moments()[0] < minimum_moment(m) else max(m.ratio(), -0.5)
        return (25 - 10 * ratio) / sqrt(m.n)
    if sway:
        return 22 - 1e-7 if column.year == "02" else 22
    return min(34 - 12 * m.ratio(), 40)


def sway_method(m):
    method = "critical-loads" if m.column.family == "csa" else m.options.get("sway_method", "auto")
    if method != "auto":
        return method
    return "stability-index" if m.has_drift() and at_most(m.stability_index(), 1 / 3) else "critical-loads"


def sway_magnifier(m):
    method = sway_method(m)
    if method == "analysed":
        return 1
    if method == "critical-loads":
        return max(1, amplify(m.storey_ratio() / 0.75))
    magnifier = max(1, amplify(m.stability_index() * (1.15 if method == "p-delta" else 1)))
    if method == "stability-index" and not at_most(magnifier, 1.5):
        raise Missing("another method")
    return magnifier


def gravity_stability_holds(m):
    """The storey check of ACI 318-02 and CSA, for a member that took a sway magnifier."""
    csa = m.column.family == "csa"
    if not csa and m.values.get("stability_index", inf) <= 0.2:
        return True
    dead, live = (need(m.storey.get(key), key) for key in ("sum_dead", "sum_live"))
    dead, live = (1.25 * dead, 1.5 * live) if csa else (1.4 * dead, 1.7 * live)
    scale = (dead + live) / m.storey_load() * (1 + dead / (dead + live)) / (1 + m.shear_share())
    if sway_method(m) == "critical-loads" or "stability_index" not in m.values:
        return at_most(scale * m.storey_ratio() / 0.75, 0.6)
    return at_most(scale * m.stability_index(), 0.6)


def along_length(m, k, M2, ratio):
    critical = m.values["critical_load"] = m.critical_load(k, m.sustained())
    magnifier = m.values["magnifier"] = max(1, moment_factor(m, M2, ratio) * amplify(m.P / (0.75 * critical)))
    return magnifier * max(M2, minimum_moment(m)), magnifier * M2


def north_american(m):
    older = m.column.family == "csa" or m.column.year == "02"
    sway, k = m.restraint(gravity=not any(m.sway_parts))
    if not m.classify(k, lambda: limit(m, sway)):
        return (m.moments()[0],) * 2
    m.require(not older or at_most(m.values["slenderness"], 100), "too slender")
    ends = m.ends
    if sway:
        magnifier = m.values["sway_magnifier"] = sway_magnifier(m)
        ends = [M + (magnifier - 1) * part for M, part in zip(ends, m.sway_parts, strict=True)]
    M2, ratio = m.moments(ends)
    if sway and older and not m.is_long():
        return max(M2, minimum_moment(m)), M2
    design, bare = along_length(m, braced_factor(m) if sway else k, M2, ratio)
    if not older and not (sway and sway_method(m) == "analysed"):
        m.require(at_most(design, 1.4 * max(m.moments()[0], minimum_moment(m))), "second-order moment too great")
    return design, bare


def turkish(m):
    (sway, k), least = m.restraint(), minimum_moment(m)
    if not m.classify(k, lambda: limit(m, sway)):
        return max(m.moments()[0], least), m.moments()[0]
    m.require(at_most(m.values["slenderness"], 100), "too slender")
    critical = m.values["critical_load"] = m.critical_load(k, m.shear_share() if sway else m.sustained())
    growth = amplify(1.3 * m.P / critical)
    M2, ratio = m.moments()
    factor = m.values["magnifier"] = max(1, growth * (1 if sway else moment_factor(m, M2, ratio)))
    if sway:
        storey = m.values["sway_magnifier"] = max(1, amplify(1.3 * m.storey_ratio()))
        long = m.is_long(k if m.options.get("product_rule_length") == "effective" else 1)
        factor = factor * storey if long else max(factor, storey)
    return factor * max(M2, least), factor * M2
