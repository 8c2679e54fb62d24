"""Checks that load combinations use only the actions that the rulebook declares."""

import math
from collections.abc import Iterator, Sequence

from colcheck.diagnostics import Diagnostic, listing, suggestion
from colcheck.language.statements import Action, Combination
from colcheck.rulebook.model import Citation
from colcheck.rulebook.vocabulary import LOAD_KINDS

MOST_VARIANTS = 100


def action_faults(citations: Sequence[Citation]) -> Iterator[Diagnostic]:
    declared: dict[str, Action] = {}
    for action in (action for citation in citations for action in citation.clause.select(Action)):
        place = action.origin.place()
        for kind in action.kinds:
            if kind not in LOAD_KINDS:
                hint = suggestion(kind, LOAD_KINDS, f"The kinds are {listing(LOAD_KINDS)}.")
                yield Diagnostic(f"'{kind}' is not a kind of load", place, hint)
            if (first := declared.setdefault(kind, action)) is not action:
                yield Diagnostic(f"'{kind}' is declared twice", place, "Keep one.", (first.origin.place(),))
    letters = [action.letter for action in declared.values()]
    for combination in (each for citation in citations for each in citation.clause.select(Combination)):
        place = combination.origin.place()
        for term in (term for group in combination.groups for term in group if term.letter not in letters):
            hint = suggestion(term.letter, letters, f'Declare it first, as in: action live "{term.letter}"')
            yield Diagnostic(f"no action has the letter '{term.letter}'", place, hint)
        if math.prod(len(group) for group in combination.groups) > MOST_VARIANTS or len(combination.groups) > 8:
            yield Diagnostic(f"a combination may have at most 8 terms and {MOST_VARIANTS} variants", place)
