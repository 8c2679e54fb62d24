"""Sections and materials that the nonlinear tests share."""

from colcheck.mechanics.nonlinear import (
    Braced,
    Cantilever,
    Layout,
    NonlinearMaterials,
    ReinforcedSection,
    StandardSection,
    Status,
)

LAWS = {"exponent": 2.0, "peak_strain": 0.002, "ultimate_strain": 0.0035, "bar_strain_limit": 0.01}
MEMBERS = [*Cantilever, Braced(1), Braced(0.3), Braced(-0.5), Braced(-1)]


def materials(**changes):
    return NonlinearMaterials(**{"peak_stress": 20.0, "yield_stress": 435.0, "modulus": 200e3, **LAWS, **changes})


def bent(geometry, axis="x", sense=1, **changes):
    return ReinforcedSection(geometry, materials(**changes), axis, sense)


def standard(nu=0.4, omega=0.2, **changes):
    usual = {"layout": Layout.TWO_LAYERS, "layer_distance": 0.8, "yield_strain": 0.0025, **LAWS}
    return StandardSection(nu=nu, omega=omega, **{**usual, **changes})


def solved(results):
    assert [result.status for result in results] == [Status.SOLVED] * len(results)
    return [result.figures for result in results]
