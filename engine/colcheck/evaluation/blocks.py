"""Gathers the steps of a trail by clause, and puts the clauses in the order in which they can be read."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from colcheck.record.trails import ClauseSteps, Finding, Step
from colcheck.rulebook.model import Citation


@dataclass
class Block:
    """What one clause contributes to one stage. `needs` holds the clauses that must be read first."""

    applies: bool | None = True
    is_open: bool = True
    since: list[Finding] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    needs: list[Citation] = field(default_factory=list)


def in_reading_order(blocks: Mapping[Citation, Block], citations: Sequence[Citation]) -> list[ClauseSteps]:
    """That of the manifest, with each clause brought ahead of those that need it."""
    ordered: list[Citation] = []
    seen: set[Citation] = set()

    def visit(citation: Citation) -> None:
        if citation in blocks and citation not in seen:
            seen.add(citation)
            for needed in blocks[citation].needs:
                visit(needed)
            ordered.append(citation)

    for citation in citations:
        visit(citation)
    clauses = (_finished(citation, blocks[citation]) for citation in ordered)
    return [each for each in clauses if each.steps or each.remarks or each.applies is not True]


def _finished(citation: Citation, block: Block) -> ClauseSteps:
    tests = [step for step in block.steps if step.role in ("requirement", "range")]
    verdict: Any = None
    if any(step.role == "requirement" and step.value is False for step in tests):
        verdict = "fail"
    elif block.applies is None or any(step.doubts for step in block.steps) or any(s.value is False for s in tests):
        verdict = "incomplete"
    elif any(step.role == "requirement" and step.value for step in tests):
        verdict = "pass"
    return ClauseSteps(
        clause=citation.clause.id,
        applies=block.applies,
        since=block.since,
        verdict=verdict,
        steps=block.steps,
        remarks=block.remarks,
    )
