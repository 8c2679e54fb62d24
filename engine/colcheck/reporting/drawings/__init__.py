"""Drawings as inline SVG with real text. Each is a function from parts of the record to a string."""

from colcheck.reporting.drawings.contour import draw_contour
from colcheck.reporting.drawings.interaction import draw_interaction
from colcheck.reporting.drawings.member import draw_member
from colcheck.reporting.drawings.section import draw_section
from colcheck.reporting.drawings.storeys import draw_storeys

__all__ = ["draw_contour", "draw_interaction", "draw_member", "draw_section", "draw_storeys"]
