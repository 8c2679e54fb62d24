"""A rulebook must hold what its scope claims: what it does not cover must never read as a pass."""

from collections.abc import Iterator, Mapping, Sequence

from colcheck.diagnostics import Diagnostic, listing, suggestion
from colcheck.language.statements import Clause, Remark, Requirement
from colcheck.rulebook.manifest import Manifest
from colcheck.rulebook.model import Citation, Named, scope_of
from colcheck.rulebook.vocabulary import CHECKS, RESULTS, SCOPES

_NEED_A_REQUIREMENT = ("strength", "biaxial", "detailing")


def faults(
    citations: Sequence[Citation], names: Mapping[str, Named], lineage: tuple[Manifest, ...]
) -> Iterator[Diagnostic]:
    scope, place = scope_of(lineage), lineage[0].place("scope")
    checks = {check for part in scope for check in SCOPES[part]}
    for name, result in RESULTS.items():
        if name not in names:
            if result.required and result.scope in checks:
                yield Diagnostic(f"a rulebook that covers {result.scope} must define '{name}'", place)
        elif names[name].per_axis and not result.per_axis:
            origin = names[name].rules[0].statement.origin
            yield Diagnostic(f"'{name}' must be the same for both axes", origin.place(), "Say which: x.name or y.name.")
    enforced = {citation.clause.check for citation in citations if citation.clause.select(Requirement)}
    for check in _NEED_A_REQUIREMENT:
        if check in checks and check not in enforced:
            yield Diagnostic(
                f"no clause with 'check {check}' has a requirement", place, "Add one, or narrow the scope."
            )
    for citation in citations:
        yield from _check_line_faults(citation.clause, checks if citation.is_own else set(CHECKS))


def _check_line_faults(clause: Clause, covered: set[str]) -> Iterator[Diagnostic]:
    choices = f"Write a line such as 'check strength'; the checks are {listing(CHECKS)}."
    if not clause.check:
        for statement in (*clause.select(Requirement), *clause.select(Remark)):
            yield Diagnostic("this clause does not say which check it is part of", statement.origin.place(), choices)
    elif clause.check not in CHECKS:
        hint = suggestion(clause.check, CHECKS, choices)
        yield Diagnostic(f"'{clause.check}' is not a check", clause.origin.place(), hint)
    elif clause.check not in covered:
        message = f"this clause would never run: the rulebook's scope has no {clause.check} check"
        yield Diagnostic(message, clause.origin.place(), "Write 'check slenderness', or widen the scope.")
