"""The outcomes of `verify` and `diff` as plain text."""

from collections import Counter
from collections.abc import Iterator, Sequence

from colcheck.diagnostics import listing, printable
from colcheck.record.document import Cited
from colcheck.record.verification import ClausePair, Difference, VerdictChange, Verification
from colcheck.reporting import phrases
from colcheck.reporting.layout import paragraph, table

_WHAT_IT_PROVES = (
    "This shows only that the results in the record follow from the inputs and clauses in it. It is no signature: "
    "it does not say who made the record or that the inputs describe the real column, and it does not vouch for "
    "the printed pages of a report. To see what the record itself says, write a new report from it."
)


def verification_text(found: Verification) -> str:
    if not found.reproduces:
        lines = ["DOES NOT REPRODUCE. The first value that differs:", *paragraph(found.difference or "", 2)]
    elif found.is_official:
        lines = ["REPRODUCED: the re-run gives every result in the record."]
    else:
        lines = ["REPRODUCED, BUT NOT WITH COLCHECK'S RULES AS INSTALLED: see below."]
    if not found.is_this_engine:
        lines += paragraph(phrases.another_engine(found.engine_version))
    return "\n".join([*lines, "", *_rule_lines(found), "", *_today_lines(found), "", *paragraph(_WHAT_IT_PROVES)])


def _rule_lines(found: Verification) -> Iterator[str]:
    findings = {
        "Clauses that differ from every installed version:": found.altered_clauses,
        "Manifests that differ from the installed ones:": found.altered_manifests,
        "Clauses that a later version has replaced:": found.superseded_clauses,
        f"Checked by {phrases.OWN_RULEBOOK}:": found.own_rulebooks,
    }
    for heading, ids in findings.items():
        yield from paragraph(f"{heading} {listing(ids)}.") if ids else ()
    if not any(findings.values()):
        yield "Every clause and manifest in it is the same as the installed one."


def _today_lines(found: Verification) -> Iterator[str]:
    if found.not_tried_today:
        yield from paragraph(f"Today's verdict is not known for {listing(found.not_tried_today)}: it is not installed.")
    if found.verdict_changes:
        yield "With the installed rules, these verdicts would change today:"
        rows = (
            [each.standard, each.column, each.before, each.after, each.clause or ""] for each in found.verdict_changes
        )
        yield from table(["standard", "column", "recorded", "today", "governing clause"], rows)
    elif not found.not_tried_today:
        yield "With the installed rules, no verdict would change today."


def difference_text(found: Difference) -> str:
    counts = Counter(pair.status for pair in found.clauses)
    lines = paragraph(
        f"From {found.first} to {found.second}: {counts['changed']} clauses changed, {counts['removed']} removed, "
        f"{counts['added']} added, {counts['same']} the same."
    )
    lines += [line for each in found.own_rulebooks for line in paragraph(f"{each} is {phrases.OWN_RULEBOOK}.")]
    if found.verdict_changes is not None:
        lines += ["", *_change_lines(found.verdict_changes)]
    for pair in (pair for pair in found.clauses if pair.status != "same"):
        lines += [
            "",
            printable(f"{pair.status.upper()}  {_heading(pair)}"),
            *(printable(f"  {line}") for line in pair.lines),
        ]
    same = [
        [_number(pair.first), _number(pair.second), pair.second.title]
        for pair in found.clauses
        if pair.status == "same" and pair.second
    ]
    return "\n".join(
        [*lines, "", "The same in both", *table([found.first, found.second, "title"], same)] if same else lines
    )


def _change_lines(changes: Sequence[VerdictChange]) -> Iterator[str]:
    if not changes:
        yield "No column and no load changes its verdict."
    for change in changes:
        under = f", under load {change.load} (its overall verdict stays, for other reasons)" * bool(change.load)
        through = f", through {listing(change.through)}" * bool(change.through)
        governing = f"; {change.clause} governs" * bool(change.clause)
        yield from paragraph(f"Column {change.column}{under}: {change.before} -> {change.after}{through}{governing}.")


def _heading(pair: ClausePair) -> str:
    sides = [each for each in (pair.first, pair.second) if each]
    return f"{' -> '.join(each.id for each in sides)}  {sides[-1].title}"


def _number(citation: Cited | None) -> str:
    return (citation.number or "-") if citation else ""
