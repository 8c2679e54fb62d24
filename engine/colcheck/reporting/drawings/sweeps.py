"""A sweep as a plot: one panel or, where two inputs vary under several standards, one for each value of the second."""

from collections.abc import Sequence

from colcheck.record.comparisons import Sweep, Varied
from colcheck.reporting.comparing import alike, joint_name
from colcheck.reporting.drawings.curves import Curve, Marker, ceiling_of, draw_curves
from colcheck.reporting.drawings.panels import Panel, heading, stacked
from colcheck.reporting.numbers import Display, significant
from colcheck.reporting.sweeps import TITLES, curve_name
from colcheck.reporting.typeset import quantities

MOST_SECOND_VALUES = 12

# Curves that agree to this many digits cannot be told apart on paper.
_DIGITS = 3


def draw_sweep(sweep: Sweep, display: Display) -> Panel:
    first, *others = sweep.varied
    unit = quantities.unit(first.unit, display)
    scale = display.convert(1.0, first.unit) * (100 if first.key == "steel_ratio" else 1)
    title = f"{first.title.capitalize()}{f' ({unit})' * bool(unit)}{' (%)' * (first.key == 'steel_ratio')}"
    curves = [Curve(series.name, series.values) for series in sweep.series]
    curves += [Curve(curve_name(each), each.values, True) for each in sweep.nonlinear.series] if sweep.nonlinear else []
    marker = _marker(sweep, scale, display)
    ceiling = ceiling_of(curves, marker)

    def panel(shown: Sequence[Curve]) -> Panel:
        return draw_curves(
            [scale * value for value in first.values], shown, marker, (title, TITLES[sweep.quantity]), ceiling
        )

    if not others:
        return panel(_merged(curves))
    count = len(first.values)
    slices = {
        _setting(others[0], value, display): [
            Curve(each.name, each.values[place * count : (place + 1) * count], each.is_heavy) for each in curves
        ]
        for place, value in enumerate(others[0].values)
    }
    if len(whole := _merged(curves)) == 1:
        family = [Curve(setting, each.values) for setting, its in slices.items() for each in _merged(its)]
        return stacked([heading(whole[0].name), panel(_merged(family))])
    return stacked(part for setting, its in slices.items() for part in (heading(setting), panel(_merged(its))))


def _merged(curves: Sequence[Curve]) -> list[Curve]:
    """Those that coincide become one, and those with no value are left out."""
    drawn = (curve for curve in curves if any(value is not None for value in curve.values))
    groups = alike(
        drawn, lambda curve: (curve.is_heavy, *(each and significant(each, _DIGITS) for each in curve.values))
    )
    return [Curve(joint_name(each.name for each in group), group[0].values, group[0].is_heavy) for group in groups]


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
    if varied.key == "steel_ratio":
        return f"{varied.title} {significant(100 * value)} %"
    return f"{varied.key.replace('_', ' ')} = {quantities.quantity(value, varied.unit, display)}"
