"""Words for many standards at once: what they share is said once."""

import re
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

from colcheck.record.nonlinear import Reference, StandardAnalysis
from colcheck.reporting import nonlinear_words as words

Item = TypeVar("Item")

_EDITION = re.compile(r"(.*)(-\d\d)")


def alike(items: Iterable[Item], key: Callable[[Item], Hashable]) -> list[list[Item]]:
    """Grouped, in the order in which each group is first met."""
    groups: dict[Hashable, list[Item]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return list(groups.values())


def joint_name(names: Iterable[str]) -> str:
    """Such as "ACI 318-02/08/19, TS 500:2000" for four standards."""
    said: list[str] = []
    previous = ""
    for name in names:
        this, that = _EDITION.fullmatch(name), _EDITION.fullmatch(previous)
        if this and that and this[1] == that[1]:
            said[-1] += this[2].replace("-", "/")
        else:
            said.append(name)
        previous = name
    return ", ".join(said)


def analysis_notes(
    rows: Sequence[StandardAnalysis], reference: Reference, named: Callable[[list[str]], str]
) -> list[str]:
    """The models and the remarks for one column about one axis. `named` puts the ids of standards into words."""
    said = [
        (note, row.standard)
        for row in rows
        for note in (*([f"Model: {words.member(row.model)}."] if row.model else []), *words.remarks(row))
    ]
    every = [row.standard for row in rows]
    notes = [
        note_about(group[0][0], [standard for _, standard in group], every, named)
        for group in alike(said, lambda each: each[0])
    ]
    return [*notes, *words.cautions((row.model for row in rows), reference)]


def note_about(note: str, some: list[str], every: list[str], named: Callable[[list[str]], str]) -> str:
    """A sentence, with the shorter list: of the standards that it holds for, or of those that it does not."""
    if not (others := [each for each in every if each not in some]):
        return note
    scope = f"all but {named(others)}" if len(others) < len(some) else named(some)
    return f"{note.removesuffix('.')} ({scope})."


def left_out(columns: int) -> str:
    others = f"{columns:,} other{'s are' if columns > 1 else ' is'}"
    return f"Only the worst columns are analysed, and {others} not. Choose one with --column." if columns else ""
