"""Eurocode 2, and the rulebooks that only say short or slender."""

from math import pi, sqrt

from .basics import Missing, amplify, at_most, clamp, need


def ratios(m, fcd, fyd):
    """Relative axial load and mechanical steel ratio."""
    return m.P / (m.shape.area * fcd), m.shape.steel * fyd / (m.shape.area * fcd)


def creep_and_steel_factors(m, omega):
    creep = m.load.get("creep")
    return (0.7 if creep is None else 1 / (1 + 0.2 * creep)) * sqrt(1 + 2 * omega)


def bar_radius(m):
    return sqrt(m.shape.steel_inertia(m.axis) / m.shape.steel)


def second_order(m, k, sway, imperfection):
    column, length, slenderness = m.column, k * m.lu, m.values["slenderness"]
    n, omega = ratios(m, column.fcd, column.fyd)
    M2, ratio = m.moments()
    M02, M01 = M2 + imperfection, ratio * M2 + imperfection
    held = not sway and not m.transverse
    M0 = max(0.6 * M02 + 0.4 * M01, 0.4 * M02) if held else M02
    if m.options.get("second_order") == "stiffness":
        Kc = sqrt(column.fc / 20) * min(n * slenderness / 170, 0.2) / (1 + need(m.load.get("creep"), "creep"))
        stiffness = Kc * column.Ec / 1.2 * m.shape.inertia(m.axis) + column.Es * m.shape.steel_inertia(m.axis)
        critical = m.values["critical_load"] = pi**2 * stiffness / length**2
        return max(M02, M0 * (1 + pi**2 / 8 * (amplify(m.P / critical) - 1)))
    Kr = clamp((1 + omega - n) / (0.6 + omega), 0, 1)
    slope = 0.35 + column.fc / 200 - slenderness / 150
    Kphi = 1 + slope * need(m.load.get("creep"), "creep") if slope > 0 else 1
    curvature = Kr * Kphi * column.fyd / column.Es / (0.45 * (m.h / 2 + bar_radius(m)))
    uniform = m.ends[0] == m.ends[1] and (m.ends[0] or not m.transverse)
    added = m.P * curvature * length**2 / (8 if uniform else pi**2)
    return max(M02, M0 + added, abs(M01) + added / 2) if held else M02 + added


def eurocode(m):
    """The design moment, and the same without the imperfection and the minimum."""
    sway, k = m.restraint()
    n, omega = ratios(m, m.column.fcd, m.column.fyd)
    imperfection = m.P * clamp(2 / sqrt(m.lu / 1000), 2 / 3, 1) * k * m.lu / 400 if m.P > 0 else 0

    def limit():
        C = 0.7
        if not sway and not m.transverse and at_most(imperfection, m.moments()[0]):
            M2, ratio = m.moments()
            C = 1.7 - (ratio * M2 + imperfection) / (M2 + imperfection)
        return 20 * creep_and_steel_factors(m, omega) * C / sqrt(n)

    if m.classify(k, limit):
        design, bare = second_order(m, k, sway, imperfection), second_order(m, k, sway, 0)
    else:
        design, bare = m.moments()[0] + imperfection, m.moments()[0]
    return max(design, m.P * max(m.h / 30, 20)), bare


def braced_ratio(m):
    """M1 / M2 where a braced member may profit from it, else None."""
    if m.restraint()[0] or m.transverse:
        return None
    M2, ratio = m.moments()
    return ratio if at_most(m.P * max(m.h / 30, 20), M2) else 1


def norwegian(m):
    fc = m.column.fc
    if not 12 <= fc <= 94:
        raise Missing("fc in range")
    nu, omega = ratios(m, (0.70 * fc + 2.8 if fc <= 44 else 0.56 * fc + 9.0) / 1.4, m.column.fy / 1.25)
    layers = {round(abs(y if m.axis == "x" else x), 6) for x, y in m.shape.bars}
    kt = 4 if len(layers) == 1 and not m.shape.round else 8 / 3
    ratio = braced_ratio(m)
    return (10 if ratio is None else 18 - 8 * ratio) * sqrt((1 + kt * omega) / nu)


def draft(m):
    nu, omega = ratios(m, m.options.get("alpha_cc", 1) * m.column.fcd, m.column.fyd)
    ratio = braced_ratio(m)
    return (14 if ratio is None else 20 * (1.7 - ratio)) * creep_and_steel_factors(m, omega) / sqrt(nu)


def hellesland(m):
    nu, omega = ratios(m, m.column.fcd, m.column.fyd)
    kt = 4.3 / (1000 * m.column.fyd / m.column.Es) * (bar_radius(m) / m.r) ** 2
    limit = {"general": 10, "triangular": 12, "distributed": 14}[m.options.get("moment_shape", "general")]
    limit *= 1.2 if m.options.get("loss") == 10 else 1
    return limit * sqrt((1 + kt * omega) / (nu + m.options.get("delta_nu", 0)))


LIMITS = {
    "ns-3473-1989": norwegian,
    "ec2-draft-2002": draft,
    "env-1992-1-1-1991": lambda m: max(25, 15 / sqrt(1.5 * m.n)),
    "mc90": lambda m: max(12, 7.5 / sqrt(1.5 * m.n)),
    "mc78": lambda m: 25,
    "din-1045-1978": lambda m: 20,
    "ds-411-1984": lambda m: 20 / sqrt(1.5 * m.n),
    "mcdonald-1986": lambda m: sqrt(125 * (0.85 * m.column.fc * m.shape.area + m.column.fy * m.shape.steel) / m.P),
    "hellesland-2002": hellesland,
}


def limit_only(m):
    m.classify(m.restraint()[1], lambda: LIMITS[m.column.standard](m))
