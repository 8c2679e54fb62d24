"""Rewrites the parts of the docs that are made from the code, the clauses and the tests' data.

Run it as `python -m docs.generate`. A test fails while any of them is out of date.
"""

import json
import re
import typing
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from colcheck.inputs import keys
from colcheck.inputs.quantities import Measure
from colcheck.record.document import Record
from colcheck.reporting.numbers import Display, significant
from colcheck.rulebook.library import shipped_library
from colcheck.rulebook.options import describe_choices
from colcheck.rulebook.vocabulary import INPUTS, PROCEDURES, RESULTS
from colcheck.validation import Keys
from tests.validation.figures import FIGURES, MISPRINTS, ours

DOCS = Path(__file__).parent
_BLOCK = re.compile(r"(<!-- generated: (\S+)([^>\n]*) -->\n).*?(<!-- end -->)", re.DOTALL)


def table(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [headers, ["---"] * len(headers), *rows]
    return "".join(f"| {' | '.join(str(cell).replace('|', '&#124;') for cell in line)} |\n" for line in lines)


def keys_of(*models: str) -> str:
    fields = {
        name: field
        for model in models
        for name, field in typing.cast(type[Keys], getattr(keys, model)).model_fields.items()
    }
    return table(
        ["key", "value", "meaning"], ([f"`{name}`", _value(field), field.description] for name, field in fields.items())
    )


def _value(field: typing.Any) -> str:
    if measure := next((each for each in field.metadata if isinstance(each, Measure)), None):
        return f"{measure.low} to {measure.high}"
    if bounds := [getattr(each, side) for side in ("ge", "le") for each in field.metadata if hasattr(each, side)]:
        return " to ".join(f"{bound:g}" for bound in bounds)
    spelt = str(field.annotation)
    if "Literal" in spelt:
        words = ", ".join(f'`"{word}"`' for word in re.findall(r"'([\w-]+)'", spelt))
        return f"list of {words}" if "list[" in spelt else words
    if "list[" in spelt:
        return "list"
    kinds = {"JointKeys": "table", "bool": "`true`, `false`", "float": "number"}
    return next((word for part, word in kinds.items() if part in spelt and "Annotated[float" not in spelt), "text")


def standards(*ids: str) -> str:
    rulebooks = map(shipped_library().rulebook, ids)
    return table(
        ["id", "standard", "limit set for"],
        ([f"`{each.id}`", f"{each.name}: {each.title}", each.criterion] for each in rulebooks),
    )


def options(*ids: str) -> str:
    found = {name: option for each in ids for name, option in shipped_library().rulebook(each).options.items()}
    rows = ([f"`{name}`", f"`{describe_choices(option)}`", option.meaning] for name, option in found.items())
    return table(["option", "choices; the first is the default", "meaning"], rows)


def unconfirmed(*ids: str) -> str:
    users: dict[tuple[str, str], list[str]] = {}
    for each in ids:
        for clause in (citation.clause for citation in shipped_library().rulebook(each).citations):
            if clause.basis == "unconfirmed":
                users.setdefault((clause.id, clause.title), []).append(each)
    rows = (
        [f"`{clause}`", title, "all" if len(by) == len(ids) else ", ".join(by)] for (clause, title), by in users.items()
    )
    return table(["clause file", "title", "in"], rows)


def inputs() -> str:
    return table(
        ["name", "kind", "per axis", "meaning"],
        ([f"`{name}`", each.kind, "yes" * each.per_axis, each.meaning] for name, each in INPUTS.items()),
    )


def results() -> str:
    return table(
        ["name", "kind", "scope", "required"],
        ([f"`{name}`", each.kind, each.scope, "yes" * each.required] for name, each in RESULTS.items()),
    )


def procedures() -> str:
    def call(name: str) -> str:
        each = PROCEDURES[name]
        return f"`{name}({', '.join(f'[{part}]' if part in each.optional else part for part in each.parameters)})`"

    return table(["procedure", "gives"], ([call(name), each.meaning] for name, each in PROCEDURES.items()))


def published() -> str:
    def rows() -> Iterator[list[str]]:
        for entry in (entry for entry in FIGURES if entry["source"] != "recomputed"):
            for field, value in entry["values"].items():
                found = getattr(ours(entry), field)
                gap = (
                    f"{100 * (found / value - 1):+.1f} %".replace("-0.0", "+0.0") if type(value) in (int, float) else ""
                )
                yield [
                    entry["source"],
                    _row(entry),
                    field,
                    _shown(entry, field, value),
                    _shown(entry, field, found),
                    gap,
                ]

    return table(["source", "case", "value", "theirs", "ours", "difference"], rows())


def misprints() -> str:
    rows = (
        [
            each["source"],
            _row(each),
            each["field"],
            _shown(each, each["field"], each["printed"]),
            _shown(each, each["field"], getattr(ours(each), each["field"])),
            each["reason"],
        ]
        for each in MISPRINTS
    )
    return table(["source", "case", "value", "printed", "ours", "why they differ"], rows)


def _row(entry: dict[str, typing.Any]) -> str:
    return "{1}, {2}, {3}, {4}".format(*entry["row"])


def _shown(entry: dict[str, typing.Any], field: str, value: object) -> str:
    if isinstance(value, bool | str):
        return str(value).lower()
    unit = RESULTS[field].kind.spell()
    return (
        Display("us" if entry["row"][0].startswith("aci") else "si").text(value, unit) if unit else significant(value)
    )


def generated() -> dict[Path, str]:
    """Each such file as it should be."""
    makers = {
        each.__name__: each
        for each in (keys_of, standards, options, unconfirmed, inputs, results, procedures, published, misprints)
    }
    pages = {
        page: _BLOCK.sub(
            lambda block: f"{block[1]}{makers[block[2]](*block[3].split())}{block[4]}", page.read_text("utf-8")
        )
        for page in sorted(DOCS.rglob("*.md"))
    }
    schema = {"$schema": "https://json-schema.org/draft/2020-12/schema", **Record.model_json_schema()}
    return pages | {DOCS / "record.schema.json": json.dumps(schema, indent=1, ensure_ascii=False) + "\n"}


if __name__ == "__main__":
    for path, text in generated().items():
        path.write_text(text, "utf-8", newline="\n")
