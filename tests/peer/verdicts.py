"""Results and verdicts of a whole project."""

from . import european, magnifiers
from .basics import Missing, Unstable, at_most
from .column import Column
from .combinations import combine
from .member import Member

METHODS = {
    "aci": magnifiers.north_american,
    "csa": magnifiers.north_american,
    "ts": magnifiers.turkish,
    "ec2": european.eurocode,
    "limit": european.limit_only,
}


def worst(verdicts):
    return min(verdicts, key=["fail", "incomplete", "pass", "limit-only"].index)


def judge(utilisation):
    return "pass" if at_most(utilisation, 1) else "fail"


def single_axis(m):
    """Fill in the member's values, and return its moments with and without the minimum, if it has any."""
    moments, verdict = None, "limit-only"
    try:
        moments = METHODS[m.column.family](m)
    except Missing as missing:
        verdict, m.values["missing"] = "incomplete", str(missing)
    except Unstable:
        m.failed.append("unstable")
    if m.column.family != "limit":
        strength = m.column.strength()
        m.require(at_most(strength.utilisation(m.P, 0, 0), 1), "axial load")
        if moments:
            utilisation = strength.utilisation(m.P, *((moments[0], 0) if m.axis == "x" else (0, moments[0])))
            m.values |= {"design_moment": moments[0], "utilisation": utilisation}
            m.values["moment_capacity"] = strength.moment_capacity(m.P, m.axis)
            verdict = judge(utilisation)
        if m.column.family != "ec2":
            m.values["axial_limit"] = strength.cap
    m.values |= {"verdict": "fail" if m.failed else verdict, "failed": m.failed}
    return moments


def biaxial(column, P, x, y):
    strength = column.strength()
    bresler = column.options.get("biaxial") == "bresler" and at_most(0.1 * column.fc * column.shape.area, P)
    check = strength.bresler if bresler else strength.utilisation
    utilisation = max(check(P, *moments) for moments in {(x[0], y[1]), (x[1], y[0])})
    return {"utilisation": utilisation, "verdict": judge(utilisation)}


def storey_verdict(m):
    if "sway_magnifier" not in m.values or (m.column.family == "aci" and m.column.year != "02"):
        return "pass"
    if m.column.family == "ts":
        return judge(m.storey_ratio() / 0.45)
    try:
        return "pass" if magnifiers.gravity_stability_holds(m) else "fail"
    except Missing:
        return "incomplete"


def check(project, standard):
    """Values by (column, load, axis), and verdicts by column."""
    columns = [Column(dict(data), standard, project.get("options", {})) for data in project["column"]]
    storeys = {storey["id"]: storey for storey in project.get("storey", [])}
    for column in columns:
        column.data["load"] = column.data.get("load") or combine(column)
    rows, verdicts = {}, {}
    for column in columns:
        data, found = column.data, []
        storey = storeys.get(data.get("storey"), {})
        storey = storey | {"columns": [other for other in columns if other.data.get("storey") == data.get("storey")]}
        for load in data["load"]:
            members = [Member(column, load, axis, storey) for axis in data.get("axes", "xy")]
            moments = [single_axis(m) for m in members]
            results = {m.axis: m.values for m in members}
            if len(members) == 2 and all(moments):
                results["xy"] = biaxial(column, load["P"], *moments)
            rows |= {(data["id"], load["name"], axis): values for axis, values in results.items()}
            found += [values["verdict"] for values in results.values()]
            if column.family != "limit":
                found += [storey_verdict(m) for m in members]
        if not column.detailing_holds(max(load["P"] for load in data["load"])):
            found.append("fail")
        verdicts[data["id"]] = worst(found)
    return rows, verdicts
