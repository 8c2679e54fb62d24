"""Workbooks in the layout of ETABS and SAP2000, with invented figures, against the same column typed in."""

import pytest

import colcheck
from tests.inputs.tables.sheets import write_workbook
from tests.samples import close_to, column, flat, load, notices, project, refused

DEFAULTS = {"fy": "420 MPa", "sway": False, "sustained_ratio": 0.6}
TYPED = {
    "id": "L2/C1",
    "storey": "L2",
    "b": "600 mm",
    "h": "350 mm",
    "bars": "10Ø20",
    "bars_b": 4,
    "lu": "3.6 m",
    "axes": None,
}
MOMENTS = {"Mx_bottom": "-40 kNm", "Mx_top": "70 kNm", "My_bottom": "60 kNm", "My_top": "80 kNm"}
ELEMENT_HEADERS = [
    "Story",
    "Column",
    "Unique Name",
    "Output Case",
    "Case Type",
    "Step Type",
    "Station",
    "P",
    "M2",
    "M3",
]


def stations(case="ULS", step=None, P=-1500, M2=(60, 70, 80), M3=(-40, 15, 70), label="C1", name=11):
    return [
        ["L2", label, name, case, "Combination", step, at, P + 5 * at, *moments]
        for at, *moments in zip((0, 1.8, 3.6), M2, M3, strict=True)
    ]


def forces(*rows, units=("m", "kN", "kN-m", "kN-m")):
    return [["TABLE:  Element Forces - Columns"], ELEMENT_HEADERS, [None] * 6 + list(units), *(rows or stations())]


def section_tables(**reinforcing):
    bars = {"Name": "S", "Is Designed?": "No", "Clear Cover to Ties": 4, "Number Bars 3-Dir": 4, "Number Bars 2-Dir": 3}
    bars |= {
        "Longitudinal Bar Size": "20",
        "Corner Bar Size": 20,
        "Tie Bar Size": "10",
        "Tie Bar Spacing": 0.2,
    } | reinforcing
    return [
        [["Story", "Label", "UniqueName", "Section Property"], [], ["L2", "C1", "11", "S"]],
        [
            ["TABLE:  Frame Section Property Definitions - Concrete Rectangular"],
            ["Width", "Depth", "Name", "Material"],
            ["m", "mm"],
            [0.6, 350, "S", "C30"],
        ],
        [list(bars), [None, None, "cm", *[None] * 5, "m"], list(bars.values())],
        [["Material", "Fc"], [None, "kN/m²"], ["C30", 30000]],
        [["TABLE:  Program Control"], ["LicenseNum", "CurrUnits"], [], ["SECRET-123", "kip, in"]],
    ]


@pytest.fixture
def exported(tmp_path):
    def check(*sheets, program="etabs", keys=None, **tables):
        source = {"file": str(write_workbook(tmp_path / "model.xlsx", *sheets)), "combinations": ["U*"]} | (keys or {})
        return colcheck.check({"defaults": DEFAULTS, program: source, **tables}, "aci-318m-19")

    return check


def typed(*loads, **changes):
    loads = loads or [load(name="ULS", **MOMENTS)]
    return [close_to(flat(row), 1e-9) for row in colcheck.check(project(column(*loads, **TYPED | changes))).results]


def rows(calculation):
    return [flat(row) for row in calculation.results]


def test_signs_axes_and_mixed_units(exported):
    calculation = exported(forces(*stations(), *stations("SLS")), *section_tables())
    assert rows(calculation) == typed()
    assert all(part in notices(calculation, "note") for part in ("P in kN", "sign of P is reversed", "Depth is h"))
    assert "M3 of ETABS is Mx" in notices(calculation, "assumption") and "SLS" in notices(calculation, "not checked")


def test_metric_tonnes_and_stations_in_any_order(exported):
    in_tonnes = [[*row[:6], 1000 * row[6], *(value / 9.80665 for value in row[7:])] for row in stations()[::-1]]
    assert (
        rows(exported(forces(*in_tonnes, units=("mm", "tonf", "tonf-m", "tonf-m"))[1:], *section_tables())) == typed()
    )


def test_the_project_file_gives_or_overrides_sizes_and_lengths(exported):
    keys = {
        key: value for key, value in column(**TYPED | {"id": "C1", "h": "400 mm", "lu": "3 m"}).items() if key != "load"
    }
    expected = typed(h="400 mm", lu="3 m")
    assert rows(exported(forces(), column=[keys])) == expected
    assert (
        rows(
            exported(
                forces(), *section_tables(), column=[{"id": "L2/C1", "h": "400 mm"}], defaults=DEFAULTS | {"lu": "3 m"}
            )
        )
        == expected
    )


def test_a_peak_between_the_ends_is_transverse_load(exported):
    found = exported(forces(*stations(M3=(-40, 95, 70))), *section_tables())
    assert rows(found) == typed(load(name="ULS", Mx_span="95 kNm", **MOMENTS))


