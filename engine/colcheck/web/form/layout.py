"""Lays out the form for a project: one of its columns, or what its tables leave out."""

from collections.abc import Iterator

from colcheck.api.attachments import Export, bare_name, named_files
from colcheck.api.catalogue import standards
from colcheck.api.drafting import OpenChoice, open_choices
from colcheck.diagnostics import listing
from colcheck.inputs.sources import SOURCE_KEYS
from colcheck.web.form.column import column_groups
from colcheck.web.form.controls import Choice, Control, Number, Ticks
from colcheck.web.form.parts import Document, Field, Form, Group, Switch, is_building
from colcheck.web.form.tables import TableFields

_TITLE_BLOCK = ("client", "job", "prepared_by", "checked_by", "date", "revision", "paper")
_UNITS = {"si": "SI: mm, kN, MPa", "us": "US: in, kip, psi"}
_OFTEN_LACKING = ("fy", "sway", "sustained_ratio")
_SOMETIMES_LACKING = ("fc", "bars", "cover", "ties", "lu", "k", "psi_top", "psi_bottom", "creep", "axes")


def lay_out(document: Document, column: int, export: Export | None) -> Form:
    project = TableFields(document, ("project",))
    first, last = _basis(project), [_options(document), _title_block(project)]
    if is_building(document):
        return Form([first, *_building_groups(document, export), *last])
    columns = [str(each.get("id", "(no name)")) for each in document["column"]]
    column = min(column, len(columns) - 1)
    return Form([first, *column_groups(document, column), *_defaults(document), *last], columns, column)


def _basis(project: TableFields) -> Group:
    names = {f"{each.name}{'' if 'strength' in each.scope else ' (limit only)'}": each.id for each in standards()}
    project.skip("units")
    items: list[Field | Switch] = [
        project.field("standard", Choice(names, "Choose one"), is_wide=True, description=""),
        Switch("units", "Units", _UNITS, str(project.get("units") or "si")),
    ]
    return Group("", project.path, items)


def _title_block(project: TableFields) -> Group:
    items = [project.field("name", label="Project", is_wide=True), *project.fields(*_TITLE_BLOCK)]
    return project.group("Title block", items, is_folded=True)


def _options(document: Document) -> Group:
    options, standard = TableFields(document, ("options",)), document.get("project", {}).get("standard")
    own = open_choices(standard) if standard in [each.id for each in standards()] else []
    # The options of other standards bear on the comparison.
    known = {choice.name: choice for each in standards() for choice in open_choices(each.id)} if options.own else {}
    shown = {key: known[key] for key in options.own if key in known} | {choice.name: choice for choice in own}
    items = [options.field("checks", is_wide=True), *(_option(options, choice) for choice in shown.values())]
    return options.group("Options", items, is_folded=not options.own)


def _option(options: TableFields, choice: OpenChoice) -> Field:
    def caption(setting: object) -> str:
        return f"{setting:g}" if isinstance(setting, float) else Control().show(setting)

    label, default = choice.meaning[:1].upper() + choice.meaning[1:], f"Default: {caption(choice.default)}"
    if choice.settings:
        control = Choice({caption(each): each for each in choice.settings}, default)
        return options.field(choice.name, control, label=label, is_wide=True)
    return options.field(choice.name, Number(), label=label, is_wide=True, fallback=default, hint=choice.in_words)


def _defaults(document: Document) -> Iterator[Group]:
    if (defaults := TableFields(document, ("defaults",))).own:
        yield defaults.group("Defaults", [], note="For every column and load of the file that leaves them blank.")


def _building_groups(document: Document, export: Export | None) -> Iterator[Group]:
    kind = next(key for key in SOURCE_KEYS if key in document)
    source, files = TableFields(document, (kind,)), named_files(document)
    source.skip(*(key for _, key in files))
    items = []
    if export and kind != "tables":
        patterns = source.get("combinations")
        ticked = export.matching(list(map(str, patterns))) if isinstance(patterns, list) else []
        hint = "Tick the strength combinations. Leave out modes, service combinations and unfactored cases."
        items.append(source.field("combinations", Ticks(export.combinations, ticked), hint=hint, is_wide=True))
    note = f"From {listing(map(bare_name, files.values()))}. To change a row, edit the file and drop it here again."
    yield source.group("Tables", items, () if kind == "tables" else ["mx_sways_along"], note=note)

    defaults = TableFields(document, ("defaults",))
    yield defaults.group(
        "What the tables leave out" if kind == "tables" else "What the export lacks",
        defaults.fields(*_OFTEN_LACKING),
        _SOMETIMES_LACKING,
        note="For every column that has no value of its own.",
    )
    if described := [f"the [[{key}]] tables" for key in ("column", "storey") if document.get(key)]:
        yield Group("Columns and storeys in the project file", ("column",), kept=described)
