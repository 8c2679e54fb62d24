"""`design`: the lightest bars that pass."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from colcheck.api.checking import check
from colcheck.api.opening import FilePath, Source, open_under_one
from colcheck.diagnostics import refusal
from colcheck.files import read_text, write_file
from colcheck.inputs.reader import MOST_PROJECT_BYTES
from colcheck.record.base import VERDICTS, Verdict
from colcheck.record.designs import ColumnDesign
from colcheck.record.results import Summary
from colcheck.sizing.catalogue import catalogue_for
from colcheck.sizing.storeys import Sized, size_columns
from colcheck.tomlfile import TomlFile


@dataclass(frozen=True)
class Design:
    """If every column passes, `text` is the project file with the chosen bars, and `summary` is from checking it."""

    columns: list[ColumnDesign]
    standard_name: str
    own: bool
    units: str
    text: str | None = None
    summary: Summary | None = None

    @property
    def verdict(self) -> Verdict:
        return max((column.verdict for column in self.columns), key=VERDICTS.index)

    def write(self, output: FilePath) -> None:
        if self.text is None:
            raise refusal("there is no project file to write: not every column has bars that pass")
        write_file(Path(output), self.text)


def design(
    project: Source,
    standard: str | None = None,
    *,
    catalogue: str | None = None,
    sizes: Iterable[str] = (),
    rulebook: FilePath | None = None,
) -> Design:
    """Chooses for each column the lightest bars from a catalogue (`astm`, `csa`, `metric`), or of the given sizes."""
    opened, chosen = open_under_one(project, standard, rulebook)
    if opened.schedule:
        from colcheck.inputs.tables.spelling import spelt_out

        project = spelt_out(opened.document, opened.schedule, opened.keys.units)
        opened, _ = open_under_one(project, chosen.id, rulebook)
    units, wanted = opened.keys.units, list(sizes)
    sized = size_columns(opened, chosen, lambda column: catalogue_for(column, units, catalogue, wanted))
    columns = [_column_design(each, chosen.id) for each in sized]
    if any(column.verdict != "pass" for column in columns):
        return Design(columns, chosen.name, chosen.is_own, units)

    # Imported here: only this command rewrites TOML.
    import tomlkit

    from colcheck.sizing.rewriting import with_bars

    original = tomlkit.dumps(project) if isinstance(project, Mapping) else read_text(Path(project), MOST_PROJECT_BYTES)
    text = with_bars(original, chosen.id, [each.found.candidate.arrangement for each in sized if each.found])
    proof = check(TomlFile("the designed project", text).parse(), rulebook=rulebook)
    if proof.verdict not in ("pass", "limit-only"):
        raise RuntimeError("the designed project does not pass its own check")
    return Design(columns, chosen.name, chosen.is_own, units, text, proof.standards[0])


def _column_design(sized: Sized, standard: str) -> ColumnDesign:
    column = sized.column
    if sized.found is None:
        return ColumnDesign(
            standard=standard, column=column.id, verdict="fail", reasons=["no bars of these sizes fit the section"]
        )
    arrangement, result = sized.found.candidate.arrangement, sized.found.result
    ratio = arrangement.area / column.reinforced.section.area
    bars_b, bars_h = arrangement.faces or (None, None)
    return ColumnDesign(
        standard=standard,
        column=column.id,
        verdict=result.verdict,
        bars=arrangement.bars,
        bars_b=bars_b,
        bars_h=bars_h,
        ties=arrangement.ties,
        As=arrangement.area,
        steel_ratio=ratio,
        required_ratio=sized.required_share and sized.required_share * ratio,
        required_by=sized.required_by,
        utilisation=result.utilisation,
        load=result.load,
        clause=result.clause,
        reasons=result.reasons,
    )
