"""The pieces of the page, made with the templates of the reports."""

from dataclasses import asdict, replace
from typing import Any

from colcheck.api.catalogue import standards
from colcheck.api.drafting import Opened, clause_text
from colcheck.diagnostics import ColcheckError
from colcheck.record.columnar import Columnar
from colcheck.record.ranking import worst_first
from colcheck.record.results import ColumnResult
from colcheck.reporting.document.checks import Check, Citations
from colcheck.reporting.document.outline import Outline
from colcheck.reporting.html import templates
from colcheck.reporting.numbers import Display
from colcheck.web import faults
from colcheck.web.drafts import Editor
from colcheck.web.form.parts import is_building

# More would make the table slow to sort. The worst are listed, and a download has them all.
MOST_COLUMNS_LISTED = 5_000

Answer = dict[str, Any]


def render(template: str, **context: Any) -> str:
    html = templates().get_template(f"web/{template}.html").render(context)
    # The page's policy allows no style attributes, so a script applies those that the typesetter writes.
    return html.replace(' style="', ' data-style="')


def form(editor: Editor) -> Answer:
    return {
        "draft": editor.draft.model_dump(),
        "html": render("form", form=editor.form),
        "isBuilding": is_building(editor.document),
    }


def verdict(editor: Editor) -> Answer:
    """By the project's own standard: of the column in the form, of a building, or of both."""
    try:
        opened = editor.open()
        in_form = None if is_building(editor.document) else opened.only(opened.column_ids[editor.form.column])
        outline = in_form and Outline(in_form.preview())
        building = _building(opened) if in_form is not opened else None
    except ColcheckError as error:
        found = faults.faults_of(error, editor)
        return {
            "status": render("status", faults=found, verdict=None),
            "html": render("faults", faults=found),
            "faults": list(map(asdict, found)),
            "needed": [],
        }
    own = outline.record.columns if outline else []
    columns = building["columns"] if building else own
    missing = {name for column in own or columns for name in column.missing}
    standard = building["standard"] if building else outline and outline.record.standards[0]
    return {
        "status": render("status", verdict=columns[0].verdict, columns=columns, standard=standard),
        "html": render(
            "verdict",
            outline=outline,
            building=building,
            clause_names=_clause_names(opened),
            without_clause=_without_clause,
        ),
        "faults": [],
        "needed": list(map(asdict, faults.needed_fields(missing, editor))),
    }


def side_by_side(editor: Editor, *, limits_only: bool) -> Answer:
    opened = editor.open_column([each.id for each in standards()])
    calculation = (opened.limits_only() if limits_only else opened).calculation()
    rows = {(row.standard, row.load, row.axis): row for row in calculation.results}
    html = render(
        "standards",
        compared=list(zip(calculation.standards, calculation.columns, strict=True)),
        rows=rows,
        axes=[axis for axis in "xy" if any(key[2] == axis for key in rows)],
        chosen=editor.document.get("project", {}).get("standard"),
        display=Display(opened.units),
        is_pending=limits_only,
    )
    return {"html": html}


def working(editor: Editor, standard: str | None, column: str | None) -> Answer:
    outline = Outline(editor.open_column([standard] if standard else [], column).working())
    return {"html": render("working", outline=outline, check=outline.checks[0])}


def clause(standard: str, file: str) -> Answer:
    cited, text = clause_text(standard, file)
    return {"html": render("clause", cited=cited, lines=text.splitlines())}


def _clause_names(opened: Opened) -> dict[str, str]:
    """By id: the clause's number, or its title where it has none."""
    citations = Citations(cited := opened.citations)
    return {each.id: citations.name(each.id) if each.document and each.number else each.title for each in cited}


def _without_clause(check: Check) -> Check:
    """For the report's macro, which could name the governing clause only by its id, since a preview has no trail."""
    return replace(check, result=check.result.model_copy(update={"clause": None}))


def _building(opened: Opened) -> dict[str, Any]:
    calculation = opened.calculation()
    columns = calculation.columns
    return {
        "columns": [columns[index] for index in worst_first(Columnar.of(ColumnResult, columns)).tolist()],
        "most_listed": MOST_COLUMNS_LISTED,
        "standard": calculation.standards[0],
        "citations": Citations(opened.citations),
    }
