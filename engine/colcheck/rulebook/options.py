"""The choices that a standard leaves open."""

from colcheck.diagnostics import listing, refusal
from colcheck.language import expressions as ex
from colcheck.language.kinds import TRUTH, Kind, Words
from colcheck.language.source import to_source
from colcheck.language.statements import Choice, Option
from colcheck.units import NUMBER

Setting = bool | float | str


def option_kind(option: Option) -> Kind:
    values = [choice.low for choice in option.choices]
    ends = [choice.high for choice in option.choices if choice.high]
    if all(isinstance(value, ex.Number) and not value.unit for value in values + ends):
        return NUMBER
    if not ends and all(isinstance(value, ex.Truth) for value in values):
        return TRUTH
    if not ends and all(isinstance(value, ex.Word) for value in values):
        return Words(frozenset(str(_setting(value)) for value in values))
    raise refusal("the choices must be all words, all plain numbers, or true and false", option.origin.place())


def default_of(option: Option) -> Setting:
    return _setting(option.choices[0].low)


def allows(option: Option, setting: Setting) -> bool:
    return any(_matches(choice, setting) for choice in option.choices)


def describe_choices(option: Option) -> str:
    spelt = (" to ".join(map(to_source, filter(None, (choice.low, choice.high)))) for choice in option.choices)
    return listing(spelt, "or")


def _matches(choice: Choice, setting: Setting) -> bool:
    low, high = _setting(choice.low), _setting(choice.high or choice.low)
    if isinstance(low, float) and isinstance(high, float) and not isinstance(setting, bool | str):
        return low <= setting <= high
    return type(setting) is type(low) and setting == low


def _setting(value: ex.Expression) -> Setting:
    if isinstance(value, ex.Number):
        return float(value.digits)
    return value.holds if isinstance(value, ex.Truth) else to_source(value).strip('"')
