"""What the drawings of a report are made from."""

from typing import Literal

from colcheck.record.base import Part

Point = tuple[float, float]


class Effects(Part):
    """A factored load or an unfactored case, as it acts on a column. None is what was not given."""

    name: str
    kind: str | None = None
    P: float | None = None
    Mx_top: float | None = None
    Mx_bottom: float | None = None
    Mx_span: float | None = None
    My_top: float | None = None
    My_bottom: float | None = None
    My_span: float | None = None


class Bar(Part):
    x: float
    y: float
    diameter: float


class Hoops(Part):
    is_spiral: bool
    size: str
    diameter: float
    spacing: float


class ColumnSheet(Part):
    """A column as built. Coordinates are from the centroid of the concrete."""

    column: str
    storey: str | None
    count: int
    axes: list[Literal["x", "y"]]
    shape: Literal["rectangle", "circle", "outline"]
    rings: list[list[Point]]
    """The outline, then its holes. A circle has none."""
    diameter: float | None
    bars: list[Bar]
    bar_description: str
    hoops: Hoops | None
    fc: float | None
    fy: float | None
    lu_x: float | None
    lu_y: float | None
    cases: list[Effects]


class Branch(Part):
    """Design resistance in one sense of bending, from pure tension to pure compression. Points are (P, M)."""

    curve: list[Point]
    points: dict[str, Point]


class Diagram(Part):
    """The P-M diagram of a column about one axis. The standard allows no P above `axial_limit`."""

    standard: str
    column: str
    axis: Literal["x", "y"]
    symmetric: bool
    positive: Branch
    negative: Branch
    axial_limit: float | None


class Contour(Part):
    """Design resistance (Mx, My) at the axial load of one load, and the design moments that it must hold."""

    load: str
    P: float
    curve: list[Point]
    demand: Point | None


class LoadPoint(Part):
    """A load on a P-M diagram, before and after magnification. Moments are signed."""

    load: str
    axis: Literal["x", "y"]
    P: float
    first_order: float
    design: float | None


class Figures(Part):
    """One column under one standard."""

    standard: str
    column: str
    loads: list[Effects]
    diagrams: list[Diagram]
    load_points: list[LoadPoint]
    contours: list[Contour]
