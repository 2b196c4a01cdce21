"""The page: its size, and where the ground and the marginal notes lie on it. y runs down the page."""

from dataclasses import dataclass, replace
from math import atan2, ceil, cos, isfinite, sin
from typing import Self

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely.geometry.base import BaseGeometry

from processing import crs as crs_tools
from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.printing.frames import Frame
from processing.terrain.grid import Floats

UNIFORM = (580, 600)  # §30.1
LARGEST_PAGE = 1600
LEAST_FRAME = 5
LEAST_WIDTH = 210

BORDER = 11.0  # from the inner frame to the outside of the outer one
SIDE, TOP, BOTTOM = 15, 23, 13
ROOM = 12  # above and below the frame together, on a page that is fitted to it
NOTES_GAP, NOTE_HEIGHT, SCALE_HEIGHT = 4, 42, 27
# The least width for so many notes in a row. With fewer than five, the scale has a row to itself.
COLUMNS = {5: 500, 4: 360, 2: 0}


@dataclass(frozen=True)
class Paper:
    width: int
    height: int
    per_unit: float  # millimetres for one unit of the CRS
    origin: tuple[float, float]  # the ground under the page's top left corner
    side: float  # the margin of the title and the notes
    columns: int
    turn: float = 0  # of the ground, clockwise, in radians

    @classmethod
    def fit(cls, frame: Frame, scale: int, *, upright: bool = False) -> Self:
        """Grid north is at the top, unless the frame is to stand `upright`."""
        _refuse_untrue(frame)
        per_unit = 1000 * crs_tools.unit_m(frame.crs) / scale
        east, north = frame.corners[1:3].sum(axis=0) - frame.corners[[0, 3]].sum(axis=0)
        trial = cls(0, 0, per_unit, tuple(frame.corners[0]), 0, 0, atan2(north, east) if upright else 0)
        left, top, right, bottom = trial.shape(frame.outline).buffer(BORDER, join_style="mitre").bounds
        across, down = right - left, bottom - top
        is_uniform = frame.has_uniform_format and scale == 10_000
        width = UNIFORM[0] if is_uniform else max(LEAST_WIDTH, ceil(across + 2 * SIDE))
        side = max(SIDE, (width - max(across, COLUMNS[5])) / 2)
        columns = next(count for count, least in COLUMNS.items() if width - 2 * side >= least)
        needed = TOP + down + 2 + notes_height(columns) + BOTTOM
        height = ceil(max(UNIFORM[1], needed) if is_uniform else needed + ROOM)
        _refuse_size(width, height, min(across, down) - 2 * BORDER, scale)
        origin = trial.ground((left - (width - across) / 2, top - TOP - (height - needed) / 2))
        return replace(trial, width=width, height=height, origin=tuple(origin), side=side, columns=columns)

    def place(self, ground: ArrayLike) -> Floats:
        places: Floats = (np.asarray(ground, float) - self.origin) @ self._axes * self.per_unit
        return places

    def ground(self, places: ArrayLike) -> Floats:
        ground: Floats = np.asarray(places, float) @ self._axes / self.per_unit + self.origin
        return ground

    @property
    def _axes(self) -> Floats:
        """East and north on paper. It is a reflection, and so its own inverse."""
        return np.array([(cos(self.turn), sin(self.turn)), (sin(self.turn), -cos(self.turn))])

    def shape(self, ground: BaseGeometry) -> BaseGeometry:
        return shapely.transform(ground, self.place)


def notes_height(columns: int) -> int:
    return NOTE_HEIGHT if columns == 5 else SCALE_HEIGHT + 4 // columns * (NOTE_HEIGHT + NOTES_GAP)


def _refuse_untrue(frame: Frame) -> None:
    crs = frame.crs
    if isfinite(sum(frame.area.bounds)) and not crs_tools.is_geographic(crs):
        middle = frame.area.centroid
        scales = np.divide(crs_tools.ground_scale(crs, middle.x, middle.y), crs_tools.unit_m(crs))
        if abs(scales - 1).max() <= crs_tools.NEGLIGIBLE_DISTORTION:
            return
    raise InputError(
        _(
            "A sheet in %(crs)s has no true scale here. "
            "Print it in a projected system made for the place, such as a national grid or UTM."
        ),
        crs=crs_tools.label(crs),
    )


def _refuse_size(width: int, height: int, shorter_side: float, scale: int) -> None:
    if max(width, height) > LARGEST_PAGE:
        raise InputError(
            _(
                "At 1:%(scale)d the page would be %(width)d × %(height)d mm, and a side may be %(most)d mm. "
                "Choose a smaller scale."
            ),
            scale=scale,
            width=width,
            height=height,
            most=LARGEST_PAGE,
        )
    if shorter_side < LEAST_FRAME:
        template = _("At 1:%(scale)d the picture would be under %(least)d mm across. Choose a larger scale.")
        raise InputError(template, scale=scale, least=LEAST_FRAME)
