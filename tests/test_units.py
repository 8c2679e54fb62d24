import pint
import pytest

from colcheck.units import UNITS, UnitError, parse_unit

PEER = pint.UnitRegistry()
IN_PINT = {"in": "inch", "tonf": "force_metric_ton", "Nmm": "N*mm", "Nm": "N*m", "kNm": "kN*m", "MNm": "MN*m"}


@pytest.mark.parametrize("name", UNITS)
def test_every_unit_agrees_with_pint(name):
    unit = UNITS[name]
    assert PEER(IN_PINT.get(name, name)).to(unit.dimension.spell()).magnitude == pytest.approx(unit.size, rel=1e-12)


@pytest.mark.parametrize(
    "spellings",
    [
        ("kNm", "kN*m", "kN-m", "kN·m", "kN m", "KN-m", "kN.m", "knm"),
        ("kip-ft", "ft-kip", "k-ft", "kips-ft", "kip*ft"),
        ("MPa", "N/mm2", "N/mm²", "N/mm^2", "Mpa", "MN/m**2"),
    ],
)
def test_spellings_of_one_unit_agree(spellings):
    first, *others = map(parse_unit, spellings)
    assert all(each.dimension == first.dimension and each.size == pytest.approx(first.size) for each in others)


@pytest.mark.parametrize("text", ["ton", "t", "kg", "kN/", "mm^99", "kN*kN*kN*kN*kN", "12"])
def test_what_is_unknown_or_ambiguous_is_refused(text):
    with pytest.raises(UnitError):
        parse_unit(text)
