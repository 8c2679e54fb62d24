"""A sweep as a table, and the words that go with it."""

import itertools
import re
from collections.abc import Iterator

from colcheck.record.comparisons import NonlinearSeries, Sweep, Varied
from colcheck.reporting import nonlinear_words as words
from colcheck.reporting.comparing import alike, joint_name, note_about
from colcheck.reporting.data_formats import to_csv

TITLES = {"slenderness_limit": "Slenderness limit", "utilisation": "Utilisation"}

_MOST_REASONS = 6
_CLAUSE_ID = re.compile(r"^[^ /]+/[^:]+: ")


def sweep_csv(sweep: Sweep) -> str:
    """A row for each standard and point, in N, mm and MPa. The nonlinear rows each carry their assumptions."""
    points = [point[::-1] for point in itertools.product(*(each.values for each in reversed(sweep.varied)))]
    where = [sweep.column, sweep.load, sweep.axis]
    rows: list[list[object]] = [
        [series.standard, *where, *point, slenderness, value, reasons]
        for series in sweep.series
        for point, slenderness, value, reasons in zip(
            points, series.slenderness, series.values, series.reasons, strict=True
        )
    ]
    for curve in sweep.nonlinear.series if sweep.nonlinear else ():
        assumed = "reference only: short-term load, straight member, design strengths, exact r"
        rows += [
            [curve_name(curve), *where, *point, None, value, obstacle or assumed]
            for point, value, obstacle in zip(points, curve.values, _obstacles(curve), strict=True)
        ]
    inputs = map(_header, sweep.varied)
    return to_csv(["standard", "column", "load", "axis", *inputs, "slenderness", sweep.quantity, "note"], rows)


def sweep_title(sweep: Sweep) -> str:
    inputs = " and ".join(each.title for each in sweep.varied)
    return f"{TITLES[sweep.quantity]} over {inputs}: column {sweep.column}, load {sweep.load}, about {sweep.axis}"


def curve_name(curve: NonlinearSeries) -> str:
    return f"nonlinear {100 * curve.loss:g} %"


def sweep_notes(sweep: Sweep) -> list[str]:
    """What a reader of the table or the plot must know, but for the assumptions of the nonlinear analysis."""
    notes = ["Every other input, and the rest of the storey, stays as given."]
    if sweep.combined_by:
        notes.append(f"Every standard is given this load as {sweep.combined_by} combines it.")
    if sweep.quantity == "utilisation":
        notes.append("A utilisation is that of this load about this axis, and is no verdict on the column.")
    notes += _reasons(sweep)
    if nonlinear := sweep.nonlinear:
        models = "; or ".join(dict.fromkeys(words.member(each, with_ratio=False) for each in nonlinear.models))
        notes.append(
            "A nonlinear curve is the slenderness, with the exact r, at which the column has lost that share of its "
            f"moment capacity.{f' Model: {models}.' * bool(models)}"
        )
        obstacles = dict.fromkeys(each for curve in nonlinear.series for each in _obstacles(curve) if each)
        notes += [f"It has no value where {each}." for each in obstacles]
        notes += words.cautions(nonlinear.models, nonlinear.reference)
    return notes


def _reasons(sweep: Sweep) -> Iterator[str]:
    """Without the ids of their clauses, so that what several standards say alike is said once."""
    said = dict.fromkeys(
        (_CLAUSE_ID.sub("", reason), all(reason in point for point in series.reasons), series.name)
        for series in sweep.series
        for reason in dict.fromkeys(itertools.chain(*series.reasons))
    )
    groups = alike(said, lambda each: each[:2])
    for group in groups[:_MOST_REASONS]:
        reason, is_everywhere, _ = group[0]
        note = f"{'Throughout' if is_everywhere else 'At some points'}, {reason.removesuffix('.')}."
        yield note_about(note, [name for *_, name in group], [each.name for each in sweep.series], joint_name)
    if groups[_MOST_REASONS:]:
        yield "The CSV of 'colcheck sweep' has more such notes, point by point."


def _obstacles(curve: NonlinearSeries) -> list[str]:
    return [words.obstacle(status, why) for status, why in zip(curve.statuses, curve.reasons, strict=True)]


def _header(varied: Varied) -> str:
    return f"{varied.key} [{varied.unit.replace('^', '')}]" if varied.unit else varied.key
