"""Storey sums run over equal names, so "ULS1" beside "uls 1" would split them."""

from collections.abc import Iterable

from colcheck.diagnostics import Diagnostic, Place

_IGNORED = str.maketrans({"ı": "i", "\u0307": None})


def first_near_names(loads: Iterable[tuple[str, str]]) -> tuple[str, str, str] | None:
    """Of pairs of a storey and a load: `storey` or `load`, a name, and a later one that is spelt nearly alike."""
    spellings: dict[tuple[str | None, str], str] = {}
    for storey, load in loads:
        for key, within, name in (("storey", None, storey), ("load", storey, load)):
            plain = "".join(name.lower().translate(_IGNORED).split())
            if (earlier := spellings.setdefault((within, plain), name)) != name:
                return key, earlier, name
    return None


def near_names_fault(key: str, earlier: str, later: str, place: Place) -> Diagnostic:
    message = f"the {key} names '{earlier}' and '{later}' differ only in letter case or spacing"
    hint = "Storey sums run over equal names. Spell them alike, or make them plainly different."
    return Diagnostic(message, place, hint)
