"""Chooses the member that stands for a column in the nonlinear analysis."""

from dataclasses import dataclass, field
from typing import Literal

from colcheck.mechanics.nonlinear import Braced, Cantilever, Column, Plane, ReinforcedSection
from colcheck.mechanics.nonlinear.symmetry import plane_of
from colcheck.record.nonlinear import Model, Reference, Status
from colcheck.studies.reference import design_materials, parameters
from colcheck.studies.rows import Row


@dataclass(frozen=True)
class Member:
    """`cases` has one for each sense in which it may bend. With none, `obstacle` and `reasons` say why."""

    model: Model | None = None
    cases: tuple[Column, ...] = ()
    obstacle: Status = "incomplete"
    reasons: list[str] = field(default_factory=list)


def member_of(row: Row, reference: Reference, shape: Cantilever | None = None) -> Member:
    """The row's standard says whether it sways, and gives k. `shape` stands in for a sway column's own."""
    if (P := row.number("P")) is not None and P <= 0:
        return Member(obstacle="not-in-compression")
    sways = "sways" if row.evaluator.rulebook.defines("sways") else "sway"
    is_loaded = bool(row.number("transverse_load"))
    moments = ["M_top", "M_bottom", *["M_span"] * is_loaded]
    needed = ["P", "fc", "fy", "As", "lu", sways, "k", *moments]
    known = {name: number for name in needed if (number := row.number(name)) is not None}
    if len(known) < len(needed):
        return Member(reasons=row.gaps(needed))

    *_, lesser, greatest = sorted((known[name] for name in moments), key=abs)
    # ACI and CSA take a load with no moments as braced, but nothing in the mechanics holds the column's top.
    if greatest == 0 and row.number("sway") and not (known[sways] or row.number("pin_ended")):
        if (k_sway := row.number("k_sway")) is None:
            return Member(reasons=["k is not given"])
        known |= {sways: True, "k": k_sway}
    is_even = is_loaded or greatest == 0
    ratio = 1.0 if is_even else lesser / greatest + 0.0
    kind = (shape or _shape_of(ratio)) if known[sways] else Braced(ratio)
    # Where the moments do not settle the sense of bending, a section that has a weaker one is tried in both.
    senses: list[Literal[1, -1]] = [1] if row.section.is_symmetric else [1, -1] if is_even else [_sign(greatest)]
    materials = design_materials(reference, known["fc"], known["fy"], row.given("Es"))
    sections = [ReinforcedSection(row.section, materials, row.axis, sense) for sense in senses]
    model = Model(
        member="braced" if isinstance(kind, Braced) else "cantilever",
        shape=None if isinstance(kind, Braced) else kind.value,
        moment_ratio=ratio,
        transverse_load=is_loaded,
        k=known["k"],
        effective_length=known["k"] * known["lu"],
        P=known["P"],
        first_order_moment=abs(greatest),
        held_sideways=not row.section.is_symmetric and plane_of(sections[0]) is Plane.HELD_SIDEWAYS,
        high_strength=known["fc"] > reference.strongest_concrete,
    )
    return Member(model, tuple(Column(section, model.P, kind) for section in sections))


def _shape_of(ratio: float) -> Cantilever:
    """A moment that passes through zero puts the cantilever's tip there. Otherwise, the next fuller diagram."""
    if ratio <= 0:
        return Cantilever.TRIANGULAR
    return Cantilever.NEAR_UNIFORM if ratio <= parameters().near_uniform_ratio else Cantilever.UNIFORM


def _sign(moment: float) -> Literal[1, -1]:
    return 1 if moment > 0 else -1
