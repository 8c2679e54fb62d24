"""A sweep as a plot: one panel or, where two inputs vary under several standards, one for each value of the second."""

import math
from collections.abc import Sequence
from dataclasses import replace

from colcheck.record.comparisons import Sweep, Varied
from colcheck.reporting.comparing import joint_name
from colcheck.reporting.drawings.curves import Curve, Marker, ceiling_of, draw_curves
from colcheck.reporting.drawings.panels import Panel, heading, stacked
from colcheck.reporting.numbers import Display, significant
from colcheck.reporting.sweeps import TITLES, curve_name
from colcheck.reporting.typeset import quantities
from colcheck.reporting.typeset.notation import number_text

MOST_SECOND_VALUES = 12

# Curves that agree to this share cannot be told apart on paper.
_COINCIDING = 0.005


def draw_sweep(sweep: Sweep, display: Display) -> Panel:
    first, *others = sweep.varied
    scale, unit = _scale_and_unit(first, display)
    across = [scale * value for value in first.values]
    titles = first.title.capitalize() + f" ({unit})" * bool(unit), TITLES[sweep.quantity]
    curves, marker = _curves(sweep), _marker(sweep, scale, display)
    bounds = [Curve("fully used", [1.0] * len(across), is_heavy=True)] * (sweep.quantity == "utilisation")
    ceiling = ceiling_of([*curves, *bounds], marker)

    def panel(shown: Sequence[Curve]) -> Panel:
        return draw_curves(across, [*_merged(shown), *bounds], marker, titles, ceiling)

    if not others:
        return panel(curves)
    slices = {
        _setting(others[0], value, display): [
            replace(each, values=each.values[place * len(across) : (place + 1) * len(across)]) for each in curves
        ]
        for place, value in enumerate(others[0].values)
    }
    if len(whole := _merged(curves)) == 1:
        family = [Curve(setting, each.values) for setting, its in slices.items() for each in _merged(its)]
        return stacked([heading(whole[0].name), panel(family)])
    return stacked(part for setting, its in slices.items() for part in (heading(setting), panel(its)))


def _curves(sweep: Sweep) -> list[Curve]:
    analysed = sweep.nonlinear.series if sweep.nonlinear else []
    return [
        *(Curve(series.name, series.values) for series in sweep.series),
        *(Curve(curve_name(series), series.values, is_heavy=True) for series in analysed),
    ]


def _scale_and_unit(varied: Varied, display: Display) -> tuple[float, str]:
    """What a value is multiplied by to be shown, and its unit then."""
    if varied.key == "steel_ratio":
        return 100, "%"
    return display.convert(1.0, varied.unit), quantities.unit(varied.unit, display)


def _merged(curves: Sequence[Curve]) -> list[Curve]:
    """Those that coincide become one, and those with no value are left out."""
    groups: list[list[Curve]] = []
    for curve in (each for each in curves if any(value is not None for value in each.values)):
        if group := next((group for group in groups if _coincide(group[0], curve)), None):
            group.append(curve)
        else:
            groups.append([curve])
    return [Curve(joint_name(each.name for each in group), group[0].values, group[0].is_heavy) for group in groups]


def _coincide(one: Curve, other: Curve) -> bool:
    return not (one.is_heavy or other.is_heavy) and all(
        a is b if a is None or b is None else math.isclose(a, b, rel_tol=_COINCIDING)
        for a, b in zip(one.values, other.values, strict=True)
    )


def _marker(sweep: Sweep, scale: float, display: Display) -> Marker | None:
    first, *others = sweep.varied
    if first.own is None:
        return None
    own = [each.own_slenderness for each in sweep.series if each.own_slenderness is not None]
    own = own if sweep.quantity == "slenderness_limit" else []
    facts = [_setting(each, each.own, display) for each in others if each.own is not None]
    if own:
        facts.append(f"slenderness {' to '.join(dict.fromkeys(f'{each:.1f}' for each in (min(own), max(own))))}")
    return Marker(", ".join(["this column", *facts]), scale * first.own, own)


def _setting(varied: Varied, value: float, display: Display) -> str:
    scale, unit = _scale_and_unit(varied, display)
    return f"{varied.key.replace('_', ' ')} = {number_text(significant(scale * value))} {unit}".strip()
