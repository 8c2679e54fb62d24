"""Reads the `[[column]]` tables of a project file."""

from collections.abc import Sequence
from typing import Any

from colcheck.inputs import keys as k
from colcheck.inputs import loads
from colcheck.inputs.entries import Entry, read_entries
from colcheck.inputs.project import Column, Reinforced
from colcheck.inputs.sections import SectionError, section_from
from colcheck.validation import Faults


class ColumnReader:
    def __init__(self, defaults: Entry, faults: Faults) -> None:
        self.defaults, self.faults = defaults, faults
        self._sections: dict[str, Reinforced] = {}

    def read(self, own: Entry, table: Any) -> Column | None:
        defaults, faults = self.defaults, self.faults
        load_entries = read_entries(k.LOAD_TABLE, table, own.path, "load", faults)
        case_entries = read_entries(k.CASE_TABLE, table, own.path, "case", faults)
        factored = [loads.column_load(entry, defaults, number, faults) for number, entry in enumerate(load_entries, 1)]
        cases = [loads.column_case(entry, defaults, faults) for entry in case_entries]
        loads.refuse_repeats([*factored, *cases], [*load_entries, *case_entries], faults)
        loads.refuse_cancelling(cases, case_entries, faults)
        if isinstance(table, dict) and not (table.get("load") or table.get("case") or own.refused & {"loads", "cases"}):
            faults.add(own.path, "the column has no load", "Add [[column.load]] or [[column.case]] tables under it.")
        if cases and not any(case.kind == "dead" for case in cases):
            faults.add(case_entries[0].path, "the column has no dead load", 'Add a case with kind = "dead".')

        whole = own.over(defaults)
        members = {axis: own.about(axis).over(defaults.about(axis)).keys(k.MemberKeys) for axis in k.AXES}
        if (reinforced := self._section(whole)) is None:
            return None
        keys = whole.keys(k.ColumnKeys)
        return Column(str(keys.id), keys, whole.keys(k.SectionKeys), reinforced, members, tuple(factored), tuple(cases))

    def _section(self, entry: Entry) -> Reinforced | None:
        if entry.refused & k.SectionKeys.model_fields.keys():
            return None
        try:
            # Columns of one section share one object, so its properties are found once.
            if (identity := repr((entry.keys(k.SectionKeys), "As" in entry.inherited))) not in self._sections:
                self._sections[identity] = section_from(entry)
        except SectionError as error:
            column = f"column '{entry.values['id']}': " if "id" in entry.values else ""
            self.faults.add(entry.path_of(error.key), f"{column}{error}", error.hint)
            return None
        return self._sections[identity]


def described_columns(tables: Sequence[tuple[Entry, Any]], faults: Faults) -> list[Entry]:
    """Beside tables of loads, a `[[column]]` only describes its column."""
    for entry, table in tables:
        for key in (key for key in ("load", "case") if isinstance(table, dict) and key in table):
            faults.add((*entry.path, key), "the loads of this project come from its tables", "Move this one there.")
    return [entry for entry, _ in tables if "id" in entry.values]
