"""What the form calls each key, and the control that it gives it. Units and descriptions come from the keys."""

import re
import typing
from typing import Any

from colcheck.inputs import keys as k
from colcheck.inputs.quantities import TIE_SPACING, Measure
from colcheck.web.form.controls import Choice, Control, Number, Quantity, Spacing

_LABELS = {
    "id": "Name",
    "b": "Width b, along x",
    "h": "Depth h, along y",
    "fc": "Concrete fc",
    "fy": "Steel fy",
    "Ec": "Modulus Ec",
    "Es": "Modulus Es",
    "As": "Total area As",
    "bars_b": "Bars per b face",
    "bars_h": "Bars per h face",
    "cover": "Clear cover",
    "edge": "Face to bar centre",
    "ties": "Tie @ spacing",
    "spiral": "Spiral @ pitch",
    "count": "Like columns",
    "axes": "Axes checked",
    "lu": "Clear length lu",
    "lc": "Centre length lc",
    "sway": "Frame",
    "k": "Factor k",
    "k_braced": "k, sway prevented",
    "psi_top": "ψ at top",
    "psi_bottom": "ψ at bottom",
    "flex_top": "Flexibility at top",
    "flex_bottom": "Flexibility at bottom",
    "P": "Axial load P",
    "P_sustained": "Sustained part of P",
    "sustained_ratio": "Sustained share of P",
    "creep": "Effective creep",
    "creep_final": "Final creep",
    "height": "Storey height",
    "complete": "All its columns listed",
    "drift_basis": "Drift found with",
    "sum_dead": "Storey dead load",
    "sum_live": "Storey live load",
    "sum_P": "Storey load ΣP",
    "sum_Pc": "Critical load ΣPc",
    "shear": "Storey shear",
    "drift": "Storey drift",
    "sustained_shear_ratio": "Sustained share of shear",
    "mx_sways_along": "Mx resists sway along",
    "job": "Job number",
}
_HINTS = {
    "bars": "8Ø25, 8T25, 8-25M or 8-#8",
    "fc": "cylinder strength",
    "sustained_ratio": "as in 0.6",
    "creep": "for Eurocode 2",
    "count": "on the storey",
    **dict.fromkeys(("psi_top", "psi_bottom", "flex_top", "flex_bottom"), "a number, fixed or pinned"),
}
_BEYOND_THE_FORM = {
    "outline": "the outline",
    "holes": "the holes",
    "bar": "the list of bars",
    "top": "the members at the top joint",
    "bottom": "the members at the bottom joint",
    "members": "the list of members",
}
_CHOICES = {
    "sway": Choice({"Braced": False, "Free to sway": True}),
    "axes": Choice({"x and y": ["x", "y"], "x only": ["x"], "y only": ["y"]}, "Default: both"),
    "checks": Choice(
        {
            "Slenderness, strength and detailing": ["slenderness", "strength", "detailing"],
            "Slenderness and strength": ["slenderness", "strength"],
            "Slenderness only": ["slenderness"],
        },
        "Default: all",
    ),
}
_MODELS = (
    *(k.DEFAULTS_TABLE, k.CASE_TABLE, k.StoreyKeys, k.STOREY_LOAD_TABLE),
    *(k.ProjectKeys, k.TablesKeys, k.ExportKeys),
)
_KEYS = {key: field for model in _MODELS for key, field in model.model_fields.items()}
_PER_AXIS = re.compile(r"(.+)_([xy])")


def plain(key: str) -> str:
    """The key without the suffix that limits it to one axis."""
    return parts[1] if (parts := _PER_AXIS.fullmatch(key)) else key


def label(key: str) -> str:
    if (whole := plain(key)) != key:
        return f"{label(whole)}, about {key[-1]}"
    words = key.replace("_sway", ", sway part").replace("_", " ")
    return _LABELS.get(key, words[:1].upper() + words[1:])


def in_words(key: str) -> str:
    """For a key that holds more than a field can."""
    return f"{_BEYOND_THE_FORM[plain(key)]} (“{key}”)" if plain(key) in _BEYOND_THE_FORM else f"“{key}”"


def hint(key: str) -> str:
    return _HINTS.get(plain(key), "")


def description(key: str) -> str:
    """For keys that mean one thing wherever they stand."""
    field = None if key in ("id", "name") else _KEYS.get(key)
    return (field.description or "").replace("`", "") if field else ""


def control(key: str, units: str) -> Control:
    if plain(key) in _CHOICES:
        return _CHOICES[plain(key)]
    if key in ("ties", "spiral"):
        return Spacing(TIE_SPACING.units[units == "us"])
    if (field := _KEYS.get(key)) is None:
        return Control()
    if measure := next((each for each in field.metadata if isinstance(each, Measure)), None):
        return Quantity(measure.units[units == "us"])
    kinds = _leaves(field.annotation)
    if words := [each for each in kinds if isinstance(each, str)]:
        return Choice({word[:1].upper() + word[1:]: word for word in words})
    if bool in kinds:
        return Choice({"Yes": True, "No": False})
    return Control() if str in kinds else Number()


def _leaves(annotation: Any) -> list[Any]:
    """The types and literal values that an annotation allows."""
    return [leaf for each in typing.get_args(annotation) for leaf in _leaves(each)] or [annotation]
