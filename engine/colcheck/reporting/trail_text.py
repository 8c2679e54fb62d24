"""A trail as plain text. Formulas are printed in the clause language, so they can be pasted and evaluated."""

import math
from collections.abc import Iterator, Mapping, Sequence

from colcheck.diagnostics import printable
from colcheck.language import expressions as ex
from colcheck.language.parser import parse_formula
from colcheck.language.source import to_source
from colcheck.record.document import Cited
from colcheck.record.trails import ClauseSteps, Finding, SectionState, Step, StoreySum, Trail
from colcheck.reporting import phrases
from colcheck.reporting.layout import paragraph, table
from colcheck.reporting.numbers import Display, significant
from colcheck.reporting.working import Working, Workings

_STAGES = {"x": "About x", "y": "About y", "xy": "About both axes", "detailing": "Detailing"}


def trails_text(trails: Sequence[Trail], citations: Sequence[Cited], units: str) -> str:
    return "\n".join(printable(line) for trail in trails for line in _trail(trail, citations, Display(units)))


def shortfalls(trails: Sequence[Trail], citations: Sequence[Cited], units: str) -> dict[tuple[str, str], str]:
    """By column and reason: the figures of each requirement that is not met, where it first fails."""
    ids, found = {each.clause: each.id for each in citations}, dict[tuple[str, str], str]()
    for trail in trails:
        for stage in trail.stages:
            workings = Workings(trail, stage, Display(units))
            where = "" if stage.about == "detailing" else f" (load {trail.load}, {phrases.about(stage.about)})"
            for clause in stage.clauses:
                for step in (each for each in clause.steps if each.role == "requirement" and each.value is False):
                    figures = _reasons([each for each in step.findings if not each.holds], workings)
                    found.setdefault((trail.column, f"{ids[clause.clause]}: {step.comment}"), figures + where)
    return found


def _trail(trail: Trail, citations: Sequence[Cited], display: Display) -> Iterator[str]:
    cited = {each.clause: each for each in citations}
    yield from ("", f"=== Column {trail.column}, load {trail.load}, under {trail.standard} ===")
    if trail.combined_by:
        yield f"Combined from unfactored cases by {', '.join(cited[each].id for each in trail.combined_by)}"
    yield from ("", "Inputs")
    yield from table(
        ["name", "value", "meaning"],
        ([step.key.removeprefix("input."), _input_value(step, display), step.meaning] for step in trail.inputs),
    )
    for stage in trail.stages:
        yield from ("", f"--- {_STAGES[stage.about]} ---")
        for clause in stage.clauses:
            yield from _clause(clause, cited, Workings(trail, stage, display))


def _input_value(step: Step, display: Display) -> str:
    if isinstance(step.value, float):
        return display.text(step.value, step.unit, 6)
    return "not given" if step.value is None else str(step.value).lower()


def _clause(clause: ClauseSteps, cited: Mapping[str, Cited], workings: Workings) -> Iterator[str]:
    citation = cited[clause.clause]
    tags = [*["unconfirmed"] * (citation.basis == "unconfirmed"), *["own clause"] * citation.own]
    heading = f"{citation.id}  {citation.title}{''.join(f' [{tag}]' for tag in tags)}"
    yield ""
    if clause.applies is False:
        yield f"{heading}: does not apply, since {_reasons(clause.since, workings)}"
        return
    yield f"{heading}: {clause.verdict.upper()}" if clause.verdict else heading
    if clause.since:
        yield f"  {'applies' if clause.applies else 'may apply'}, since {_reasons(clause.since, workings)}"
    for step in clause.steps:
        yield from _test(step, workings) if step.role in ("requirement", "range") else _value(step, workings)
    for remark in clause.remarks:
        yield from paragraph(remark, 2)


def _value(step: Step, workings: Workings) -> Iterator[str]:
    name, working = step.key.rpartition(".")[2], workings.of_step(step)
    is_law = step.value is None and bool(step.arguments) and not step.doubts
    missing = "" if working.value or is_law else "unknown" if step.doubts else "does not apply"
    yield f"  {name} = {' = '.join(filter(None, [*_forms(working), missing]))}"
    reasons = _reasons([*step.since, *step.findings], workings)
    assumed = "ASSUMED: " * step.is_assumption
    notes = [step.meaning, f"since {reasons}" * bool(reasons), f"{assumed}{step.comment}", *step.doubts]
    yield from paragraph("; ".join(filter(None, notes)), 6)
    if step.storey_sum:
        yield from paragraph(_storey_sum(step.storey_sum, step.unit, workings.display), 6)
    elif known := [(each, value) for each in step.arguments if (value := workings.literal(each.value, each.unit))]:
        yield from paragraph(f"with {', '.join(f'{each.name} = {to_source(value)}' for each, value in known)}", 6)
    if step.state:
        yield from _state(step.state, workings.display)


