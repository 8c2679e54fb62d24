"""The parameters of the nonlinear reference, from reference.toml."""

import functools
import tomllib
from pathlib import Path

from colcheck.mechanics.nonlinear import NonlinearMaterials
from colcheck.record.base import Part
from colcheck.record.nonlinear import Reference


class SectionDefaults(Part):
    layout: str
    layer_distance: float
    yield_strain: float


class Parameters(Part):
    losses: list[float]
    kt_coefficient: float
    near_uniform_ratio: float
    materials: Reference
    standard_section: SectionDefaults


@functools.cache
def parameters() -> Parameters:
    return Parameters(**tomllib.loads(Path(__file__).with_name("reference.toml").read_text(encoding="utf-8")))


def design_materials(reference: Reference, fc: float, fy: float, modulus: float | None) -> NonlinearMaterials:
    return NonlinearMaterials(
        peak_stress=fc / reference.concrete_factor,
        exponent=reference.exponent,
        peak_strain=reference.peak_strain,
        ultimate_strain=reference.ultimate_strain,
        yield_stress=fy / reference.steel_factor,
        modulus=modulus or reference.modulus,
        bar_strain_limit=reference.bar_strain_limit,
    )
