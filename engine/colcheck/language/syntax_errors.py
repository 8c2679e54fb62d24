"""Puts the parser's complaints into an engineer's words."""

import re

from lark import Lark, Token, UnexpectedInput, UnexpectedToken

from colcheck.diagnostics import Diagnostic, listing, nearest
from colcheck.language.statements import Origin
from colcheck.units import UNITS

_STATEMENT_KEYWORDS = (
    *("clause", "title", "basis", "check", "applies", "valid", "require", "default"),
    *("option", "note", "warn", "unchecked", "action", "combine", "example"),
)
_TERMINAL_WORDS = {
    "NAME": "a name",
    "NUMBER": "a number",
    "QUANTITY": "a number",
    "STRING": 'text in "quotes"',
    "CLAUSE_ID": "an id such as my-code/4.2",
    "$END": "the end of the statement",
}
_TYPOGRAPHY = {"≤": "<=", "≥": ">=", "×": "*", "·": "*", "−": "-", "–": "-", "π": "pi", "√": "sqrt(...)", "²": "^2"}
_TYPOGRAPHY |= {"“": '"', "”": '"', "[": "(", "]": ")"}
_MOST_LISTED = 6


def explain(error: UnexpectedInput, origin: Origin, parser: Lark) -> Diagnostic:
    if not isinstance(error, UnexpectedToken):
        start = error.pos_in_stream or 0
        char = origin.text[start]
        hint = f"Write {_TYPOGRAPHY[char]} instead." if char in _TYPOGRAPHY else ""
        if char == '"':
            hint = 'Close the text with ", and indent any further lines of it.'
        return Diagnostic(f"unexpected character '{char}'", origin.place((start, start + 1)), hint)

    token = error.token
    expected = list(dict.fromkeys(_describe(name, parser) for name in sorted(error.accepts or error.expected)))
    fallback = f"Expected {listing(expected, 'or')}." if len(expected) <= _MOST_LISTED else ""
    if token.type == "$END":
        end = token.end_pos or 0
        hint = _misspelt_keyword(origin) or _unfinished(origin, expected) or fallback
        return Diagnostic("the statement ends too early", origin.place((end, end + 1)), hint)
    hint = _hint(token, origin, expected) or fallback or "Look for a missing operator, bracket or keyword before it."
    place = origin.place((token.start_pos or 0, token.end_pos or 0))
    return Diagnostic(f"unexpected '{token[:40]}'", place, hint)


def _describe(terminal: str, parser: Lark) -> str:
    return _TERMINAL_WORDS.get(terminal) or f"'{parser.get_terminal(terminal).pattern.value}'"


def _hint(token: Token, origin: Origin, expected: list[str]) -> str:
    before = origin.text[: token.start_pos].rstrip()
    if not before:
        return "Indent this line if it continues the one above."
    if keyword := _misspelt_keyword(origin):
        return keyword
    if token == "=" and re.search(r"\b(when|require|where)\b", before):
        return "Write == to compare two values."
    if token == "*" and before.endswith("*"):
        return "Write ^ for a power."
    if token[0].isalpha():
        keywords = [word.strip("'") for word in expected if word[1].isalpha() and word.startswith("'")]
        units = list(UNITS) if before[-1].isdigit() else []
        if match := nearest(token, [*keywords, *units]):
            return f"Did you mean '{match}'?"
    if (token[0].isalpha() or token == "(") and before[-1] not in '"=(,+-*/^':
        return "Write * for a product."
    return ""


def _misspelt_keyword(origin: Origin) -> str:
    """A misspelt keyword is read as the name of a value, so the parser only stumbles on the next word."""
    start = re.match(r'(\w+)\s*+(?:"[^"]*"\s*+)*+(=?)', origin.text)
    if start and not start[2] and start[1] not in _STATEMENT_KEYWORDS:
        match = nearest(start[1], _STATEMENT_KEYWORDS)
        return f"Did you mean '{match}' at the start of the statement?" if match else ""
    return ""


def _unfinished(origin: Origin, expected: list[str]) -> str:
    if "')'" in expected:
        return "A bracket is not closed."
    if "'else'" in expected:
        return 'Say what it means when this does not hold: else "..."'
    return "Indent the next line if the statement goes on there." if origin.text[-1:] in "+-*/,=(" else ""
