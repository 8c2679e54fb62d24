"""Checks reinforced-concrete columns against design standards, clause by clause.

The names in `__all__` are the public API; docs/python-api.md describes them. Everything else may change.
"""

import importlib
from typing import TYPE_CHECKING, Any

__version__ = "0.1.0"

if TYPE_CHECKING:
    from colcheck.api.analysing import analyse as analyse
    from colcheck.api.auditing import diff as diff
    from colcheck.api.auditing import verify as verify
    from colcheck.api.calculation import Calculation as Calculation
    from colcheck.api.catalogue import Standard as Standard
    from colcheck.api.catalogue import standards as standards
    from colcheck.api.checking import check as check
    from colcheck.api.comparing import compare as compare
    from colcheck.api.designing import Design as Design
    from colcheck.api.designing import design as design
    from colcheck.api.reports import report as report
    from colcheck.api.sweeping import sweep as sweep
    from colcheck.diagnostics import ColcheckError as ColcheckError
    from colcheck.record.results import ColumnResult as ColumnResult
    from colcheck.record.results import Result as Result
    from colcheck.studies.section_limit import nonlinear_limit as nonlinear_limit

# Each is loaded on first use, so that a command waits only for what it needs.
_MODULES = {
    "Calculation": "api.calculation",
    "ColcheckError": "diagnostics",
    "ColumnResult": "record.results",
    "Design": "api.designing",
    "Result": "record.results",
    "Standard": "api.catalogue",
    "analyse": "api.analysing",
    "check": "api.checking",
    "compare": "api.comparing",
    "design": "api.designing",
    "diff": "api.auditing",
    "nonlinear_limit": "studies.section_limit",
    "report": "api.reports",
    "standards": "api.catalogue",
    "sweep": "api.sweeping",
    "verify": "api.auditing",
}
__all__ = list(_MODULES)


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module 'colcheck' has no attribute '{name}'")
    return getattr(importlib.import_module(f"colcheck.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
