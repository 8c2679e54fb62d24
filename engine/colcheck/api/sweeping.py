"""`sweep`: how the standards' answers for one column move with its inputs."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from colcheck.api.analysing import moment_shape
from colcheck.api.comparing import reference_if
from colcheck.api.opening import FilePath, Source, as_list, focused_on, library_of, open_project
from colcheck.diagnostics import Place, listing, refusal
from colcheck.evaluation.run import Run, runs
from colcheck.files import write_file
from colcheck.inputs.project import Project
from colcheck.record.comparisons import Quantity, Sweep
from colcheck.reporting import nonlinear_words, sweeps
from colcheck.rulebook.library import Library
from colcheck.rulebook.model import Rulebook
from colcheck.studies.own_columns import rows_under
from colcheck.studies.ranges import read_ranges
from colcheck.studies.rows import Row
from colcheck.studies.sweeping import sweep_row

_MOST_COLUMNS_NAMED = 10


@dataclass(frozen=True)
class Swept:
    """`results` holds the figures, in N, mm and MPa. `files` are those that were read."""

    results: Sweep
    units: str
    files: tuple[Path, ...]

    def csv(self) -> str:
        return sweeps.sweep_csv(self.results)

    def notes(self) -> list[str]:
        """What was swept, and what a reader of the figures must know."""
        nonlinear = self.results.nonlinear
        assumed = [nonlinear_words.assumptions(nonlinear.reference)] if nonlinear else []
        return [f"{sweeps.sweep_title(self.results)}.", *sweeps.sweep_notes(self.results), *assumed]

    def write(self, output: FilePath) -> None:
        """Writes the table or the plot, as `output` ends: .csv, .svg or .png."""
        from colcheck.reporting.drawings.sweeps import MOST_SECOND_VALUES
        from colcheck.reporting.pictures import picture
        from colcheck.reporting.sheets import sweep_sheet

        path = sweep_path(output)
        if path.suffix.lower() == ".csv":
            write_file(path, f"{self.csv()}\n")
            return
        if any(len(each.values) > MOST_SECOND_VALUES for each in self.results.varied[1:]):
            message = f"a plot shows at most {MOST_SECOND_VALUES} values of the second input"
            raise refusal(message, Place(str(path)), "Take fewer steps, or swap the two inputs.")
        write_file(path, picture(path, sweeps.sweep_title(self.results), sweep_sheet(self.results, self.units)))


def sweep(
    project: Source,
    vary: Iterable[str],
    standards: Iterable[str] = (),
    *,
    column: str | None = None,
    load: str | None = None,
    axis: str | None = None,
    utilisation: bool = False,
    nonlinear: bool = False,
    shape: str | None = None,
    rulebook: FilePath | None = None,
) -> Swept:
    """The slenderness limits, or the utilisations, over one or two ranges such as "P=500kN:3000kN:11".

    By default it takes every standard that has an answer, and the column's governing load and axis.
    """
    ranges, diagram = read_ranges(as_list(vary)), moment_shape(shape)
    if nonlinear and utilisation:
        raise refusal("the nonlinear curves are slenderness limits", hint="Leave out --nonlinear or --utilisation.")
    if diagram and not nonlinear:
        raise refusal("the shape of the moment diagram is for the nonlinear curves", hint="Add --nonlinear.")
    library, named = library_of(rulebook), as_list(standards)
    opened, rulebooks = open_project(project, library, named or library.standard_ids())
    if utilisation and not named:
        rulebooks = [each for each in rulebooks if "strength" in each.scope]
    run = _run_of(_one_column(opened, column), library, rulebooks)
    quantity: Quantity = "utilisation" if utilisation else "slenderness_limit"
    found = sweep_row(run, _row_of(run, load, axis), ranges, rulebooks, quantity, reference_if(nonlinear), diagram)
    return Swept(found, opened.keys.units, opened.files)


def sweep_path(output: FilePath) -> Path:
    if (path := Path(output)).suffix.lower() not in (".csv", ".svg", ".png"):
        raise refusal("a sweep is written as CSV, SVG or PNG", Place(str(path)), "End the name with one of those.")
    return path


def _one_column(project: Project, column: str | None) -> Project:
    ids = project.column_ids()
    if column is None and len(ids) > 1:
        some = listing([*ids[:_MOST_COLUMNS_NAMED], *["more"] * (len(ids) > _MOST_COLUMNS_NAMED)])
        raise refusal("a sweep is of one column", project.place(()), f"Choose it with --column: there are {some}.")
    return focused_on(project, ids[0] if column is None else column)


def _run_of(project: Project, library: Library, rulebooks: Sequence[Rulebook]) -> Run:
    """The project's own standard combines the loads and says which governs, even if it is not swept."""
    own = project.keys.standard
    lead = library.rulebook(own, project.place(("project", "standard"))) if own else rulebooks[0]
    return next(run for run in runs(project, lead) if run.is_shown.any())


def _row_of(run: Run, load: str | None, axis: str | None) -> Row:
    column = int(run.is_shown.argmax())
    governing = run.table.names(int(run.columns.governing_row[column]))[1]
    rows = {str(row.axis): row for row in rows_under([run], governing if load is None else load)}
    if axis is not None and axis not in rows:
        raise refusal(f"the column is not checked about '{axis}'", hint=f"Choose {listing(rows, 'or')}.")
    row = rows.get(axis or run.outcomes[run.columns.governing_outcome[column]].axis)
    # Where biaxial bending governs, the more slender way is the one to study.
    row = row or max(rows.values(), key=lambda each: each.number("slenderness") or 0)
    if row.doubt:
        raise refusal(f"column '{row.column}' cannot be swept: {row.doubt}")
    return row
