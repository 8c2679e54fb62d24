"""Makes a draft of the files that were dropped on the page: a project file, tables, or both."""

from collections.abc import Mapping, Sequence
from pathlib import PurePath

import tomlkit
from werkzeug.datastructures import FileStorage

from colcheck.api.attachments import bare_name, named_files
from colcheck.diagnostics import Place, listing, refusal
from colcheck.files import decode
from colcheck.inputs.reader import FORMAT, MOST_PROJECT_BYTES
from colcheck.inputs.sources import TABLE_SUFFIXES
from colcheck.web.drafts import Draft, Editor
from colcheck.web.form.parts import Document
from colcheck.web.uploads import Uploads

# The engine knows a table by its headers, so which of these names it does not matter to the result.
_ROLES = ("loads", "columns", "storeys")
_MOST_NAME_LENGTH = 200


def draft_of(files: Sequence[FileStorage], current: Editor, uploads: Uploads) -> Draft:
    named = {bare_name(file.filename or "")[-_MOST_NAME_LENGTH:]: file for file in files}
    projects = [name for name in named if _suffix(name) == ".toml"]
    tables = [name for name in named if _suffix(name) in TABLE_SUFFIXES]
    if others := [name for name in named if name not in (*projects, *tables)]:
        hint = "It takes a project file (.toml), a schedule (.csv, .tsv, .xlsx) or an ETABS workbook (.xlsx)."
        raise refusal(f"the page cannot open {listing(others)}", hint=hint)
    if not named or len(named) < len(files) or len(projects) > 1 or len(tables) > len(_ROLES):
        raise refusal("open one project at a time", hint="That is one project file, up to three tables, or both.")

    tokens = {name.casefold(): uploads.keep(name, _suffix(name), named[name].stream) for name in tables}
    if projects:
        return Draft(text=_project_text(projects[0], named[projects[0]]), file=projects[0], tables=tokens)
    if tokens.keys() <= {bare_name(path).casefold() for path in named_files(current.document).values()}:
        return current.settled().model_copy(update={"tables": current.draft.tables | tokens})
    # New tables take the standard and the units that are in use, and nothing else of the project before them.
    heading = {key: value for key, value in current.document.get("project", {}).items() if key in ("standard", "units")}
    document = {"format": FORMAT, "project": heading, **_naming(tokens, uploads)}
    return Draft(text=tomlkit.dumps(document), file=f"{PurePath(tables[0]).stem}.toml", tables=tokens)


def _suffix(name: str) -> str:
    return PurePath(name).suffix.lower()


def _project_text(name: str, file: FileStorage) -> str:
    if len(content := file.stream.read(MOST_PROJECT_BYTES + 1)) > MOST_PROJECT_BYTES:
        raise refusal(f"a project file can have up to {MOST_PROJECT_BYTES // 10**6} MB", Place(name))
    return decode(content, name)


def _naming(tokens: Mapping[str, str], uploads: Uploads) -> Document:
    """The table of a project file that names these uploads."""
    found = uploads.find(tokens)
    for each in found:
        if each.export and len(found) > 1:
            raise refusal(f"{each.attachment.name} is an export, and is checked by itself", hint="Open it alone.")
        if each.export:
            return {each.export.program: {"file": each.attachment.name}}
    names = sorted((each.attachment.name for each in found), key=_likely_role)
    return {"tables": dict(zip(_ROLES, names, strict=False))}


def _likely_role(name: str) -> int:
    return next((index for index, role in enumerate(_ROLES) if role.removesuffix("s") in name.lower()), 0)
