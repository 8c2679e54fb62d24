"""Small projects and rulebooks for tests."""

from pathlib import Path

import pytest

import colcheck

ROOT = Path(__file__).resolve().parents[1]
EXAMPLES = ROOT / "examples"
FULL_STANDARDS = [
    *("aci-318-02", "aci-318-08", "aci-318-19", "aci-318m-02", "aci-318m-08", "aci-318m-19", "al-sharrbaf"),
    *("csa-a23.3-04", "csa-a23.3-19", "en-1992-1-1-2004", "en-1992-1-1-2004-uk", "ts500-2000"),
]

SECTION = {"b": "400 mm", "h": "400 mm", "fc": "30 MPa", "fy": "420 MPa", "bars": "8Ø25", "cover": "40 mm"}
MEMBER = {"ties": "Ø10 @ 200 mm", "lu": "4 m", "sway": False, "axes": ["x"]}
LOAD = {"name": "U", "P": "1500 kN", "sustained_ratio": 0.6, "creep": 1.0, "Mx_top": "100 kNm", "Mx_bottom": "50 kNm"}


def present(table):
    """None takes a key out."""
    return {key: value for key, value in table.items() if value is not None}


def load(**changes):
    return present(LOAD | changes)


def column(*loads, **changes):
    factored = {} if "case" in changes else {"load": list(loads) or [load()]}
    return present({"id": "C1", **SECTION, **MEMBER, **factored, **changes})


def project(*columns, standard="aci-318m-19", **tables):
    return {"format": 1, "project": {"standard": standard}, "column": list(columns) or [column()], **tables}


def check(*columns, **keys):
    return colcheck.check(project(*columns, **keys))


def first_row(*columns, **keys):
    return check(*columns, **keys).results[0]


def flat(result, *ignored):
    """A result's fields, whatever the order of its lists."""
    fields = result.model_dump(exclude={"reasons", *ignored})
    return {key: " ".join(sorted(value)) if isinstance(value, list) else value for key, value in fields.items()}


def close_to(fields, rel):
    return {
        key: pytest.approx(value, rel=rel) if type(value) in (int, float) else value for key, value in fields.items()
    }


def notices(calculation, kind):
    return " ".join(notice.text for notice in calculation.standards[0].notices if notice.kind == kind)


def own_rulebook(folder, body, manifest="", pin="1", extends="aci-318m-19"):
    """A firm's rulebook `firm`, with one clause of its own."""
    folder.mkdir(exist_ok=True)
    clause = f'clause firm/1 version 1\ntitle "House rule"\nbasis unconfirmed\n{body}\n'
    (folder / "1.clause").write_text(clause, "utf-8")
    keys = f'name = "Firm"\ntitle = "House rules"\nextends = "{extends}"\n{manifest}\n[clauses]\n"firm/1" = {pin}\n'
    (folder / "firm.toml").write_text(keys, "utf-8")
    return folder


def refused(call, *arguments, **keys):
    """The message of the refusal that the call must end in."""
    try:
        call(*arguments, **keys)
    except colcheck.ColcheckError as error:
        return str(error)
    raise AssertionError("the input was accepted")
