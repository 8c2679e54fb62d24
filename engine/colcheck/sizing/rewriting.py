"""Writes the chosen bars into a project file, keeping its comments and its order."""

from collections.abc import Sequence
from typing import Any

import tomlkit

from colcheck.sizing.arrangements import Arrangement


def with_bars(text: str, standard: str, chosen: Sequence[Arrangement]) -> str:
    document: Any = tomlkit.parse(text)
    document.setdefault("project", tomlkit.table())["standard"] = standard
    default_bar = document.get("defaults", {}).get("bar")
    for table, arrangement in zip(document["column"], chosen, strict=True):
        if placed := table.get("bar") or ("bars" not in table and default_bar):
            table["bar"] = _resized(placed, arrangement)
        else:
            faces = dict(zip(("bars_b", "bars_h"), arrangement.faces or (), strict=False))
            table.pop("As", None)
            table.update({"bars": arrangement.bars, **faces})
        if arrangement.ties:
            table["ties"] = arrangement.ties
    return tomlkit.dumps(document)


def _resized(placed: Any, arrangement: Arrangement) -> Any:
    bars = tomlkit.array().multiline(True)
    for bar in placed:
        resized = tomlkit.inline_table()
        resized.update({"x": str(bar["x"]), "y": str(bar["y"]), "size": arrangement.size.name})
        bars.append(resized)
    return bars
