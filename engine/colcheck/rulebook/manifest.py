"""A manifest: the clauses of one edition, their pinned versions, and what it extends."""

import functools
from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from colcheck.diagnostics import Place
from colcheck.tomlfile import TomlFile
from colcheck.validation import Faults, Keys

MOST_MANIFEST_BYTES = 100_000

Scope = Literal["slenderness", "strength", "detailing"]


class Pin(Keys):
    version: int = Field(ge=1)
    number: str = ""
    replaces: str = ""


def _version_alone(value: Any) -> Any:
    return value if isinstance(value, dict) else {"version": value}


class IntendedLoss(Keys):
    """The `criterion` as a figure. `percent` may instead name the option that sets it."""

    percent: Annotated[float, Field(gt=0, lt=100)] | str
    measure: Literal["lost capacity", "more moment"]


class ManifestKeys(Keys):
    """What is left out of `scope`, `criterion` and `not_covered` comes from the rulebook that this one extends."""

    format: Literal[1] = 1
    name: str
    title: str
    extends: str = ""
    reissue: bool = False
    scope: list[Scope] | None = None
    criterion: str | None = None
    intended_loss: IntendedLoss | None = None
    not_covered: list[str] | None = None
    drops: list[str] = Field(default_factory=list)
    numbers: dict[str, str] = Field(default_factory=dict)
    clauses: dict[str, Annotated[Pin, BeforeValidator(_version_alone)]] = Field(default_factory=dict)


@dataclass(frozen=True)
class Manifest:
    id: str
    keys: ManifestKeys
    file: TomlFile

    def place(self, *path: str) -> Place:
        return self.file.place(path)


@functools.lru_cache(maxsize=128)
def parse_manifest(rulebook_id: str, file: TomlFile) -> Manifest:
    faults = Faults(file.place)
    keys, _ = faults.validate(ManifestKeys, file.parse(), ())
    faults.raise_any()
    assert keys is not None
    return Manifest(rulebook_id, keys, file)
