"""Where things lie, in metres east and north of the delivery's south-west corner."""

import numpy as np
from scipy.interpolate import CubicSpline
from shapely import LineString, Polygon

Position = tuple[float, float]

PIXEL_M = 0.2
SHEET_PX = 1200
OVERLAP_PX = 64
MARGIN_PX = 8  # drawn beyond the sheets, so that one can show displaced content
SHEET_M = SHEET_PX * PIXEL_M


def _curve(*knots: Position) -> LineString:
    spline = CubicSpline(np.linspace(0, 1, len(knots)), knots, bc_type="natural")
    return LineString(spline(np.linspace(0, 1, 150)))


RIVER = _curve((168, 500), (128, 440), (146, 385), (112, 325), (126, 268), (92, 205), (128, 150), (112, 85),
               (166, 42), (178, -20))  # fmt: skip
MAIN_ROAD = _curve((-20, 296), (170, 322), (350, 338), (530, 346), (715, 384))
SOUTH_ROAD = _curve((196, 138), (270, 150), (345, 156), (480, 150), (600, 172), (715, 182))
CROSS_ROAD = _curve((362, 500), (346, 400), (338, 300), (337, 180), (322, 80), (296, -20))
SIDE_STREET = _curve((420, 341), (423, 240), (421, 153))
TRACKS = (
    _curve((36, 304), (42, 240), (38, 130), (52, 50), (46, -20)),
    _curve((192, 324), (197, 240), (196, 138), (214, 60), (232, -20)),
    _curve((522, 262), (523, 220), (526, 156)),
    _curve((622, 500), (640, 364), (646, 240), (642, 177), (612, 90), (622, -20)),
)
# Marked where they cross the joint of the rows: the grass between wheel ruts, a white line, an asphalt edge.
JOINT_LINES = (*TRACKS, CROSS_ROAD, SIDE_STREET.offset_curve(-2.3))
FOREST = Polygon([(505, -20), (492, 48), (528, 70), (534, 128), (600, 150), (715, 164), (715, -20)])
COPSE = Polygon([(-20, 395), (48, 404), (72, 440), (66, 500), (-20, 500)])
TOWN = Polygon([(292, 154), (478, 151), (480, 342), (292, 333)])
WORKS: Position = (550, 296)
# The first of a row of foil tunnels, their heading in degrees from east, and how many there are.
TUNNELS = (((184, 368), 8, 3), ((398, 78), 79, 4), ((318, 432), 98, 3))

TARGETS: tuple[Position, ...] = (
    (58, 352), (204, 446), (172, 272), (276, 452), (428, 440), (381, 264),
    (500, 446), (668, 430), (672, 276), (20, 204), (76, 36), (170, 188),
    (272, 206), (268, 40), (424, 52), (492, 204), (674, 214), (496, 100),
)  # fmt: skip
# Two in each overlap: a manhole in the road and a drainage well in a field.
COVERS: tuple[Position, ...] = (
    (233.5, 327.2), (234, 420), (460.5, 339.6), (461, 432),
    (233.5, 143.4), (234, 72), (460.5, 148.6), (461, 44),
)  # fmt: skip
