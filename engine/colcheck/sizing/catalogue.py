"""The bars and ties to choose from."""

import functools
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from colcheck.diagnostics import listing, refusal
from colcheck.inputs.notation import BarSize, parse_size, parse_ties
from colcheck.inputs.project import Column
from colcheck.validation import BadValueError


@dataclass(frozen=True)
class Catalogue:
    """`ties` are written as in a project file, the lightest first."""

    bars: tuple[BarSize, ...]
    ties: tuple[str, ...]


@functools.cache
def catalogues() -> dict[str, Catalogue]:
    def weight(text: str) -> float:
        ties = parse_ties(text)
        return ties.size.area / ties.spacing

    def read(keys: dict[str, list[str]]) -> Catalogue:
        ties = [f"{size} @ {spacing}" for size in keys["ties"] for spacing in keys["tie_spacings"]]
        return Catalogue(tuple(map(parse_size, keys["bars"])), tuple(sorted(ties, key=weight)))

    stocked = tomllib.loads(Path(__file__).with_name("catalogues.toml").read_text("utf-8"))
    return {name: read(keys) for name, keys in stocked.items()}


def catalogue_for(column: Column, units: str, name: str | None, sizes: Sequence[str]) -> Catalogue:
    """The one named; or else that of the sizes, bars or ties already given; or else that of the project's units."""
    try:
        chosen = tuple(map(parse_size, sizes))
    except BadValueError as error:
        raise refusal(str(error), hint=error.hint) from None
    keys = column.section_keys
    groups = (keys.bars, *(keys.bar or ()), keys.ties, keys.spiral)
    given = [*chosen, *(group.size for group in groups if group and group.size)]
    name = name or (_family(given[0]) if given else "astm" if units == "us" else "metric")
    if name.lower() not in catalogues():
        raise refusal(f"there is no catalogue '{name}'", hint=f"The catalogues are {listing(catalogues())}.")
    catalogue = catalogues()[name.lower()]
    return replace(catalogue, bars=chosen or catalogue.bars)


def _family(size: BarSize) -> str:
    return "astm" if size.name.startswith("#") else "csa" if size.name.endswith("M") else "metric"
