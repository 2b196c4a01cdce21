"""Where a delivered sheet stands among those ordered."""

import math
from dataclasses import dataclass
from typing import Literal

import shapely
from shapely.geometry.base import BaseGeometry

from processing.errors import InputError
from processing.grids.custom import CustomIndex
from processing.grids.index import Cell, SheetIndex, sharing_area

PlaceState = Literal["ok", "unexpected", "misnamed", "misplaced", "not_filled"]

RIM_PX = 2  # one for cutting to whole pixels, one for tracing the footprint
# A frame drawn with straight sides, from an index 7 cm off: 0.32 m at 1:5000, 0.65 m at 1:10 000.
RIM_SHARE_OF_SIDE = 1.5e-4


@dataclass(frozen=True)
class SheetPlace:
    state: PlaceState
    cell: str | None = None  # the one named if the sheet lies there, else the one where it lies
    named: str | None = None
    filled_share: float | None = None  # of `cell` within the area; None where it has no part there
    unfilled: BaseGeometry | None = None


@dataclass(frozen=True)
class SheetPlan:
    index: SheetIndex | None
    area: BaseGeometry | None

    def expected(self) -> list[Cell] | None:
        """The sheets ordered; None where that is unknown."""
        if self.index is not None and self.area is not None:
            return self.index.within(self.area)
        return list(self.index.cells) if isinstance(self.index, CustomIndex) else None

    def place(self, file_stem: str, footprint: BaseGeometry, pixel: float) -> SheetPlace:
        if self.index is None:
            outside = self.area is not None and not sharing_area([Cell(file_stem, footprint)], self.area)
            return SheetPlace("unexpected" if outside else "ok")
        footprint = shapely.make_valid(footprint)
        named = self.index.named(file_stem)
        as_named = named is not None and _lies_in(named, footprint)
        cell = named if as_named else _cell_under(self.index, footprint)
        share, unfilled = self._fill(cell, footprint, pixel) if cell else (None, None)
        state: PlaceState
        if not as_named:
            state = "misplaced" if named else "misnamed"
        elif share is None:
            state = "unexpected"
        else:
            state = "ok" if unfilled is None else "not_filled"
        return SheetPlace(state, cell.name if cell else None, named.name if named else None, share, unfilled)

    def _fill(
        self, cell: Cell, footprint: BaseGeometry, pixel: float
    ) -> tuple[float | None, BaseGeometry | None]:
        ordered = cell.outline
        if self.area is not None:
            if not sharing_area([cell], self.area):
                return None, None
            ordered = ordered.intersection(self.area)
        core = ordered.buffer(-(RIM_PX * pixel + RIM_SHARE_OF_SIDE * math.sqrt(cell.outline.area)))
        gaps = [gap for gap in shapely.get_parts(ordered.difference(footprint)) if gap.intersects(core)]
        if not gaps:
            return 1.0, None
        unfilled = shapely.union_all(gaps)
        return max(0.0, 1 - unfilled.area / ordered.area), unfilled


def _lies_in(cell: Cell, footprint: BaseGeometry) -> bool:
    """A sheet with a wide margin is mostly outside its cell, but covers it."""
    shared = footprint.intersection(cell.outline).area
    return shared > cell.outline.area / 2 or (shared > 0 and _mostly_in(cell, footprint))


def _mostly_in(cell: Cell, footprint: BaseGeometry) -> bool:
    # The bounding box, as rasters cover that of a tilted cell.
    return footprint.intersection(cell.outline.envelope).area > footprint.area / 2


def _cell_under(index: SheetIndex, footprint: BaseGeometry) -> Cell | None:
    try:
        cells = index.within(footprint)
    except InputError:
        return None  # no place on Earth, or far larger than any cell
    return max(
        (cell for cell in cells if _mostly_in(cell, footprint)),
        key=lambda cell: footprint.intersection(cell.outline).area,
        default=None,
    )
