"""The nonlinear slenderness limit of the standard section, which is given by ratios alone."""

import enum
from dataclasses import replace
from typing import TypeVar

from colcheck.diagnostics import listing, refusal
from colcheck.mechanics.nonlinear import Cantilever, Layout, StandardSection, limits
from colcheck.record.nonlinear import SectionLimit
from colcheck.studies.reference import parameters

Choice = TypeVar("Choice", bound=enum.StrEnum)

_PER_MILLE = 1000


def nonlinear_limit(
    nu: float,
    omega: float,
    *,
    shape: str = "near-uniform",
    loss: float = 5,
    layout: str | None = None,
    layer_distance: float | None = None,
    yield_strain: float | None = None,
    ultimate_strain: float | None = None,
) -> SectionLimit:
    """The slenderness at which a cantilever has lost `loss` percent of its section's moment capacity.

    `nu` is the axial load and `omega` the strength of the bars, each over the design strength of the gross concrete.
    Strains are plain numbers, such as 0.0025. What is left out is as in the standard section.
    """
    reference, usual = parameters().materials, parameters().standard_section
    member = chosen(Cantilever, "shape", shape)
    lost = _within("the loss, in percent,", loss, 0.1, 90) / 100
    if ultimate_strain is not None:
        strain = _within("the ultimate strain", ultimate_strain, reference.peak_strain, 0.02)
        reference = reference.model_copy(update={"ultimate_strain": strain})
    section = StandardSection(
        nu=_within("nu", nu, -10, 10),
        omega=_within("omega", omega, 0, 5),
        layout=chosen(Layout, "layout", usual.layout if layout is None else layout),
        layer_distance=_within("the layer distance", _given(layer_distance, usual.layer_distance), 0.1, 1),
        yield_strain=_within("the yield strain", _given(yield_strain, usual.yield_strain), 0.0005, 0.008),
        **reference.model_dump(include={"exponent", "peak_strain", "ultimate_strain", "bar_strain_limit"}),
    )
    kt = _kt(section)
    (result,) = limits([section.column(member)], lost)
    limit = result.figures
    return SectionLimit(
        status=result.status.value,
        slenderness=section.slenderness(limit.length) if limit else None,
        normalised_slenderness=section.normalised_slenderness(limit.length, kt) if limit else None,
        failure=limit.failure.value if limit else None,
        nu=nu,
        omega=omega,
        shape=member.value,
        loss=lost,
        layout=section.layout.value,
        layer_distance=section.layer_distance,
        yield_strain=section.yield_strain,
        kt=kt,
        reference=reference,
    )


def chosen(choices: type[Choice], what: str, word: str) -> Choice:
    try:
        return choices(word)
    except ValueError:
        raise refusal(f"there is no {what} '{word}'", hint=f"Choose {listing(choices, 'or')}.") from None


def _kt(section: StandardSection) -> float:
    # It follows from where the bars lie and not from their amount, so any amount above none serves.
    geometry = replace(section, omega=1).section.geometry
    spread = geometry.steel_inertia("x") / geometry.steel_area / section.radius_of_gyration**2
    return parameters().kt_coefficient / (_PER_MILLE * section.yield_strain) * spread


def _given(number: float | None, otherwise: float) -> float:
    return otherwise if number is None else number


def _within(what: str, number: float, low: float, high: float) -> float:
    if not low <= number <= high:
        raise refusal(f"{what} must be a number from {low:g} to {high:g}, but is {number:g}")
    return number
