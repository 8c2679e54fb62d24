"""Turns a table's storey cells into the `[[storey]]` tables of a project file."""

from collections.abc import Collection, Sequence
from typing import Any

import polars as pl

from colcheck.diagnostics import ColcheckError, Diagnostic, Place
from colcheck.inputs.tables.cells import PROBLEM, place
from colcheck.inputs.tables.fields import LOAD, STOREY, STOREY_KEYS, STOREY_LOAD_KEYS, fields


def storey_tables(frames: Sequence[pl.DataFrame]) -> list[dict[str, Any]]:
    """A storey's figures bear on all of its columns, so a fault here stops the run."""
    storeys: dict[str, dict[str, Any]] = {}
    faults: list[Diagnostic] = []
    for frame in frames:
        faults += [Diagnostic(problem) for problem in frame[PROBLEM].drop_nulls().head(100)]
        for names, values in _agreed(frame, [STOREY], STOREY_KEYS, faults):
            storeys.setdefault(names[0], {"id": names[0]}).update(values)
        for names, values in _agreed(frame, [STOREY, LOAD], STOREY_LOAD_KEYS, faults):
            storeys.setdefault(names[0], {"id": names[0]}).setdefault("load", []).append({"name": names[1], **values})
    if faults:
        raise ColcheckError(*faults)
    return list(storeys.values())


def _agreed(
    frame: pl.DataFrame, names: list[str], wanted: Collection[str], faults: list[Diagnostic]
) -> list[tuple[list[str], dict[str, Any]]]:
    if not (keys := [key for key in frame.columns if key in wanted]):
        return []
    frame = frame.with_columns(pl.lit(None, pl.String).alias(name) for name in names if name not in frame.columns)
    stated = frame.filter(pl.any_horizontal(pl.col(keys).is_not_null()))
    groups = stated.group_by(names, maintain_order=True).agg(
        pl.col(keys).drop_nulls().unique(), place().first().alias("place")
    )
    found = []
    for group in groups.iter_rows(named=True):
        if unnamed := [name for name in names if group[name] is None]:
            faults.append(
                Diagnostic(f"the {unnamed[0]} that these figures belong to is not named", Place(group["place"]))
            )
        elif differing := [key for key in keys if len(group[key]) > 1]:
            faults.append(
                Diagnostic(
                    f"the rows of this storey give different values for {differing[0]}",
                    Place(group["place"]),
                    "Make them agree.",
                )
            )
        else:
            found.append(
                (
                    [group[name] for name in names],
                    {key: fields()[key].in_a_file(group[key][0]) for key in keys if group[key]},
                )
            )
    return found
