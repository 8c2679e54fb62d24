"""`compare`: a project under several standards, with what sets them side by side."""

import functools
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO

from colcheck.api.calculation import Calculation, Progress
from colcheck.api.opening import FilePath, Source, as_list, focused_on, library_of, open_project
from colcheck.diagnostics import Place, refusal
from colcheck.evaluation.run import runs
from colcheck.files import write_file
from colcheck.inputs.project import Project
from colcheck.record.base import Part
from colcheck.record.document import Record
from colcheck.record.nonlinear import NonlinearComparison, Reference
from colcheck.reporting import nonlinear_text
from colcheck.reporting.data_formats import to_json
from colcheck.rulebook.model import Rulebook
from colcheck.studies.comparing import Study, lead_standard, studied_columns
from colcheck.studies.reference import parameters


class Comparison(Calculation):
    """Made by `compare`. With a `reference`, the nonlinear analysis stands beside the results and changes none."""

    def __init__(
        self,
        project: Project,
        rulebooks: Sequence[Rulebook],
        progress: Progress | None = None,
        reference: Reference | None = None,
    ) -> None:
        super().__init__(project, rulebooks, progress)
        self._reference = reference

    @functools.cached_property
    def nonlinear(self) -> NonlinearComparison | None:
        """If it was asked for: each standard under its governing load, for the ten worst columns."""
        return self._study().nonlinear(self._reference) if self._reference else None

    def text(self) -> str:
        if self.nonlinear is None:
            return super().text()
        return f"{super().text()}\n{nonlinear_text.comparison_text(self.nonlinear, self._project.keys.units)}"

    def only(self, column: str) -> "Comparison":
        return Comparison(focused_on(self._project, column), self._rulebooks, reference=self._reference)

    def record(self, *, all_loads: bool = False, trails: int | None = None) -> Record:
        record = super().record(all_loads=all_loads, trails=trails)
        if len(self._rulebooks) == 1 and self._reference is None:
            return record
        return self._study().added_to(record, self._reference).model_copy(update={"abridged": not all_loads})

    def chart(self, output: FilePath) -> None:
        """Draws each column's slenderness against every limit, as SVG or PNG by the ending of `output`."""
        from colcheck.reporting.pictures import picture, picture_path
        from colcheck.reporting.sheets import limits_sheet

        path = picture_path(Path(output))
        record = self._study().added_to(super().record(trails=0), self._reference)
        write_file(path, picture(path, "Slenderness against every limit", limits_sheet(record)))

    def _export(self, output: BinaryIO, data_format: str, place: Place | None = None) -> None:
        if self._reference and data_format != "json":
            raise refusal("the nonlinear analysis is given as text or JSON", place, "Choose one, or leave it out.")
        if self.nonlinear is None:
            super()._export(output, data_format, place)
            return
        parts: dict[str, Sequence[Part]] = {
            "results": self.results,
            "columns": self.columns,
            "standards": self.standards,
        }
        data = {key: [each.model_dump() for each in its] for key, its in parts.items()}
        output.write(f"{to_json(data | {'nonlinear': nonlinear_text.comparison_data(self.nonlinear)})}\n".encode())

    def _study(self) -> Study:
        if self._kept is not None:
            return Study.of(self._kept)
        # The runs of a large table are not kept, so its worst columns are run again, each with its storey.
        lead = lead_standard(self._project, [each.id for each in self._rulebooks])
        columns, left_out = studied_columns(next(found for summary, found in self._digested() if summary.id == lead))
        focused = [replace(self._project, focus=column) for column in columns]
        again = [run for project in focused for rulebook in self._rulebooks for run in runs(project, rulebook)]
        return Study(again, lead, columns, left_out)


def compare(
    project: Source,
    standards: Iterable[str] = (),
    *,
    nonlinear: bool = False,
    rulebook: FilePath | None = None,
    progress: Progress | None = None,
) -> Comparison:
    """Checks a project file or a table by several standards, by default all of them.

    `nonlinear` sets the nonlinear reference beside their limits and moments, and changes no verdict.
    """
    library, named = library_of(rulebook), as_list(standards)
    opened, rulebooks = open_project(project, library, named or library.standard_ids())
    return Comparison(opened, rulebooks, progress, reference_if(nonlinear))


def reference_if(wanted: bool) -> Reference | None:
    return parameters().materials if wanted else None
