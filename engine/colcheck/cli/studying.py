"""The commands that study a column: by the nonlinear reference, and over a range of its inputs."""

import enum
from pathlib import Path
from typing import Annotated

import typer

import colcheck
from colcheck.cli import console
from colcheck.cli.console import ColumnId, ProjectFile, RulebookFolder, StandardId, TextOrJson, TextOrJsonOption
from colcheck.diagnostics import printable

app = typer.Typer(
    help="Analyse slender members with material and geometric nonlinearity. A reference, which gives no verdict.",
    no_args_is_help=True,
    rich_markup_mode=None,
)


class Shape(enum.StrEnum):
    UNIFORM = "uniform"
    NEAR_UNIFORM = "near-uniform"
    TRIANGULAR = "triangular"
    DISTRIBUTED = "distributed"


ShapeOption = Annotated[Shape | None, typer.Option(help="Moment diagram of a sway column. Default: from its own.")]


@app.command()
def limit(
    nu: Annotated[float, typer.Option(help="Axial load over fcd times the gross area.", show_default=False)],
    omega: Annotated[float, typer.Option(help="Strength of all the bars over the same.", show_default=False)],
    shape: Annotated[Shape, typer.Option(help="First-order moment diagram of the cantilever.")] = Shape.NEAR_UNIFORM,
    loss: Annotated[float, typer.Option(metavar="PERCENT", help="Loss of moment capacity.")] = 5,
    layout: Annotated[
        str | None, typer.Option(metavar="NAME", help="two-layers (default), all-round or circle.")
    ] = None,
    layer_distance: Annotated[float | None, typer.Option(help="Between the outermost bars, over the depth.")] = None,
    yield_strain: Annotated[float | None, typer.Option(help="Of the bars, as a plain number like 0.0025.")] = None,
    ultimate_strain: Annotated[float | None, typer.Option(help="Of the concrete, like 0.0035.")] = None,
    output_format: TextOrJsonOption = TextOrJson.TEXT,
) -> None:
    """Find the slenderness at which a standard section has lost a share of its moment capacity."""
    from colcheck.reporting.data_formats import to_json
    from colcheck.reporting.nonlinear_text import limit_data, limit_text

    found = colcheck.nonlinear_limit(
        nu,
        omega,
        shape=shape,
        loss=loss,
        layout=layout,
        layer_distance=layer_distance,
        yield_strain=yield_strain,
        ultimate_strain=ultimate_strain,
    )
    if output_format is TextOrJson.JSON:
        console.show_data(to_json(limit_data(found)))
    else:
        console.show(limit_text(found))


@app.command()
def column(
    file: ProjectFile,
    standard: StandardId = None,
    column: ColumnId = None,
    load: Annotated[str | None, typer.Option(metavar="NAME", help="Give only this load.")] = None,
    shape: ShapeOption = None,
    output_format: TextOrJsonOption = TextOrJson.TEXT,
    rulebook: RulebookFolder = None,
) -> None:
    """Find the first-order moment that each of your columns carries, its loss, and how it fails."""
    from colcheck.reporting.data_formats import to_json

    analysis = colcheck.analyse(file, standard, column=column, load=load, shape=shape, rulebook=rulebook)
    if output_format is TextOrJson.JSON:
        console.show_data(to_json(analysis.data()))
    else:
        console.show(analysis.text())


def sweep(
    file: ProjectFile,
    vary: Annotated[
        list[str],
        typer.Option(
            metavar="KEY=FROM:TO[:STEPS]",
            help="Once or twice, like P=500kN:3000kN:11. Keys: P, P/Ag, fc, lu, As, steel_ratio, moment_ratio.",
            show_default=False,
        ),
    ],
    standards: console.StandardIds = None,
    more_standards: console.MoreStandardIds = None,
    outputs: Annotated[
        list[Path] | None,
        typer.Option("--output", "-o", "--plot", metavar="OUT", help="A .csv, .svg or .png file to write. Repeat it."),
    ] = None,
    column: Annotated[str | None, typer.Option(metavar="ID", help="The column, if the file has several.")] = None,
    load: Annotated[str | None, typer.Option(metavar="NAME", help="Default: the one that governs.")] = None,
    axis: Annotated[str | None, typer.Option(metavar="x|y", help="Default: the one that governs.")] = None,
    utilisation: Annotated[bool, typer.Option("--utilisation", help="Give utilisations in place of limits.")] = False,
    nonlinear: Annotated[bool, typer.Option("--nonlinear", help="Add the nonlinear 5 % and 10 % curves.")] = False,
    shape: ShapeOption = None,
    rulebook: RulebookFolder = None,
) -> None:
    """Vary one or two inputs of a column, and give every standard's limit or utilisation as CSV or as a plot.

    With no file to write, the CSV goes to standard output. It is in N, mm and MPa.
    """
    from colcheck.api.sweeping import sweep_path
    from colcheck.reporting.layout import paragraph

    paths = [sweep_path(each) for each in outputs or ()]
    swept = colcheck.sweep(
        file,
        vary,
        console.named_standards(standards, more_standards),
        column=column,
        load=load,
        axis=axis,
        utilisation=utilisation,
        nonlinear=nonlinear,
        shape=shape,
        rulebook=rulebook,
    )
    for path in paths:
        console.refuse_overwriting(path, *swept.files)
    for path in paths:
        swept.write(path)
        console.tell(printable(f"Wrote {path}"))
    if not paths:
        console.show_data(swept.csv())
    console.tell("\n".join(paragraph(" ".join(swept.notes()))))
