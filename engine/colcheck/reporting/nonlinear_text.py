"""The nonlinear reference as plain text and as JSON. Its assumptions stand wherever its figures do."""

from collections.abc import Iterator, Sequence
from typing import Any

from colcheck.record.nonlinear import (
    Deflection,
    MemberAnalysis,
    NonlinearComparison,
    Reference,
    SectionLimit,
    StandardAnalysis,
)
from colcheck.reporting import nonlinear_words as words
from colcheck.reporting.comparing import analysis_notes, left_out
from colcheck.reporting.layout import paragraph, table
from colcheck.reporting.numbers import Display, significant

_STATIONS = 5
_DIGITS = 3
_LAYOUTS = {
    "two-layers": "a rectangle with its bars in two layers",
    "all-round": "a rectangle with bars all round",
    "circle": "a circle",
}


def limit_text(limit: SectionLimit) -> str:
    if limit.slenderness is None or limit.normalised_slenderness is None or limit.failure is None:
        answer = f"No limit: {words.obstacle(limit.status)}."
    else:
        answer = (
            f"Slenderness {limit.slenderness:.2f}, normalised {limit.normalised_slenderness:.2f}: there the member has "
            f"lost {100 * limit.loss:g} % of its moment capacity, and fails by {words.FAILURES[limit.failure]}."
        )
    case = (
        f"The member is {words.cantilever(limit.shape)}. Its section is {_LAYOUTS[limit.layout]}, the outermost "
        f"{limit.layer_distance:g} of the depth apart, with nu = {limit.nu:g}, omega = {limit.omega:g} and a yield "
        f"strain of {limit.yield_strain:g}. Normalised slenderness is slenderness * sqrt(nu / (1 + kt * omega)), "
        f"with kt = {significant(limit.kt, _DIGITS)}."
    )
    return "\n".join([*paragraph(answer), "", *paragraph(case), "", *paragraph(_limit_assumptions(limit))])


def limit_data(limit: SectionLimit) -> dict[str, Any]:
    return limit.model_dump(exclude={"reference": {"concrete_factor", "steel_factor", "strongest_concrete"}}) | {
        "reason": words.obstacle(limit.status) or None,
        "assumptions": _limit_assumptions(limit),
    }


def _limit_assumptions(limit: SectionLimit) -> str:
    return (
        "The analysis assumes short-term load (no creep) and a straight member (no imperfection); nu and omega are "
        f"ratios of design strengths. {words.material_laws(limit.reference)}"
    )


def members_text(results: Sequence[MemberAnalysis], reference: Reference, standard: str, units: str) -> str:
    lines = paragraph(f"Nonlinear analysis. Load combinations, k and whether a column sways are by {standard}.")
    for each in results:
        lines += ["", *paragraph(f"Column {each.column}, load {each.load}, about {each.axis}")]
        lines += [line for said in _member_sentences(each, reference, Display(units)) for line in paragraph(said, 2)]
        if each.model and each.deflected_shape:
            start = "the base" if each.model.shape else "the greater end moment"
            lines += _shape_table(each.deflected_shape, start, Display(units))
    return "\n".join([*lines, "", *paragraph(words.assumptions(reference))])


def members_data(results: Sequence[MemberAnalysis], reference: Reference, standard: str) -> dict[str, Any]:
    return {
        "standard": standard,
        "assumptions": words.assumptions(reference),
        "reference": reference.model_dump(),
        "results": [
            each.model_dump()
            | {"reason": words.obstacle(each.status, each.reasons) or None, "notes": _member_notes(each, reference)}
            for each in results
        ],
    }


