"""The inputs that a standard's slenderness limit really reads for one column."""

import functools
import tomllib
from pathlib import Path

from colcheck.record.dependencies import keys_behind, name_of, placed_steps, read_by
from colcheck.record.trails import Trail
from colcheck.rulebook.vocabulary import INPUTS


def heeded_inputs(trail: Trail, axis: str) -> list[str]:
    """In users' words, and in the order of topics.toml."""
    topics, steps = _topics(), placed_steps(trail)
    pending = [key for key in (f"{axis}.slenderness_limit", "slenderness_limit") if key in steps]
    seen: set[str] = set()
    while pending:
        key = pending.pop()
        if key not in seen and key in steps and name_of(key) not in topics:
            placed = steps[key]
            # An input that only says whether a clause applies, as P does in "P > 0", does not move the limit.
            choosing = (each for each in keys_behind(placed.stage, placed.clause.since) if each in steps)
            pending += [*read_by(placed.stage, placed.step), *choosing]
        seen.add(key)
    names = set(map(name_of, seen))
    others = (INPUTS[name].meaning for name in INPUTS if name in names and name not in topics)
    return list(dict.fromkeys([*(topic for name, topic in topics.items() if name in names), *others]))


@functools.cache
def _topics() -> dict[str, str]:
    """The topic of each name."""
    listed = tomllib.loads(Path(__file__).with_name("topics.toml").read_text(encoding="utf-8"))
    return {name: topic for topic, names in listed.items() for name in names}
