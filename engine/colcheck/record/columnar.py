"""Many results held as arrays, so that a million of them cost no Python objects until they are asked for."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

from colcheck.record.base import Part

P = TypeVar("P", bound=Part)
Indices = NDArray[np.intp]


@dataclass(frozen=True)
class Coded:
    """Values that repeat: entry i is `choices[codes[i]]`. A choice may stand more than once."""

    codes: Indices
    choices: Sequence[Any]

    def __getitem__(self, positions: Indices) -> "Coded":
        return Coded(self.codes[positions], self.choices)

    def __len__(self) -> int:
        return len(self.codes)

    def tolist(self) -> list[Any]:
        return [self.choices[code] for code in self.codes.tolist()]


@dataclass(frozen=True)
class Columnar(Generic[P]):
    """The fields of `model`, an array for each. NaN stands for None."""

    model: type[P]
    fields: Mapping[str, NDArray[np.float64] | Coded]

    @classmethod
    def of(cls, model: type[P], parts: Sequence[P]) -> "Columnar[P]":
        def column(name: str) -> NDArray[np.float64] | Coded:
            values = [getattr(part, name) for part in parts]
            is_number = model.model_fields[name].annotation == float | None
            return np.array(values, dtype=np.float64) if is_number else Coded(np.arange(len(parts)), values)

        return cls(model, {name: column(name) for name in model.model_fields})

    @classmethod
    def joined(cls, pieces: Sequence["Columnar[P]"]) -> "Columnar[P]":
        first = pieces[0]
        return cls(first.model, {name: _joined([piece.fields[name] for piece in pieces]) for name in first.fields})

    def __len__(self) -> int:
        return len(next(iter(self.fields.values())))

    def __iter__(self) -> Iterator[P]:
        for values in zip(*(field.tolist() for field in self.fields.values()), strict=True):
            known = (None if isinstance(value, float) and math.isnan(value) else value for value in values)
            yield self.model(**dict(zip(self.fields, known, strict=True)))

    def take(self, positions: Indices) -> "Columnar[P]":
        return Columnar(self.model, {name: field[positions] for name, field in self.fields.items()})

    def numbers(self, name: str) -> NDArray[np.float64]:
        field = self.fields[name]
        assert not isinstance(field, Coded)
        return field

    def coded(self, name: str) -> Coded:
        field = self.fields[name]
        assert isinstance(field, Coded)
        return field


def _joined(fields: list[Any]) -> NDArray[np.float64] | Coded:
    if not isinstance(fields[0], Coded):
        return np.concatenate(fields)
    if all(field.choices is fields[0].choices for field in fields):
        return Coded(np.concatenate([field.codes for field in fields]), fields[0].choices)
    starts = np.cumsum([0, *(len(field.choices) for field in fields)])
    codes = np.concatenate([field.codes + start for field, start in zip(fields, starts, strict=False)])
    return Coded(codes, [choice for field in fields for choice in field.choices])
