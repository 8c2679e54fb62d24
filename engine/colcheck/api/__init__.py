"""The public functions. The command line is a thin front over them."""

from colcheck.api.analysing import analyse
from colcheck.api.auditing import diff, verify
from colcheck.api.calculation import Calculation
from colcheck.api.catalogue import Standard, standards
from colcheck.api.checking import check, compare
from colcheck.api.designing import Design, design
from colcheck.api.reports import report
from colcheck.api.sweeping import sweep
from colcheck.diagnostics import ColcheckError
from colcheck.record.results import ColumnResult, Result
from colcheck.studies.section_limit import nonlinear_limit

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