def _member_sentences(result: MemberAnalysis, reference: Reference, display: Display) -> Iterator[str]:
    def moment(value: float) -> str:
        return display.text(value, "N*mm", _DIGITS)

    if result.moment is None or result.section_moment is None or result.loss is None or result.failure is None:
        yield f"No capacity is given: {words.obstacle(result.status, result.reasons)}."
    else:
        yield (
            f"The member carries a first-order moment of {moment(result.moment)} and the section "
            f"{moment(result.section_moment)}: a loss of {words.percent(result.loss)}. "
            f"It fails by {words.FAILURES[result.failure]}."
        )
    if model := result.model:
        is_more = result.moment is not None and model.first_order_moment > result.moment
        yield (
            f"The load gives P = {display.text(model.P, 'N')} and a first-order moment of "
            f"{moment(model.first_order_moment)}{', which is MORE than the member carries' * is_more}."
        )
        length = display.text(model.effective_length, "mm")
        yield f"Model: {words.member(model)}; k = {significant(model.k, _DIGITS)}, effective length {length}."
    yield from _member_notes(result, reference)


def _member_notes(result: MemberAnalysis, reference: Reference) -> list[str]:
    return [*[words.NEEDS_MOMENT] * result.needs_moment, *words.cautions([result.model], reference)]


def _shape_table(shape: Deflection, start: str, display: Display) -> list[str]:
    stations = [round(step * (len(shape.position) - 1) / (_STATIONS - 1)) for step in range(_STATIONS)]

    def line(title: str, values: Sequence[float], stored: str) -> list[str]:
        # What is zero but for rounding is shown as zero.
        noise = 1e-4 * max(map(abs, values))
        shown = (display.convert(values[at] * (abs(values[at]) > noise), stored) for at in stations)
        return [f"{title} [{display.unit(stored)}]", *(significant(value, _DIGITS) for value in shown)]

    title, *positions = line(f"at failure, from {start}", shape.position, "mm")
    rows = [line("deflection", shape.deflection, "mm"), line("total moment", shape.total_moment, "N*mm")]
    return table([title, *(f">{position}" for position in positions)], rows, 4)


def comparison_text(comparison: NonlinearComparison, units: str) -> str:
    display, lines = Display(units), []
    moment = display.unit("N*mm")
    headers = ["standard", ">k", ">limit", ">capacity lost", ">more moment", "limit set for", "", f">M [{moment}]"]
    for column, axis in dict.fromkeys((each.column, each.axis) for each in comparison.results):
        rows = [each for each in comparison.results if (each.column, each.axis) == (column, axis)]
        lines += [
            "",
            *paragraph(f"Column {column}, about {axis}: the limits and moments beside the nonlinear analysis"),
        ]
        lines += table([*headers, f">analysed [{moment}]"], [_cells(each, display) for each in rows])
        notes = analysis_notes(rows, comparison.reference, ", ".join)
        lines += [line for note in notes for line in paragraph(note, 2, "- ")]
    mark = "“! more” marks a limit that lets through more than it was set for, by its own measure."
    closing = [f"{words.AT_THE_LIMIT} {mark}", words.ANALYSED_MOMENT, words.assumptions(comparison.reference)]
    for said in filter(None, [left_out(comparison.columns_left_out), *closing]):
        lines += ["", *paragraph(said.replace("“", '"').replace("”", '"'))]
    return "\n".join(lines)


def comparison_data(comparison: NonlinearComparison) -> dict[str, Any]:
    reference = comparison.reference
    results = [
        each.model_dump() | {"notes": [*words.remarks(each), *words.cautions([each.model], reference)]}
        for each in comparison.results
    ]
    return {"assumptions": words.assumptions(reference)} | comparison.model_dump() | {"results": results}


def _cells(row: StandardAnalysis, display: Display) -> list[str]:
    def figure(value: float | None, stored: str = "") -> str:
        return "" if value is None else significant(display.convert(value, stored), _DIGITS)

    return [
        row.standard,
        figure(row.model.k if row.model else None),
        figure(row.slenderness_limit),
        *words.let_through(row).values(),
        words.intent(row.intent),
        "! more" if row.exceeds_intent else "",
        figure(row.design_moment, "N*mm"),
        figure(row.analysed_moment, "N*mm") or words.BRIEFLY[row.moment_status],
    ]
