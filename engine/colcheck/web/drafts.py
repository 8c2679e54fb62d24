"""A project as the browser holds it. The server keeps nothing between requests but the uploaded tables."""

import re
import tomllib
from collections.abc import Sequence
from pathlib import PurePath
from typing import Any

import tomlkit
from pydantic import BaseModel, Field

from colcheck.api.attachments import Export, attachment_for, named_files
from colcheck.api.drafting import Opened, open_draft
from colcheck.diagnostics import refusal
from colcheck.inputs.starter import starter_text
from colcheck.tomlfile import TomlFile
from colcheck.web.form import storeys
from colcheck.web.form.layout import lay_out
from colcheck.web.form.parts import Document, Form, is_building, is_well_shaped
from colcheck.web.rewriting import rewritten
from colcheck.web.uploads import Upload


class Draft(BaseModel):
    """`text` is the whole project file, so that nothing is lost which the form does not show."""

    text: str
    file: str = Field("column.toml", max_length=255)
    column: int = Field(0, ge=0)
    """The position of the column that the form shows."""
    typed: dict[str, str | list[str]] = {}
    """What was typed since the form was made from `text`, by the name of its field."""
    tables: dict[str, str] = {}
    """The tokens of its uploaded tables, by name."""


class Editor:
    """A draft with what was typed written into it."""

    def __init__(self, draft: Draft, uploads: Sequence[Upload]) -> None:
        self.draft, self._uploads = draft, uploads
        self._attachments = [each.attachment for each in uploads]
        self.document: Document = TomlFile(draft.file, draft.text).parse()
        if not is_well_shaped(self.document):
            self.open()
            raise refusal(f"{draft.file} is not laid out as a project file")
        self.form: Form = lay_out(self.document, draft.column, self._export())
        with storeys.following_renames(self.document, self.form.column):
            self.form.write(self.document, draft.typed)

    @property
    def stem(self) -> str:
        """What the names of downloads start with."""
        return re.sub(r"[^\w .()-]", "_", PurePath(self.draft.file).stem).strip(" .") or "column"

    def open(self, standards: Sequence[str] = ()) -> Opened:
        return open_draft(self.document, self._attachments, standards)

    def open_column(self, standards: Sequence[str] = (), column: str | None = None) -> Opened:
        """By default, the column that the form shows."""
        opened = self.open(standards)
        if column is None and is_building(self.document):
            raise refusal("no column of the building is named")
        return opened.only(opened.column_ids[self.form.column] if column is None else column)

    def settled(self) -> Draft:
        """The draft with every change in its text."""
        return self.draft.model_copy(update={"text": rewritten(self.draft.text, self.document), "typed": {}})

    def _export(self) -> Export | None:
        named = [attachment_for(path, self._attachments) for path in named_files(self.document).values()]
        return next((each.export for each in self._uploads if each.attachment in named), None)


def example(units: str) -> Draft:
    """The column of `colcheck init`, with its defaults moved in beside its other keys."""
    document: dict[str, Any] = tomllib.loads(starter_text("", units, None))
    [column] = document["column"]
    loads = column.pop("load")
    column |= {**document.pop("defaults"), "load": loads}
    return Draft(text=tomlkit.dumps(document))
