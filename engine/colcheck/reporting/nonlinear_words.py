"""The nonlinear reference in words: its assumptions, its models, and every way in which it gives no figure."""

from collections.abc import Iterable, Sequence

from colcheck.record.nonlinear import Capacity, Intent, Measure, Model, Reference, StandardAnalysis, Status
from colcheck.reporting import numbers

OBSTACLES: dict[Status, str] = {
    "solved": "",
    "incomplete": "an input is missing or in doubt",
    "not-in-compression": "the load is not a compression, so there is no second-order loss to find",
    "above-squash-load": "the axial load is above the squash load of the section, which then carries no moment",
    "buckles": "the member buckles under its axial load alone",
    "no-equilibrium": "the member finds no equilibrium under this load",
    "not-converged": "the analysis did not converge, so it gives no figure",
}
# For the cell of a table.
BRIEFLY: dict[Status, str] = {
    "solved": "",
    "incomplete": "incomplete",
    "not-in-compression": "no compression",
    "above-squash-load": "above squash",
    "buckles": "buckles",
    "no-equilibrium": "no equilibrium",
    "not-converged": "not converged",
}
FAILURES = {
    "instability": "instability",
    "crushing": "crushing of the concrete",
    "bar-strain": "overstrain of the bars",
}
NEEDS_MOMENT = "It stands only with the help of a moment: under its axial load alone it would fall the other way."
HELD_SIDEWAYS = (
    "The section is not symmetric about the plane of bending, and is taken to be held sideways. "
    "Left free, it would carry less."
)
AT_THE_LIMIT = (
    "Each limit is tried on this column, made just as slender as the limit allows by that standard's own r. "
    "“Capacity lost” is the share of the section's moment capacity that the member then cannot carry, and "
    "“more moment” is how much its deflection adds to the first-order moment at failure."
)
ANALYSED_MOMENT = (
    "The analysed moment is the greatest along the column at its own length, under the first-order moments as given. "
    "A design moment may also allow for creep, imperfections, a least eccentricity and the rest of the storey."
)
_DIAGRAMS = {
    "uniform": "a uniform moment",
    "near-uniform": "a near-uniform moment",
    "triangular": "a triangular moment diagram",
    "distributed": "the moments of a distributed load",
}


def assumptions(reference: Reference) -> str:
    return (
        "The nonlinear analysis is a reference, and never changes a verdict. It assumes short-term load (no creep), "
        f"a straight member (no imperfection) bent in one plane, and design strengths fc/{reference.concrete_factor:g} "
        f"and fy/{reference.steel_factor:g} whatever the standard. {material_laws(reference)} "
        "End restraint and the rest of the storey enter only through k."
    )


def material_laws(reference: Reference) -> str:
    peak, ultimate, bars = (
        f"{1000 * strain:g}"
        for strain in (reference.peak_strain, reference.ultimate_strain, reference.bar_strain_limit)
    )
    return (
        f"Concrete is parabola-rectangle (strains {peak} and {ultimate} per mille) and takes no tension; "
        f"bars are elastic-plastic, up to {bars} per mille in tension."
    )


def obstacle(status: Status, reasons: Sequence[str] = ()) -> str:
    return "; ".join(reasons) or OBSTACLES[status]


def cantilever(shape: str) -> str:
    return f"a cantilever of half its effective length, under {_DIAGRAMS[shape]}"


def member(model: Model, *, with_ratio: bool = True) -> str:
    if model.shape:
        return f"a sway column, as {cantilever(model.shape)}"
    braced = "a braced column, pin-ended over its effective length"
    if model.transverse_load:
        return f"{braced}, with the greatest moment of its transverse load taken all along it"
    if not with_ratio:
        return f"{braced}, with its own ratio of end moments"
    curvature = "double" if model.moment_ratio < 0 else "single"
    return (
        f"{braced}, with end moments in the ratio {numbers.significant(model.moment_ratio, 2)} ({curvature} curvature)"
    )


def cautions(models: Iterable[Model | None], reference: Reference) -> list[str]:
    known = [model for model in models if model]
    too_strong = (
        f"These strains are meant for concrete up to {reference.strongest_concrete:g} MPa. "
        "Stronger concrete is more brittle, so the analysis may overstate what it carries."
    )
    return [
        *[HELD_SIDEWAYS] * any(model.held_sideways for model in known),
        *[too_strong] * any(model.high_strength for model in known),
    ]


def percent(share: float) -> str:
    return f"{round(100 * share, 1) + 0.0:.1f} %"


def intent(stated: Intent | None) -> str:
    return f"{100 * stated.share:g} % {stated.measure}" if stated else "not stated"


def let_through(analysis: StandardAnalysis) -> dict[Measure, str]:
    """Both measures at the limit, for the cells of a table. One that is judged never looks equal to its bound."""
    found = analysis.at_limit
    if found is None:
        return {"lost capacity": "no limit" if analysis.model else BRIEFLY[analysis.moment_status], "more moment": ""}
    shares: dict[Measure, float | None] = {"lost capacity": found.loss, "more moment": found.more_moment}
    cells = {measure: "" if share is None else percent(share) for measure, share in shares.items()}
    if (stated := analysis.intent) and (share := shares[stated.measure]) and percent(share) == percent(stated.share):
        digits = numbers.digits_to_tell_apart(100 * share, 100 * stated.share, 2)
        cells[stated.measure] = f"{numbers.significant(100 * share, digits)} %"
    return cells | {"lost capacity": cells["lost capacity"] or BRIEFLY[found.status]}


def remarks(analysis: StandardAnalysis) -> list[str]:
    """Whatever the figures of one standard's row do not say."""
    own_length = obstacle(analysis.moment_status, analysis.reasons)
    if analysis.moment_status in ("incomplete", "not-in-compression", "above-squash-load"):
        return [f"Not analysed: {own_length}."]
    at_limit = analysis.at_limit or Capacity(status="solved")
    return [
        *[f"At the limit, {OBSTACLES[at_limit.status]}."] * (at_limit.status != "solved"),
        *[f"At the limit: {NEEDS_MOMENT}"] * at_limit.needs_moment,
        *[f"At its own length, {own_length}."] * bool(own_length),
    ]