def _test(step: Step, workings: Workings) -> Iterator[str]:
    keyword = "require" if step.role == "requirement" else "valid when"
    if step.value is None and not step.doubts:
        yield f"  {keyword} {step.formula}: does not apply, since {_reasons(step.since, workings)}"
        return
    outcome = {True: "met", False: "NOT MET", None: "cannot be judged"}[
        None if step.value is None else bool(step.value)
    ]
    yield f"  {keyword} {step.formula}: {outcome}"
    for finding in step.findings:
        comparison = workings.of_finding(finding)
        margin = phrases.margin(comparison.excess) if comparison and step.value is False else ""
        yield f"      {_finding(finding, workings, in_full=True)}{f' ({margin})' * bool(margin)}"
    yield from paragraph("; ".join([step.comment] if step.value is False else step.doubts), 6)


def _forms(working: Working) -> list[str]:
    forms = (to_source(form) for form in (working.symbols, working.numbers, working.value) if form)
    return list(dict.fromkeys(forms))


def _reasons(findings: Sequence[Finding], workings: Workings) -> str:
    return " and ".join(_finding(finding, workings) for finding in findings)


def _finding(finding: Finding, workings: Workings, *, in_full: bool = False) -> str:
    if comparison := workings.of_finding(finding):
        sides = [_forms(side) for side in (comparison.left, comparison.right)]
        left, right = (" = ".join(forms if in_full else dict.fromkeys([forms[0], forms[-1]])) for forms in sides)
        return f"{left} {comparison.relation} {right}"
    formula = parse_formula(finding.formula)
    if finding.holds is None:
        return f"it is not known whether {finding.formula}"
    if isinstance(formula, ex.Given):
        return f"{formula.input} is {'' if finding.holds else 'not '}given"
    if isinstance(formula, ex.Binary):
        same = finding.holds == (formula.operator == "==")
        return f"{to_source(formula.left)} is {'' if same else 'not '}{to_source(formula.right)}"
    return finding.formula if finding.holds else f"not {finding.formula}"


def _storey_sum(total: StoreySum, unit: str, display: Display) -> str:
    terms = [
        f"{term.count} * {'unknown' if term.value is None else display.text(term.value, unit)} ({term.column})"
        for term in total.terms
    ]
    more = [f"{total.listed - len(terms)} more"] * (total.listed > len(terms))
    return f"over {total.counted} column{'s' * (total.counted > 1)}: {' + '.join([*terms, *more])}"


def _state(state: SectionState, display: Display) -> Iterator[str]:
    def plain(value: float, unit: str) -> str:
        return significant(round(display.convert(value, unit), 6))

    depth = (
        "uniform strain"
        if state.neutral_axis_depth is None
        else f"neutral axis {display.text(state.neutral_axis_depth, 'mm')} deep"
    )
    yield from paragraph(
        f"at failure: {depth}, most compressed towards {math.degrees(state.angle) % 360:.1f} degrees from +x; "
        f"concrete strain {significant(state.concrete_strain)}; factor {significant(state.reduction)}; "
        f"P = {plain(state.P, 'N')} {display.unit('N')}, Mx = {plain(state.Mx, 'N*mm')}, "
        f"My = {plain(state.My, 'N*mm')} {display.unit('N*mm')}",
        6,
    )
    length, force = display.unit("mm"), display.unit("N")
    rows = [
        ["concrete", plain(state.concrete_x, "mm"), plain(state.concrete_y, "mm"), "", plain(state.concrete_force, "N")]
    ]
    rows += [
        [f"bar {number}", plain(bar.x, "mm"), plain(bar.y, "mm"), significant(bar.strain), plain(bar.force, "N")]
        for number, bar in enumerate(state.bars, 1)
    ]
    yield from table(["part", f">x [{length}]", f">y [{length}]", ">strain", f">force [{force}]"], rows, indent=6)
