"""Finds a workbook's errors and its formulas with no stored value, which the reader gives as empty cells."""

import re
import zipfile
from collections.abc import Collection
from typing import IO
from xml.etree import ElementTree

from colcheck.inputs.tables.grids import NO_STORED_VALUE, SHEET_ERRORS, position_of

# By row and position, both from 0.
Faulty = dict[int, dict[int, str]]

_ERROR = re.compile(rb"""t=["']e["']""")
_BARE_FORMULA = re.compile(rb"[f/]>\s*(?:<(?:\w+:)?v\s*/>|<(?:\w+:)?v>0?</(?:\w+:)?v>)?\s*</(?:\w+:)?c>")
_FORMULA = re.compile(rb"f[ >]")


def may_be_faulty(block: bytes) -> bool:
    """A quick look at a sheet's XML, so that a clean sheet is not parsed twice."""
    return bool(_ERROR.search(block) or (_FORMULA.search(block) and _BARE_FORMULA.search(block)))


def faulty_cells(archive: zipfile.ZipFile, parts: Collection[str]) -> dict[str, Faulty]:
    """The faulty cells in these parts of the archive, by the name of the sheet."""
    if not parts:
        return {}
    book, links = (
        ElementTree.fromstring(archive.read(name)) for name in ("xl/workbook.xml", "xl/_rels/workbook.xml.rels")
    )
    targets = {link.get("Id"): link.get("Target", "").removeprefix("/").removeprefix("xl/") for link in links}
    # A program that cannot calculate stores 0 for each formula, and asks whoever opens the file to do it.
    is_stale = any(each.get("fullCalcOnLoad") in ("1", "true") for each in book.iterfind("{*}calcPr"))
    found = {}
    for sheet in book.iterfind("{*}sheets/{*}sheet"):
        link = next(value for name, value in sheet.items() if name.endswith("}id"))
        if (part := f"xl/{targets[link]}") in parts:
            with archive.open(part) as xml:
                found[sheet.attrib["name"]] = _of_sheet(xml, is_stale=is_stale)
    return found


def _of_sheet(xml: IO[bytes], *, is_stale: bool) -> Faulty:
    found: Faulty = {}
    number = 0
    for _, row in ElementTree.iterparse(xml):
        if row.tag.rpartition("}")[2] != "row":
            continue
        number, position = int(row.get("r", number + 1)), -1
        for cell in row:
            position = position_of(cell.attrib["r"].rstrip("0123456789")) if "r" in cell.attrib else position + 1
            if fault := _fault(cell, is_stale=is_stale):
                found.setdefault(number - 1, {})[position] = fault
        row.clear()
    return found


def _fault(cell: ElementTree.Element, *, is_stale: bool) -> str | None:
    held = {child.tag.rpartition("}")[2]: child.text or "" for child in cell}
    value, kind = held.get("v"), cell.get("t")
    if kind == "e":
        return value if value in SHEET_ERRORS else "#VALUE!"
    if "f" not in held or "is" in held or (kind == "str" and value == ""):
        return None
    return NO_STORED_VALUE if not value or (is_stale and value == "0") else None
