"""What the user's own columns carry, by the nonlinear reference."""

import itertools
from collections.abc import Iterable, Iterator

import numpy as np

from colcheck.diagnostics import listing, refusal, suggestion
from colcheck.evaluation.run import Run
from colcheck.mechanics.nonlinear import Cantilever, DeflectedShape
from colcheck.record.nonlinear import Deflection, MemberAnalysis, Reference
from colcheck.studies import solving
from colcheck.studies.members import member_of
from colcheck.studies.rows import Row, about_checked_axes

MOST_ANALYSES = 5_000


def analyse_columns(
    runs: Iterable[Run], reference: Reference, load: str | None, shape: Cantilever | None
) -> list[MemberAnalysis]:
    """Every column that is shown, under every load or the one named, about each axis that is checked."""
    rows = list(itertools.islice(rows_under(runs, load), MOST_ANALYSES + 1))
    if len(rows) > MOST_ANALYSES:
        message = f"at most {MOST_ANALYSES:,} members are analysed at once, counting each load and axis"
        raise refusal(message, hint="Choose with --column or --load.")
    members = [member_of(row, reference, shape) for row in rows]
    answers = solving.capacities(members, [each.model.effective_length if each.model else 0 for each in members])
    return [
        MemberAnalysis(
            **solving.recorded(answer).model_dump(),
            column=row.column,
            load=row.load,
            axis=row.axis,
            model=member.model,
            reasons=member.reasons,
            deflected_shape=_deflection(answer.figures.shape) if answer.figures else None,
        )
        for row, member, answer in zip(rows, members, answers, strict=True)
    ]


def rows_under(runs: Iterable[Run], load: str | None) -> Iterator[Row]:
    """Of the columns that are shown, under one load or under all. A load that none of them has is refused."""
    known: dict[str, None] = {}
    for run in runs:
        for position in np.flatnonzero(run.is_shown[run.table.column_of_row]).tolist():
            known[name := run.table.names(position)[1]] = None
            if load in (None, name):
                yield from about_checked_axes(run, position)
    if load is not None and load not in known:
        raise refusal(f"there is no load '{load}'", hint=suggestion(load, known, f"The loads are {listing(known)}."))


def _deflection(shape: DeflectedShape) -> Deflection:
    return Deflection(**{name: getattr(shape, name).tolist() for name in Deflection.model_fields})
