"""Writes a changed project back into its text, leaving its comments and its layout alone."""

import tomllib
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError


def rewritten(text: str, document: Mapping[str, Any]) -> str:
    if (original := tomllib.loads(text)) == document:
        return text
    with suppress(TOMLKitError, ValueError):
        styled = tomlkit.parse(text)
        _update_table(styled, original, document)
        if tomllib.loads(patched := tomlkit.dumps(styled)) == document:
            return patched
    # Some layouts cannot be patched in place. The values matter more than the comments.
    return tomlkit.dumps(document)


def _update_table(styled: Any, old: Mapping[str, Any], new: Mapping[str, Any]) -> None:
    for key in old.keys() - new.keys():
        del styled[key]
    for key, value in new.items():
        if (before := old.get(key)) == value:
            continue
        if isinstance(before, dict) and isinstance(value, dict):
            _update_table(styled[key], before, value)
        elif _are_tables(before) and _are_tables(value):
            _update_tables(styled[key], old[key], value)
        else:
            styled[key] = value


def _update_tables(styled: Any, old: list[Any], new: list[Any]) -> None:
    old = list(old)
    while len(old) > len(new):
        # The first that differs is the one that was removed, and its comments go with it.
        removed = next((index for index, table in enumerate(new) if table != old[index]), len(new))
        del old[removed], styled[removed]
    for index, table in enumerate(old):
        _update_table(styled[index], table, new[index])
    for table in new[len(old) :]:
        styled.append(table)


def _are_tables(value: object) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(each, dict) for each in value)
