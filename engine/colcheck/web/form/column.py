"""The groups of fields that describe one column, its loads and its storey."""

from collections.abc import Iterator

from colcheck.inputs import keys as k
from colcheck.web.form import storeys
from colcheck.web.form.parts import Button, Document, Group
from colcheck.web.form.tables import TableFields
from colcheck.web.form.ways import WAYS

_END_MOMENTS = ("Mx_top", "Mx_bottom", "My_top", "My_bottom")
_SWAY_MOMENTS = tuple(f"{each}_sway" for each in _END_MOMENTS)
_SPAN = ("Mx_span", "My_span", "transverse_load")
_SIGNS = "Compression is positive. End moments of equal sign mean single curvature. A blank moment is zero."


def column_fields(document: Document, column: int) -> TableFields:
    return TableFields(document, ("column", column), defaults=k.COLUMN_TABLE.model_fields)


def column_groups(document: Document, position: int) -> Iterator[Group]:
    column = column_fields(document, position)
    sways = any(column.get(key) is True for key in ("sway", "sway_x", "sway_y"))
    yield _section(column)
    yield _member(column, sways=sways)
    storey = storeys.storey_index(document, position)
    if sways or storey is not None:
        yield _storey(document, position, storey)
    yield from _loads(document, position, storey, sways=sways)


def _section(column: TableFields) -> Group:
    is_listed = column.has("bar")
    items = [
        *WAYS["shape"].items("shape", column),
        *column.fields("fc", "fy"),
        *([] if is_listed else column.fields("bars", "edge" if column.has("edge") else "cover")),
        *WAYS["confinement"].items("confinement", column),
    ]
    faces = ("bars_b", "bars_h") if WAYS["shape"].chosen(column) == "rectangle" else ()
    optional = (*(() if is_listed else (*faces, "cover", "edge", "As")), "Ec", "Es")
    return column.group("Section", items, optional, within=k.SectionKeys.model_fields)


def _member(column: TableFields, *, sways: bool) -> Group:
    items = [
        *column.fields("id", "axes", "lu"),
        column.field("sway", action="sway"),
        *WAYS["restraint"].items("restraint", column),
        *(column.fields("k_braced") if sways else []),
    ]
    return column.group("Member", items, ("lc", "lu_x", "lu_y", "k_x", "k_y", "sway_x", "sway_y", "count"))


def _storey(document: Document, column: int, index: int | None) -> Group:
    add = Button("add-storey", "Add storey data")
    if index is None:
        note = (
            "Most standards check a column that sways with its storey. Once that is added, this column stands for "
            "the whole storey until you give the storey’s figures."
        )
        return Group("Storey", ("storey",), note=note, buttons=[add])
    storey, table = TableFields(document, ("storey", index)), document["column"][column]
    storey.skip("id")
    return storey.group(
        f"Storey {storey.get('id')}",
        storey.fields("height", "drift_basis"),
        ("complete", "sum_dead", "sum_live"),
        note="Under each load, give the storey’s ΣP with its shear and drift, or with ΣPc. Without them, the columns "
        "in this project stand for the whole storey.",
        buttons=[add] if storeys.unpartnered(document["storey"][index], table) else [],
    )


def _loads(document: Document, column: int, storey: int | None, *, sways: bool) -> Iterator[Group]:
    key = storeys.loading_key(document["column"][column])
    effects = document["column"][column].get(key, [])
    storey_table, of_storey = {}, {}
    if storey is not None:
        storey_table = document["storey"][storey]
        positions = range(len(storey_table.get(key, [])))
        of_storey = {index: TableFields(document, ("storey", storey, key, index)) for index in positions}
    for index, effect in enumerate(effects):
        buttons = [Button("remove-load", f"Remove {key} {index + 1}", str(index))] if len(effects) > 1 else []
        path = ("column", column, key, index)
        if key == "case":
            yield _case(TableFields(document, path, defaults=("creep", "creep_final")), index, buttons)
        else:
            yield _load(TableFields(document, path, defaults=k.LOAD_TABLE.model_fields), index, buttons, sways=sways)
        partner = storeys.partner_index(storey_table, key, effect)
        if partner is not None and partner in of_storey:
            yield _storey_effect(of_storey.pop(partner), key, is_partnered=True)
    yield from (_storey_effect(each, key, is_partnered=False) for each in of_storey.values())
    yield Group("", ("column", column, key), buttons=[Button("add-load", f"Add a {key}")], is_part_of_last=True)


def _load(load: TableFields, index: int, buttons: list[Button], *, sways: bool) -> Group:
    sustained = "sustained_ratio" if load.has("sustained_ratio") else "P_sustained"
    items = load.fields("name", "P", *_END_MOMENTS, sustained, "creep")
    for key in _SWAY_MOMENTS if sways else ():
        items.append(load.field(key) if load.has(key) else load.field(key, fallback="all of it"))
    optional = ("P_sustained", "sustained_ratio", "creep_final", *_SPAN)
    return load.group(f"Factored load {index + 1}", items, optional, note="" if index else _SIGNS, buttons=buttons)


def _case(case: TableFields, index: int, buttons: list[Button]) -> Group:
    items = case.fields("kind", "P", *_END_MOMENTS)
    note = "" if index else f"Each standard combines the cases by its own rules. {_SIGNS}"
    return case.group(f"Unfactored case {index + 1}", items, ("name", "creep", *_SPAN), note=note, buttons=buttons)


def _storey_effect(effect: TableFields, key: str, *, is_partnered: bool) -> Group:
    if is_partnered:
        effect.skip("kind", "name")
    factored = key == "load"
    return effect.group(
        f"The storey under {'this' if is_partnered else 'another'} {key}",
        effect.fields("sum_P", *["sum_Pc"] * factored, "shear", "drift"),
        ("shear_x", "drift_x", "shear_y", "drift_y", *["sustained_shear_ratio"] * factored),
        is_part_of_last=is_partnered,
    )
