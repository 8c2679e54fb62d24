"""The report as one HTML file that needs nothing else."""

import functools

import jinja2
from markupsafe import Markup

from colcheck.diagnostics import listing, printable
from colcheck.files import data_folder
from colcheck.record.document import Record
from colcheck.record.storage import ATTACHMENT_NAME
from colcheck.reporting import drawings, numbers, phrases
from colcheck.reporting.document import comparison, tables
from colcheck.reporting.document.checks import clause_anchor
from colcheck.reporting.document.equilibrium import equilibrium
from colcheck.reporting.document.given import given_keys
from colcheck.reporting.document.outline import Outline
from colcheck.reporting.document.styles import css_string, stylesheet
from colcheck.reporting.typeset import quantities
from colcheck.reporting.typeset.steps import StageSetter


def render_html(record: Record, *, record_is_attached: bool = False) -> str:
    attachment = ATTACHMENT_NAME if record_is_attached else None
    return templates().get_template("report.html").render(outline=Outline(record), attachment=attachment)


@functools.cache
def templates() -> jinja2.Environment:
    """The templates in reports/, with all that their macros call."""
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(data_folder("reports"), encoding="utf-8"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        finalize=_without_controls,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(
        StageSetter=StageSetter,
        clause_anchor=clause_anchor,
        comparing=comparison,
        drawings=drawings,
        equilibrium=equilibrium,
        given_keys=given_keys,
        phrases=phrases,
        stylesheet=stylesheet,
        tables=tables,
    )
    environment.filters.update(
        css_string=css_string,
        figure=quantities.figure,
        listing=listing,
        quantity=quantities.quantity,
        unit=quantities.unit,
        utilisation=numbers.utilisation,
    )
    return environment


def _without_controls(value: object) -> object:
    """Control characters in users' text are spelt out: some would reorder or hide the text around them."""
    return printable(value) if isinstance(value, str) and not isinstance(value, Markup) else value
