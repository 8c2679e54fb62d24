"""What the frame assignments of an ETABS workbook say of its columns: which there are, and how long."""

from collections.abc import Sequence

import polars as pl

from colcheck.inputs.tables.exports.diagrams import MEMBER, WHOLE_LENGTH
from colcheck.inputs.tables.exports.sheets import Wanted, find_sheets, one_table
from colcheck.inputs.tables.fields import ID, STOREY
from colcheck.inputs.tables.grids import Grid
from colcheck.inputs.tables.joining import LABEL
from colcheck.units import LENGTH

_ASSIGNMENTS = {
    STOREY: Wanted(("Story",)),
    LABEL: Wanted(("Label",)),
    MEMBER: Wanted(("Unique Name",), required=False),
    "section": Wanted(("Section Property", "Design Section", "Analysis Section")),
    "type": Wanted(("Design Type",), required=False),
    WHOLE_LENGTH: Wanted(("Length",), LENGTH, required=False),
}
_PLAIN_ID = pl.concat_str(STOREY, LABEL, separator="/", ignore_nulls=True)


def assignments_in(grids: Sequence[Grid]) -> pl.DataFrame:
    """The table of section properties comes before the summary, which names the same members."""
    sheets = sorted(find_sheets(grids, _ASSIGNMENTS), key=lambda sheet: "summary" in (sheet.title + sheet.name).lower())
    return one_table(sheets, _ASSIGNMENTS)


def columns_among(assigned: pl.DataFrame) -> pl.DataFrame:
    """Where no table gives the design type, the label does: ETABS labels its columns C1, C2 and so on."""
    members = (
        assigned.drop_nulls(LABEL)
        .with_columns(_PLAIN_ID.alias(ID), pl.col(MEMBER).fill_null(_PLAIN_ID))
        .group_by(ID, LABEL, MEMBER, maintain_order=True)
        .agg(pl.col("type").drop_nulls().first(), pl.col(WHOLE_LENGTH).max())
    )
    return members.filter(
        pl.coalesce(pl.col("type").str.to_lowercase() == "column", pl.col(LABEL).str.contains(r"^C\d"))
    )


def lengths_of(members: pl.DataFrame, columns: pl.DataFrame) -> pl.DataFrame:
    """The length of each member of the forces, by its unique name, or else by a label that it does not share."""
    known = columns.drop_nulls(WHOLE_LENGTH)
    by_name = known.select(MEMBER, WHOLE_LENGTH).unique(MEMBER, keep="none")
    by_label = known.select(ID, pl.col(WHOLE_LENGTH).alias("by label")).unique(ID, keep="none")
    found = members.join(by_name, on=MEMBER, how="left").join(by_label, on=ID, how="left")
    return found.select(ID, pl.coalesce(WHOLE_LENGTH, "by label"))


def without_forces(members: pl.DataFrame, columns: pl.DataFrame) -> pl.DataFrame:
    """A table with no unique names has "storey/label" in their place, so either side may go by that."""
    names, plain_ids = members[MEMBER].implode(), members.select(_PLAIN_ID).to_series().implode()
    absent = columns.filter(~(pl.col(MEMBER).is_in(names) | pl.col(ID).is_in(names) | pl.col(MEMBER).is_in(plain_ids)))
    named = pl.when(pl.col(ID).is_in(plain_ids)).then(pl.format("{} ({})", ID, MEMBER)).otherwise(ID)
    return absent.select(named.alias(ID), LABEL).unique(maintain_order=True)
