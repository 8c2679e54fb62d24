"""One column under one load, bent about one axis, and the storey that it stands in."""

from math import inf, pi, sqrt

from .basics import Missing, at_most, need
from .restraint import ENDS, braced_factor, leans, length_factor


def on_axis(data, key, axis, default=None):
    return data.get(f"{key}_{axis}", data.get(key, default))


def larger_and_ratio(top, bottom):
    small, large = sorted((top, bottom), key=abs)
    return abs(large), small / large if large else 1


class Member:
    def __init__(self, column, load, axis, storey):
        self.column, self.load, self.axis, self.storey = column, load, axis, storey
        self.shape, self.options, self.P = column.shape, column.options, load["P"]
        self.lu, self.h = self.get("lu"), self.shape.depth(axis)
        self.ends = [load.get(f"M{axis}_{end}", 0) for end in ENDS]
        self.sway_parts = [load.get(f"M{axis}_{end}_sway", M) for end, M in zip(ENDS, self.ends, strict=True)]
        self.transverse = load.get("transverse_load", False)
        self.n = self.P / (column.fc * self.shape.area)
        self.r = sqrt(self.shape.inertia(axis) / self.shape.area)
        if column.family in ("aci", "csa", "ts") and self.options.get("radius") != "exact":
            self.r = self.h * (0.25 if self.shape.round else 0.3)
        self.values, self.failed = {}, []

    def get(self, key, default=None):
        return on_axis(self.column.data, key, self.axis, default)

    def require(self, holds, name):
        if not holds:
            self.failed.append(name)

    def moments(self, ends=None):
        """M2, and M1 / M2, which is positive in single curvature."""
        M2, ratio = larger_and_ratio(*(ends or self.ends))
        if self.transverse:
            return max(M2, abs(need(self.load.get(f"M{self.axis}_span"), "span moment"))), 1
        return M2, ratio

    def ratio(self):
        return 1 if self.transverse else self.moments()[1]

    def sustained(self):
        if "P_sustained" in self.load:
            return min(1, max(0, self.load["P_sustained"] / self.P))
        return need(self.load.get("sustained_ratio"), "sustained share")

    def critical_load(self, k, sustained):
        concrete = self.column.Ec * self.shape.inertia(self.axis)
        stiffness = 0.4 * concrete
        if self.options.get("stiffness") == "with-bars":
            stiffness = 0.2 * concrete + self.column.Es * self.shape.steel_inertia(self.axis)
        return pi**2 * stiffness / (1 + sustained) / (k * self.lu) ** 2

    def is_long(self, k=1):
        return not at_most(k * self.lu / self.r, 35 / sqrt(self.n))

    def of_storey(self, key, default=None):
        loads = [load for load in self.storey.get("load", []) if load["name"] == self.load["name"]]
        return on_axis(loads[0], key, self.axis, default) if loads else default

    def neighbours(self):
        return [
            Member(column, load, self.axis, self.storey)
            for column in self.storey["columns"]
            for load in column.data["load"]
            if load["name"] == self.load["name"]
        ]

    def storey_load(self):
        if self.of_storey("sum_Pc") and not self.storey.get("complete"):
            return need(self.of_storey("sum_P"), "sum_P")
        return self.of_storey("sum_P") or sum(m.P * m.get("count", 1) for m in self.neighbours())

    def shear_share(self):
        return self.of_storey("sustained_shear_ratio", 0)

    def storey_critical_load(self):
        need(self.column.data.get("storey"), "storey")
        return self.of_storey("sum_Pc") or sum(
            m.get("count", 1) * m.critical_load(length_factor(m, True), self.shear_share())
            for m in self.neighbours()
            if not leans(m) and m.in_sway_frame()
        )

    def storey_ratio(self):
        critical = self.storey_critical_load()
        return self.storey_load() / critical if critical else inf

    def has_drift(self):
        given = None not in (self.of_storey("shear"), self.of_storey("drift"))
        return given and self.column.family in ("aci", "csa", "ts")

    def stability_index(self):
        if not self.has_drift():
            raise Missing("drift")
        if self.of_storey("sum_P") is None and not self.storey.get("complete"):
            raise Missing("sum_P")
        rotation = abs(self.of_storey("drift")) / need(self.storey.get("height"), "height")
        factor = 1.5 if self.column.family == "ts" else 1
        return factor * self.storey_load() * rotation / abs(self.of_storey("shear"))

    def in_sway_frame(self):
        declared = self.get("sway")
        if self.has_drift() and self.storey.get("drift_basis") == "uncracked" and self.column.family != "ts":
            raise Missing("cracked drift")
        try:
            index = self.values["stability_index"] = self.stability_index()
        except Missing:
            if self.has_drift() and not declared:
                raise
            return need(declared, "sway")
        self.require(declared is not False or at_most(index, 0.05), "declared braced")
        return not at_most(index, 0.05) if declared is None else declared

    def restraint(self, gravity=False):
        """Whether the member is checked as free to sway, and its effective length factor."""
        try:
            sway = self.in_sway_frame()
            if sway and (gravity or leans(self)):
                return False, braced_factor(self)
            return sway, length_factor(self, sway)
        except Missing:
            if self.P > 0:
                raise
            return None, None  # without compression nothing depends on them

    def classify(self, k, limit):
        """Record the slenderness. `limit` is only called under compression; None from it means always slender."""
        if k:
            self.values |= {"k": k, "slenderness": k * self.lu / self.r}
        if self.P <= 0:
            self.values["is_slender"] = False
            return False
        limit = self.values["slenderness_limit"] = limit()
        slender = self.values["is_slender"] = limit is None or not at_most(self.values["slenderness"], limit)
        return slender