@pytest.mark.parametrize("old_layout", [False, True])
def test_an_envelope_takes_the_worst_pairing_and_says_so(exported, old_layout):
    def half(step, **values):
        return stations(*((f"ULS {step}",) if old_layout else ("ULS", step)), **values)

    found = exported(forces(*half("Max", P=-418, M3=(30, 20, 70)), *half("Min", M3=(-90, -40, -10))), *section_tables())
    worst = MOMENTS | {"Mx_bottom": "90 kNm"}
    assert rows(found) == typed(load(name="ULS", **worst), load(name="ULS (least P)", P="400 kN", **worst))
    assert "not concurrent" in notices(found, "assumption")
    assert rows(exported(forces(*half("Max"), *half("Min")), *section_tables())) == typed()


def test_design_forces_stand_for_the_element_forces_of_their_combination(exported):
    design = [
        ["Story", "Column", "UniqueName", "Combo", "Station", "P", "M2", "M3"],
        [None] * 4 + ["m", "kN", "kN-m", "kN-m"],
    ]
    design += [[*row[:4], *row[6:]] for case in ("ULS-1", "ULS-2") for row in stations(case)]
    found = exported(
        design, forces(*stations(), *stations('U*"2"/x')), *section_tables(), keys={"combinations": ["ULS", 'U*"2"/x']}
    )
    assert {row.load for row in found.results} == {"ULS-1", "ULS-2", 'U*"2"/x'}


@pytest.mark.parametrize(
    ("change", "said"), [({"Is Designed?": "Yes"}, "placeholders"), ({"Corner Bar Size": "25"}, "corner bars")]
)
def test_bars_that_cannot_be_trusted_are_not_read(exported, change, said):
    found = exported(forces(), *section_tables(**change))
    assert (found.verdict, found.columns[0].missing, said in notices(found, "warning")) == (
        "incomplete",
        ["bars"],
        True,
    )


@pytest.mark.parametrize(
    ("extra", "said"),
    [
        (stations("SLS", label="C2", name=12), "no forces under the chosen combinations"),
        (stations("U2")[:2], "do not reach both ends"),
        (stations("U2", "Max"), "lacks its Max or its Min"),
        ([[*row[:9], "?"] for row in stations("U2")], "column J (M3): expected a number"),
    ],
)
def test_a_gap_in_the_forces_is_incomplete(exported, extra, said):
    found = exported(forces(*stations(), *extra), *section_tables())
    assert (found.verdict, said in found.columns[-1].reasons[0]) == ("incomplete", True)


def test_what_cannot_be_known_is_asked_for(exported):
    assert "Units are never guessed" in refused(exported, [ELEMENT_HEADERS, *stations()])
    assert "no combination matches 'STR*'" in refused(exported, forces(), keys={"combinations": ["STR*"]})
    assert "no table of forces" in refused(exported, *section_tables())


def test_a_reversed_sign_is_warned_of(exported):
    assert "probably reversed" in notices(exported(forces(*stations(P=500)), *section_tables()), "warning")


def test_the_licence_number_reaches_no_record(exported):
    assert "SECRET" not in exported(forces(), *section_tables()).record().model_dump_json()


def test_storey_drifts_give_the_stability_index_on_request(exported):
    storey_forces = [["Story", "Output Case", "Location", "P", "VX", "VY"], [None] * 3 + ["kN"] * 3]
    storey_forces += [
        ["L2", "ULS", "Top", 19000, -400, 1],
        ["L2", "ULS", "Bottom", 20000, -400, 1],
        ["L2", "WY", "Bottom", 0, 2, 500],
    ]
    drifts = [["TABLE:  Story Drifts"], ["Story", "Output Case", "Direction", "Drift", "Drift/"], []]
    drifts += [["L2", "ULS", "X", 0.0008, "1/1250"], ["L2", "ULS", "Y", 0.0001, ""], ["L2", "WY", "Y", 0.0005, ""]]
    sheets = forces(), *section_tables(), storey_forces, drifts
    about_x, about_y, _ = exported(*sheets, keys={"mx_sways_along": "X"}).results
    assert (about_x.stability_index, about_y.stability_index) == pytest.approx(
        (20000 * 0.0008 / 400, 20000 * 0.0005 / 500)
    )
    assert "drifts were not used" in notices(exported(*sheets), "note")


def test_sap2000(exported):
    table = [
        ["TABLE:  Element Forces - Frames"],
        ["Frame", "Station", "OutputCase", "P", "M2", "M3"],
        ["Text", "m", "Text", "KN", "KN-m", "KN-m"],
    ]
    table += [[frame, row[6], row[3], *row[7:]] for frame in (7, "beam") for row in stations()]
    keys = {
        key: value for key, value in column(**TYPED | {"id": "7", "storey": None, "lu": None}).items() if key != "load"
    }
    assert rows(exported(table, program="sap2000", keys={"members": ["7"]}, column=[keys])) == typed(
        id="7", storey=None
    )
