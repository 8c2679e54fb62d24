"""Sections and their strength, on arrays. Knows nothing of any standard.

Units are N, mm and MPa. Compression is positive, for forces and strains. Positive Mx compresses the +y face and
positive My the +x face. Moments are about the centroid of the gross concrete.
"""

from colcheck.mechanics.bars import Bars
from colcheck.mechanics.polygons import GeometryError
from colcheck.mechanics.roots import find_root
from colcheck.mechanics.section import Axis, Section

__all__ = ["Axis", "Bars", "GeometryError", "Section", "find_root"]
