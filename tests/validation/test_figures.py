import pytest

from tests.samples import close_to
from tests.validation.figures import FIGURES, MISPRINTS, ours


def named(entry):
    return " ".join(entry["row"])


@pytest.mark.parametrize("entry", FIGURES, ids=named)
def test_agrees_with_the_outside_figure(entry):
    expected = {name: None if value == "null" else value for name, value in entry["values"].items()}
    assert ours(entry).model_dump(include=set(expected)) == close_to(expected, entry["tolerance"])


@pytest.mark.parametrize("entry", MISPRINTS, ids=named)
def test_gives_the_right_figure_where_the_published_one_is_wrong(entry):
    value, expected = getattr(ours(entry), entry["field"]), close_to(entry, 0.003)
    assert value == expected["right"]
    assert value != expected["printed"]
