"""All that the templates of a comparison call."""

from colcheck.reporting import nonlinear_words
from colcheck.reporting.comparing import left_out
from colcheck.reporting.document.abridging import Abridger
from colcheck.reporting.document.sides import HOW_TO_READ, sides_of
from colcheck.reporting.drawings.limits import draw_limits
from colcheck.reporting.drawings.sweeps import draw_sweep
from colcheck.reporting.sweeps import sweep_notes

__all__ = [
    "HOW_TO_READ",
    "Abridger",
    "draw_limits",
    "draw_sweep",
    "left_out",
    "nonlinear_words",
    "sides_of",
    "sweep_notes",
]
