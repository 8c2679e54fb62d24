"""Sets each standard's limit and design moment beside what the nonlinear reference finds."""

from collections.abc import Sequence

from colcheck.diagnostics import refusal
from colcheck.evaluation.run import Run
from colcheck.record.nonlinear import Capacity, Intent, Reference, StandardAnalysis
from colcheck.studies import solving
from colcheck.studies.members import Member, member_of
from colcheck.studies.rows import Row, governing_rows


def analyse_standards(runs: Sequence[Run], columns: Sequence[str], reference: Reference) -> list[StandardAnalysis]:
    """Each column under each standard's governing load."""
    seen = [(run, row) for column in columns for run in runs for row in governing_rows(run, column)]
    members = [member_of(row, reference) for _, row in seen]
    lengths = [_length_at_limit(row, member) for (_, row), member in zip(seen, members, strict=True)]
    limited = {place: length for place, length in enumerate(lengths) if length is not None}
    answers = solving.capacities([members[place] for place in limited], list(limited.values()))
    at_limits = dict(zip(limited, map(solving.recorded, answers), strict=True))
    analyses = []
    for place, ((run, row), member, response) in enumerate(zip(seen, members, solving.responses(members), strict=True)):
        intent, at_limit = _intent(row), at_limits.get(place)
        analyses.append(
            StandardAnalysis(
                standard=run.rulebook.id,
                column=row.column,
                load=row.load,
                axis=row.axis,
                model=member.model,
                reasons=member.reasons,
                slenderness_limit=row.number("slenderness_limit"),
                length_at_limit=lengths[place],
                at_limit=at_limit,
                intent=intent,
                exceeds_intent=_exceeds(at_limit, intent) if at_limit and intent else None,
                design_moment=row.number("design_moment") if "strength" in run.checks else None,
                analysed_moment=response.figures.greatest_moment if response.figures else None,
                moment_status=response.status,
            )
        )
    return analyses


def _length_at_limit(row: Row, member: Member) -> float | None:
    """The effective length over the slenderness is the standard's own r."""
    limit, slenderness = row.number("slenderness_limit"), row.number("slenderness")
    if member.model is None or limit is None or limit < 0 or not slenderness:
        return None
    return limit * member.model.effective_length / slenderness


def _intent(row: Row) -> Intent | None:
    """A rulebook that states a criterion of its own does not inherit the loss behind another."""
    for manifest in row.evaluator.rulebook.lineage:
        if stated := manifest.keys.intended_loss:
            if isinstance(stated.percent, str) and stated.percent not in row.evaluator.rulebook.options:
                raise refusal(f"there is no option '{stated.percent}'", manifest.place("intended_loss"))
            percent = row.number(stated.percent) if isinstance(stated.percent, str) else stated.percent
            return None if percent is None else Intent(share=percent / 100, measure=stated.measure)
        if manifest.keys.criterion is not None:
            break
    return None


def _exceeds(found: Capacity, intent: Intent) -> bool | None:
    if found.status in ("buckles", "no-equilibrium"):
        return True
    share = found.loss if intent.measure == "lost capacity" else found.more_moment
    return None if share is None else share > intent.share
