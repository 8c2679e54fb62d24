"""The public functions. The command line is a thin front over them."""

from colcheck.api.auditing import diff, verify
from colcheck.api.calculation import Calculation
from colcheck.api.catalogue import Standard, standards
from colcheck.api.checking import check, compare
from colcheck.api.designing import Design, design
from colcheck.api.reports import report
from colcheck.diagnostics import ColcheckError
from colcheck.record.results import ColumnResult, Result

__all__ = [
    "Calculation",
    "ColcheckError",
    "ColumnResult",
    "Design",
    "Result",
    "Standard",
    "check",
    "compare",
    "design",
    "diff",
    "report",
    "standards",
    "verify",
]
