"""A column's section, materials and detailing under each family of standards."""

from math import cos, dist, pi, sin, sqrt

from .basics import INCH, PSI, at_most, clamp
from .section import Shape, Strength


def family(standard):
    prefixes = {"aci": "aci", "al-": "aci", "csa": "csa", "ts5": "ts", "en-": "ec2"}
    return prefixes.get(standard[:3], "limit")


class Column:
    """`bars` is (count, diameter, area of one); `ties` and `spiral` are (diameter, spacing, area)."""

    def __init__(self, data, standard, options):
        self.data, self.standard, self.options = data, standard, options
        self.family = family(standard)
        self.year = "08" if standard == "al-sharrbaf" else standard[-2:]
        self.inch = standard.startswith("aci-318-")
        self.fc, self.fy = data["fc"], data["fy"]
        self.fcd = self.fc / 1.5 * (0.85 if standard.endswith("uk") else 1)
        self.fyd = self.fy / 1.15
        self.Es = data.get("Es", 29e6 * PSI if self.inch else 200e3)
        self.Ec = data.get("Ec") or self.modulus()
        self.count, self.bar, area = data["bars"]
        self.tie, self.spacing, self.tie_area = data.get("spiral") or data["ties"]
        self.edge = data.get("edge") or data["cover"] + self.tie + self.bar / 2
        b, h = (data.get("diameter") or data[side] for side in "bh")
        self.shape = Shape(b, h, "diameter" in data, self.layout(b / 2 - self.edge, h / 2 - self.edge), area)
        self.least, self.ratio = min(b, h), self.shape.steel / self.shape.area

    def layout(self, x, y):
        if "diameter" in self.data:
            return [(x * sin(2 * pi * i / self.count), x * cos(2 * pi * i / self.count)) for i in range(self.count)]
        nb, nh = (self.data.get(key, self.count // 4 + 1) - 1 for key in ("bars_b", "bars_h"))
        half = [(x * (2 * i / nb - 1), y) for i in range(nb)] + [(x, y * (1 - 2 * i / nh)) for i in range(nh)]
        return half + [(-u, -v) for u, v in half]

    def modulus(self):
        root = sqrt(self.fc)
        if self.family == "aci":
            return 57000 * sqrt(self.fc * PSI) if self.inch else 4700 * root
        if self.family == "csa":
            return 4500 * root if at_most(self.fc, 40) else 3300 * root + 6900
        return 3250 * root + 14000 if self.family == "ts" else 22e3 * ((self.fc + 8) / 10) ** 0.3

    def has_spiral(self):
        if "spiral" not in self.data:
            return False
        core = self.least - 2 * (self.edge - self.bar / 2 - self.tie)
        volume = 4 * self.tie_area * (core - self.tie) / (core**2 * self.spacing)
        required = 0.45 * (self.shape.area / (pi * core**2 / 4) - 1) * self.fc / self.fy
        return at_most(required, volume) and 25 <= self.spacing - self.tie <= 75

    def strength(self):
        strength = getattr(self, f"strength_{self.family}")()
        strength.displace = self.options.get("displace_concrete", True)
        return strength

    def strength_aci(self):
        fc, fy, shape, spiral, new = self.fc, self.fy, self.shape, self.has_spiral(), self.year == "19"
        beta = clamp(0.85 - 0.05 * ((fc / PSI - 4000) / 1000 if self.inch else (fc - 28) / 7), 0.65, 0.85)
        if new and not self.inch and fc >= 55:
            beta = 0.65
        low = (0.70 if self.year == "02" else 0.75) if spiral else 0.65
        start = fy / self.Es
        span = 0.003 if new else 0.005 - start
        capped = min(fy, 80e3 * PSI if self.inch else 550) if new else fy
        cap = (0.85 if spiral else 0.80) * low * (0.85 * fc * (shape.area - shape.steel) + capped * shape.steel)

        def phi(strain):
            return low + (0.9 - low) * clamp((strain - start) / span, 0, 1)

        return Strength(shape, 0.85 * fc, 0.003, fy, self.Es, block=beta, phi=phi, cap=cap)

    def strength_csa(self):
        shape, new = self.shape, self.year == "19"
        peak = max(0.67, 0.85 - 0.0015 * self.fc) * 0.65 * self.fc
        beta = max(0.67, 0.97 - 0.0025 * self.fc)
        light = min(1, 0.5 * (1 + self.ratio / 0.01))
        share = min(0.2 + 0.002 * self.least, 0.8) if new else 0.8
        if self.has_spiral():
            share = 0.90 if new else 0.85
        cap = light * share * (peak * (shape.area - shape.steel) + 0.85 * self.fy * shape.steel)
        return Strength(shape, peak, 0.0035, 0.85 * self.fy, 0.85 * self.Es, block=beta, phi=lambda _: light, cap=cap)

    def strength_ts(self):
        k1, cap = clamp(0.85 - 0.006 * (self.fc - 25), 0.70, 0.85), 0.9 * self.fcd * self.shape.area
        return Strength(self.shape, 0.85 * self.fcd, 0.003, self.fyd, self.Es, block=k1, cap=cap)

    def strength_ec2(self):
        exponent, at_peak, crushing = 2, 2.0, 3.5
        if self.fc > 50:
            t = ((90 - self.fc) / 100) ** 4
            exponent, at_peak, crushing = 1.4 + 23.4 * t, 2.0 + 0.085 * (self.fc - 50) ** 0.53, 2.6 + 35 * t
        return Strength(self.shape, self.fcd, crushing / 1e3, self.fyd, self.Es, parabola=(at_peak / 1e3, exponent))

    def detailing_holds(self, greatest_load):
        bars, bar, tie, spacing, least, ratio = (
            self.shape.bars,
            self.bar,
            self.tie,
            self.spacing,
            self.least,
            self.ratio,
        )
        gaps = [dist(bars[i - 1], bars[i]) for i in range(len(bars))]
        clear = min(gaps) - bar
        rules = []  # pairs (lesser, greater)
        if self.family in ("aci", "csa"):
            rules += [(ratio, 0.08), (6 if "spiral" in self.data else 4, self.count)]
            rules += [(spacing, min(16 * bar, 48 * tie, least))]
        if self.family == "aci":
            thinnest = 9.5 if bar <= 32.3 or self.has_spiral() else 12.7
            rules += [(0.01, ratio), (max(1.5 * bar, 1.5 * INCH if self.inch else 40), clear), (thinnest, tie)]
        if self.family == "csa":
            rules += [
                (0.005, ratio),
                (max(1.4 * bar, 30), clear),
                (max(gaps), 500),
                (0.3 * bar if bar < 30 else 11.3, tie),
            ]
        if self.family == "ts":
            rules += [(300 if self.shape.round else 250, least), (0.01, ratio), (ratio, 0.04), (bar / 3, tie)]
            rules += [(spacing, min(12 * bar, 200)), (max(1.5 * bar, 40), clear)]
        if self.family == "ec2":
            rules += [(0.1 * greatest_load / self.fyd, self.shape.steel), (0.002, ratio), (ratio, 0.04)]
            rules += [(max(6, bar / 4), tie), (spacing, min(20 * bar, least, 400)), (max(bar, 20), clear)]
        return all(at_most(*rule) for rule in rules)
