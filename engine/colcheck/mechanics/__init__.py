"""Sections and their strength, on arrays. Knows nothing of any standard.

Units are N, mm and MPa. Compression is positive, for forces and strains. Positive Mx compresses the +y face and
positive My the +x face. Moments are about the centroid of the gross concrete.
"""

from colcheck.mechanics.bars import Bars
from colcheck.mechanics.diagrams import Diagram, interaction_diagram, interaction_sketch, moment_contour
from colcheck.mechanics.materials import Materials, ParabolaRectangle, Reduction, StressBlock
from colcheck.mechanics.polygons import GeometryError
from colcheck.mechanics.roots import find_root
from colcheck.mechanics.rows import SectionRows
from colcheck.mechanics.section import Axis, Section
from colcheck.mechanics.solution import Solution
from colcheck.mechanics.state import BarState, SectionState
from colcheck.mechanics.strength import load_ratio, moment_resistance, squash_load

__all__ = [
    "Axis",
    "BarState",
    "Bars",
    "Diagram",
    "GeometryError",
    "Materials",
    "ParabolaRectangle",
    "Reduction",
    "Section",
    "SectionRows",
    "SectionState",
    "Solution",
    "StressBlock",
    "find_root",
    "interaction_diagram",
    "interaction_sketch",
    "load_ratio",
    "moment_contour",
    "moment_resistance",
    "squash_load",
]
