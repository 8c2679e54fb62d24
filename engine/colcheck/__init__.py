"""Checks reinforced-concrete columns against design standards, clause by clause.

The names in `__all__` are the public API; docs/python-api.md describes them. Everything else may change.
"""

import importlib
from typing import TYPE_CHECKING, Any

__version__ = "0.1.0"

if TYPE_CHECKING:
    from colcheck.api import (
        Calculation,
        ColcheckError,
        ColumnResult,
        Design,
        Result,
        Standard,
        analyse,
        check,
        compare,
        design,
        diff,
        nonlinear_limit,
        report,
        standards,
        sweep,
        verify,
    )

__all__ = [
    "Calculation",
    "ColcheckError",
    "ColumnResult",
    "Design",
    "Result",
    "Standard",
    "analyse",
    "check",
    "compare",
    "design",
    "diff",
    "nonlinear_limit",
    "report",
    "standards",
    "sweep",
    "verify",
]


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that `colcheck --help` does not wait for numpy.
    if name in __all__:
        return getattr(importlib.import_module("colcheck.api"), name)
    raise AttributeError(f"module 'colcheck' has no attribute '{name}'")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
