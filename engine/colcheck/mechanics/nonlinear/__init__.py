"""Second-order analysis of slender members, with nonlinear materials, in one plane. Knows nothing of any standard.

Units are N, mm and MPa, and compression is positive. A member is given by its effective length.
"""

from colcheck.mechanics.nonlinear.analysis import capacities, limits, moment_curvatures, responses
from colcheck.mechanics.nonlinear.cases import (
    Braced,
    Cantilever,
    Column,
    ElasticSection,
    NonlinearMaterials,
    ReinforcedSection,
)
from colcheck.mechanics.nonlinear.results import (
    Capacity,
    DeflectedShape,
    Failure,
    Limit,
    MomentCurvature,
    Plane,
    Result,
    Status,
)
from colcheck.mechanics.nonlinear.standard import Layout, StandardSection

__all__ = [
    "Braced",
    "Cantilever",
    "Capacity",
    "Column",
    "DeflectedShape",
    "ElasticSection",
    "Failure",
    "Layout",
    "Limit",
    "MomentCurvature",
    "NonlinearMaterials",
    "Plane",
    "ReinforcedSection",
    "Result",
    "StandardSection",
    "Status",
    "capacities",
    "limits",
    "moment_curvatures",
    "responses",
]
