"""Adds up unfactored cases, each times its factor, keeping the sustained and the sway parts apart."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass

from colcheck.inputs.keys import AXES, StoreyKeys
from colcheck.inputs.project import LATERAL_KINDS, Load
from colcheck.inputs.properties import Key

CaseId = tuple[str, str]
Cases = Mapping[CaseId, Sequence[Load]]
Terms = list[tuple[float, Load]]


@dataclass(frozen=True)
class Factors:
    by_case: Mapping[CaseId, float]
    sustained: Collection[CaseId]
    lateral: Collection[CaseId]

    def terms(self, cases: Cases, among: Iterable[CaseId] | None = None) -> Terms:
        chosen = self.by_case if among is None else sorted(among)
        return [(self.by_case[each], case) for each in chosen for case in cases.get(each, ())]


def column_load(name: str, factors: Factors, cases: Cases) -> Load:
    terms = factors.terms(cases)
    every_case = [case for group in cases.values() for case in group]
    values = {
        ("P", ""): _total(terms, ("P", "")),
        ("P_sustained", ""): _total(factors.terms(cases, factors.sustained), ("P", "")),
        ("P_dead", ""): _total([(1, case) for case in every_case if case.kind == "dead"], ("P", "")),
        ("P_live", ""): _total([(1, case) for case in every_case if _is_live(case.kind)], ("P", "")),
    }
    for key in (("creep", ""), ("creep_final", "")):
        if stated := [case.values[key] for case in every_case if key in case.values]:
            values[key] = max(stated)
    for axis in AXES:
        for end in ("M_top", "M_bottom"):
            values[end, axis] = _total(terms, (end, axis))
            values[f"{end}_sway", axis] = _total(factors.terms(cases, factors.lateral), (end, axis))
        values |= _between_the_ends(terms, axis)
    return Load(name, values)


def _between_the_ends(terms: Terms, axis: str) -> dict[Key, float]:
    span, flag = ("M_span", axis), ("transverse_load", axis)
    loaded = [case for _, case in terms if case.values.get(flag, case.values.get(span))]
    if not loaded:
        return {flag: 0.0} if all(flag in case.values for _, case in terms) else {}
    if any(span not in case.values for case in loaded):
        return {flag: 1.0}
    # Where the peak lies is not known, so a case with end moments alone adds whichever of them is worse.
    peak = _total(terms, span)
    ends = [
        _total([(factor, case) for factor, case in terms if span not in case.values], (end, axis))
        for end in ("M_top", "M_bottom")
    ]
    return {flag: 1.0, span: max((peak + end for end in ends), key=abs)}


def storey_load(name: str, factors: Factors, cases: Cases, storey: StoreyKeys) -> Load:
    values: dict[Key, float] = {}
    weights = {each: _weight(each, cases, storey) for each in factors.by_case}
    if all(weight is not None for weight in weights.values()):
        values["sum_P", ""] = math.fsum(factors.by_case[each] * (weight or 0) for each, weight in weights.items())
    for axis in AXES:
        shear, drift = ("shear", axis), ("drift", axis)
        terms = [(abs(factor), case) for factor, case in factors.terms(cases) if case.values.get(shear)]
        if terms and (held := _magnitude(factors.terms(cases, factors.sustained), shear)):
            values["sustained_shear_ratio", axis] = held / _magnitude(terms, shear)
        if not terms:
            # Only drift over shear matters, so a combination with no shear borrows the storey's softest case.
            measured = [c for group in cases.values() for c in group if c.values.get(shear) and drift in c.values]
            terms = [(1, case) for case in sorted(measured, key=lambda c: abs(c.values[drift] / c.values[shear]))[-1:]]
        if terms and all(drift in case.values for _, case in terms):
            values |= {shear: _magnitude(terms, shear), drift: _magnitude(terms, drift)}
    return Load(name, values)


def with_totals(storey: StoreyKeys, cases: Cases, present: Iterable[CaseId]) -> StoreyKeys:
    """The storey with its dead and live totals filled in from its cases, where they are all there."""
    live = [_weight(each, cases, storey) for each in present if _is_live(each[0])]
    totals = {"sum_dead": _weight(("dead", ""), cases, storey)}
    if storey.sum_live is None and totals["sum_dead"] is not None and None not in live:
        totals["sum_live"] = math.fsum(filter(None, live))
    return storey.model_copy(update=totals)


def _weight(each: CaseId, cases: Cases, storey: StoreyKeys) -> float | None:
    """The whole storey's axial load in one case. Sideways load adds none, unless the user says so."""
    stated = [case.values.get(("sum_P", "")) for case in cases.get(each, ())]
    if each[0] in LATERAL_KINDS or (stated and None not in stated):
        return math.fsum(filter(None, stated))
    return {"dead": storey.sum_dead, "live": storey.sum_live}.get(each[0])


def _is_live(kind: str) -> bool:
    return kind not in ("dead", *LATERAL_KINDS)


def _total(terms: Terms, key: Key) -> float:
    return math.fsum(factor * case.values.get(key, 0.0) for factor, case in terms)


def _magnitude(terms: Terms, key: Key) -> float:
    return math.fsum(abs(factor * case.values.get(key, 0.0)) for factor, case in terms)
