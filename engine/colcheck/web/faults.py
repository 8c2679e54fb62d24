"""Puts the engine's messages beside the fields that they are about."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from colcheck.api.drafting import key_path
from colcheck.diagnostics import ColcheckError, Diagnostic, printable
from colcheck.inputs.quantities import split_quantity
from colcheck.validation import BadValueError
from colcheck.web.drafts import Editor
from colcheck.web.form.controls import Number
from colcheck.web.form.parts import Field, Group, name_of

MOST_FAULTS = 30

# These parts of a message are for someone who is writing a file.
_OF_FILES = re.compile(r", with(out| the) quotes|^column '.*?': ")
_LACKING = re.compile(r"'(\w+)' is missing|has no '(\w+)'|needs (combinations)|no (standard) is named")
_WHEN_BLANK = {"text": "Fill this in.", "choice": "Choose one.", "ticks": "Tick at least one."}


@dataclass(frozen=True)
class Fault:
    """`field` is the name of the field to stand beside, if the form has one. `where` says the same in words."""

    text: str
    where: str = ""
    field: str = ""


def faults_of(error: ColcheckError, editor: Editor) -> list[Fault]:
    return list(dict.fromkeys(_fault(each, editor) for each in error.diagnostics[:MOST_FAULTS]))


def in_words(error: ColcheckError) -> str:
    """For refusals that concern no field."""
    return " ".join(
        _sentences(": ".join(filter(None, [_place(each), each.message])), each.hint) for each in error.diagnostics[:5]
    )


def needed_fields(missing: Collection[str], editor: Editor) -> Iterator[Fault]:
    """The blank fields for want of which a verdict is incomplete."""
    wanted = {*missing, *["sustained_ratio"] * ("P_sustained" in missing)}
    for _, field in editor.form.fields():
        is_blank = not (editor.draft.typed.get(field.name, field.text) or field.fallback)
        if is_blank and field.path[-1] in wanted:
            yield Fault("The check needs this.", field=field.name)


def _fault(fault: Diagnostic, editor: Editor) -> Fault:
    if (path := key_path(fault)) is None:
        return Fault(_sentences(fault.message, fault.hint), _place(fault))
    if lacking := _LACKING.search(fault.message):
        path = (*(part for part in path if part != ""), lacking[lacking.lastindex or 0])
    for group, field in editor.form.fields():
        if path[: len(field.path)] == field.path:
            return Fault(_about_field(fault, field, editor), _where(group, field), field.name)
    is_of_a_column = len(path) > 1 and path[0] == "column" and path[1] in range(len(editor.form.columns))
    where = f"Column {editor.form.columns[int(path[1])]}" if is_of_a_column else name_of(path)
    return Fault(_sentences(_OF_FILES.sub("", fault.message), fault.hint), printable(where))


def _about_field(fault: Diagnostic, field: Field, editor: Editor) -> str:
    text = editor.draft.typed.get(field.name, field.text)
    if not text:
        return _WHEN_BLANK[field.control.widget]
    if isinstance(field.control, Number) and isinstance(text, str):
        # A file's numbers are read by TOML, so the engine has not seen why this one could not be.
        try:
            split_quantity(text)
        except BadValueError as error:
            return _sentences(str(error), error.hint)
    message = _OF_FILES.sub("", fault.message).removeprefix(f"{field.path[-1]}: ")
    return _sentences(message, _OF_FILES.sub("", fault.hint))


def _where(group: Group, field: Field) -> str:
    return printable(f"{group.title}: {field.label}" if group.title else field.label)


def _place(fault: Diagnostic) -> str:
    if fault.place is None:
        return ""
    if (path := key_path(fault)) is not None:
        return printable(name_of(path))
    return printable(f"{fault.place.file}, line {fault.place.line}" if fault.place.line else fault.place.file)


def _sentences(message: str, hint: str) -> str:
    first, _, _ = message.partition(" ")
    # A key or a file's name keeps its case.
    opening = message[:1].upper() + message[1:] if first.isalpha() else message
    return printable(f"{opening}{'' if opening.endswith(('.', '?')) else '.'} {hint}".strip())
