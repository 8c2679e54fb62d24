"""Pieces of a formula that know their size, so that fractions, roots and brackets line up with plain CSS."""

from dataclasses import dataclass, replace

from markupsafe import Markup, escape

from colcheck.diagnostics import printable

# Lengths are in em. These follow from the shipped fonts at the line height that formulas.css sets.
_ABOVE, _BELOW = 1.0, 0.3
_AXIS = 0.31
_RULE = 0.07
_FRACTION_PADDING = 0.4
_SCRIPT_SCALE = 0.75
_WIDEST_UNBROKEN = 24.0
# The lowest and highest point of each sign that stretches.
_INK = {"(": (-0.13, 0.76), ")": (-0.13, 0.76), "|": (-0.24, 0.76), "√": (-0.02, 0.81)}


@dataclass(frozen=True)
class Box:
    """`width` is a generous estimate. `above` and `below` are measured from the baseline."""

    html: Markup
    width: float
    above: float = _ABOVE
    below: float = _BELOW
    is_fraction: bool = False

    @property
    def height(self) -> float:
        return self.above + self.below

    @property
    def is_tall(self) -> bool:
        return self.height > 1.5 * (_ABOVE + _BELOW)

    def inside(self, tag: str, css_class: str = "", **attributes: str) -> "Box":
        pairs = {"class": css_class, **attributes}.items()
        opening = Markup().join(Markup(' {}="{}"').format(name, value) for name, value in pairs if value)
        return replace(self, html=Markup("<{0}{1}>{2}</{0}>").format(tag, opening, self.html))


def text(characters: str) -> Box:
    shown = printable(characters)
    return Box(escape(shown), sum(map(_width, shown)))


def row(*parts: Box | str) -> Box:
    boxes = [text(part) if isinstance(part, str) else part for part in parts]
    return Box(
        Markup().join(box.html for box in boxes),
        sum(box.width for box in boxes),
        max((box.above for box in boxes), default=_ABOVE),
        max((box.below for box in boxes), default=_BELOW),
    )


def joined(separator: str, boxes: list[Box]) -> Box:
    return row(*[part for box in boxes for part in (separator, box)][1:])


def fraction(numerator: Box, denominator: Box) -> Box:
    # An inline block stands on the baseline of its last line: lower it until the rule is level with a minus sign.
    drop = denominator.above - _AXIS
    parts = row(numerator.inside("span", "numerator"), denominator.inside("span", "denominator"))
    return Box(
        parts.inside("span", "fraction", style=f"vertical-align:{-drop:.2f}em").html,
        max(numerator.width, denominator.width) + _FRACTION_PADDING,
        above=_AXIS + _RULE + numerator.height,
        below=drop + denominator.below,
        is_fraction=True,
    )


def radical(radicand: Box) -> Box:
    covered = replace(radicand.inside("span", "radicand"), above=radicand.above + _RULE)
    return row(_stretched("√", 0.15 - covered.below, covered.above), covered).inside("span", "unbroken")


def fenced(content: Box, opening: str = "(", closing: str = ")") -> Box:
    if not content.is_tall:
        return row(opening, content, closing)
    bottom, top = 0.1 - content.below, content.above - 0.15
    return _kept_together(row(_stretched(opening, bottom, top), content, _stretched(closing, bottom, top)))


def power(base: Box, exponent: Box) -> Box:
    style = f"vertical-align:{(base.above - 0.7) / _SCRIPT_SCALE:.2f}em" if base.is_tall else ""
    return _kept_together(row(base, Box(exponent.inside("sup", style=style).html, exponent.width * _SCRIPT_SCALE)))


def subscript(characters: str) -> Box:
    box = text(characters).inside("sub")
    return replace(box, width=box.width * _SCRIPT_SCALE)


def _kept_together(box: Box) -> Box:
    """A line may break beside any stretched sign, which would strand a bracket or an exponent."""
    return box.inside("span", "unbroken") if box.is_tall and box.width <= _WIDEST_UNBROKEN else box


def _stretched(sign: str, bottom: float, top: float) -> Box:
    lowest, highest = _INK[sign]
    scale = (top - bottom) / (highest - lowest)
    shape = f"transform:translateY({lowest * scale - bottom:.2f}em) scaleY({scale:.2f})"
    # A transform takes no room: without margins, a sign that wraps away from its content would overprint other lines.
    room = f"margin-top:{top - _ABOVE:.2f}em;margin-bottom:{-bottom - _BELOW:.2f}em"
    return text(sign).inside("span", "stretched", style=f"{shape};{room}")


def _width(character: str) -> float:
    if character in " \N{NO-BREAK SPACE}.,·()|":
        return 0.33
    return 0.58 if character.isdigit() or (character.islower() and character not in "mw") else 0.85
