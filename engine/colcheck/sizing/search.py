"""Finds the lightest arrangement that passes, for one column."""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from colcheck.inputs.notation import BarSize
from colcheck.inputs.project import Column
from colcheck.record.base import VERDICTS
from colcheck.record.results import ColumnResult
from colcheck.sizing.arrangements import Arrangement, arrangements, with_steel_scaled
from colcheck.sizing.catalogue import Catalogue
from colcheck.sizing.trials import Trials

_FIRST_BATCH = 48
_MOST_ROWS_IN_A_BATCH = 40_000
# Three rounds of twelve steps find the required steel to within 0.06 % of what is provided.
_STEPS, _ROUNDS = 12, 3


@dataclass(frozen=True)
class Candidate:
    arrangement: Arrangement
    column: Column


@dataclass(frozen=True)
class Found:
    candidate: Candidate
    result: ColumnResult

    @property
    def passes(self) -> bool:
        return self.result.verdict == "pass"


def practical_arrangements(column: Column, catalogue: Catalogue, trials: Trials) -> list[Arrangement]:
    """Every arrangement from the catalogue, the lightest first, each with ties that suit its bars."""
    by_size = {size: list(arrangements(column.section_keys, size)) for size in catalogue.bars}
    ties = _ties_by_size(column, [each[0] for each in by_size.values() if each], catalogue, trials)
    tied = (replace(each, ties=ties[size]) for size in ties for each in by_size[size])
    return sorted(tied, key=lambda each: each.rank)


def lightest(column: Column, ordered: Sequence[Arrangement], trials: Trials) -> Found | None:
    """The first that passes; failing that, the one that comes nearest. None if no bars fit at all."""
    tried: list[Found] = []
    ill_detailed: list[tuple[int, Candidate]] = []
    rows = len(column.loads) * (1 + len(trials.mates))
    for batch in _batches(ordered, max(1, _MOST_ROWS_IN_A_BATCH // rows)):
        candidates = _fitting(column, batch)
        failures = trials.detailing_failures([each.column for each in candidates])
        ill_detailed += [pair for pair in zip(failures, candidates, strict=True) if pair[0]]
        tried += _checked([each for count, each in zip(failures, candidates, strict=True) if not count], trials)
        if passing := [each for each in tried if each.passes]:
            return min(passing, key=_preference)
    if not tried and ill_detailed:
        fewest = min(count for count, _ in ill_detailed)
        tried = _checked([each for count, each in ill_detailed if count == fewest][:_FIRST_BATCH], trials)
    return min(tried, key=_shortfall, default=None)


def required_steel(column: Column, trials: Trials) -> tuple[float, str | None]:
    """The least share of a passing column's steel that passes in the same layout, and the clause that asks for it."""
    low, high, clause = 0.0, 1.0, None
    for _ in range(_ROUNDS):
        shares = np.linspace(low, high, _STEPS + 1)
        results = trials.check([with_steel_scaled(column, share) for share in shares[1:-1]])
        short = max((step for step, result in enumerate(results, 1) if result.verdict != "pass"), default=0)
        low, high, clause = shares[short], shares[short + 1], results[short - 1].clause if short else clause
    return float(high), clause


def _ties_by_size(
    column: Column, samples: Sequence[Arrangement], catalogue: Catalogue, trials: Trials
) -> dict[BarSize, str | None]:
    """The column's own ties where no others do better; else the lightest of those that fail the fewest rules."""
    keys = column.section_keys
    choices: list[str | None] = [None] if keys.spiral else [*([None] if keys.ties else []), *catalogue.ties]
    under_one_load = replace(column, loads=column.loads[:1])
    candidates = _fitting(under_one_load, [replace(sample, ties=ties) for sample in samples for ties in choices])
    best: dict[BarSize, tuple[int, str | None]] = {}
    for count, candidate in zip(
        trials.detailing_failures([each.column for each in candidates]), candidates, strict=True
    ):
        size = candidate.arrangement.size
        if size not in best or count < best[size][0]:
            best[size] = count, candidate.arrangement.ties
    return {size: ties for size, (_, ties) in best.items()}


def _batches(ordered: Sequence[Arrangement], most: int) -> Iterator[list[Arrangement]]:
    """Growing batches that keep arrangements of equal rank together, so that the best of them is seen."""
    batch: list[Arrangement] = []
    size = min(_FIRST_BATCH, most)
    for _, equals in itertools.groupby(ordered, key=lambda each: each.rank):
        batch += equals
        if len(batch) >= size:
            yield batch
            batch, size = [], min(2 * size, most)
    yield batch


def _fitting(column: Column, batch: Sequence[Arrangement]) -> list[Candidate]:
    return [Candidate(each, fitted) for each in batch if (fitted := each.in_column(column))]


def _checked(candidates: Sequence[Candidate], trials: Trials) -> list[Found]:
    results = trials.check([each.column for each in candidates]) if candidates else []
    return [Found(*pair) for pair in zip(candidates, results, strict=True)]


def _preference(found: Found) -> tuple[tuple[float, int], float, float]:
    """Of equally light arrangements, the most evenly spread, and then the least used."""
    spacing = round(found.candidate.column.reinforced.section.greatest_spacing, 6)
    return found.candidate.arrangement.rank, spacing, found.result.utilisation or 0


def _shortfall(found: Found) -> tuple[int, int, float, float]:
    result = found.result
    utilisation = math.inf if result.utilisation is None else result.utilisation
    return VERDICTS.index(result.verdict), len(result.failed), utilisation, -found.candidate.arrangement.area
