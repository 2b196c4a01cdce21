"""Gathering changed cells into a bounded number of outlines."""

import math

import cv2
import numpy as np
import shapely
from rasterio.features import shapes
from rasterio.windows import Window
from shapely.geometry import shape

from processing.inspection.changes.cells import CELL_PX, cell_means, cell_peaks
from processing.inspection.changes.records import ChangedArea
from processing.inspection.picture import Picture
from processing.rasters.reader import Mask

MOST_CELLS_A_SIDE = 2048
MOST_AREAS = 300
MOST_RIM_CELLS = 20_000  # bounds the outlines' corners
GAP_CELLS = 4  # changes closer than this are one area


class ChangeMap:
    """Which cells of the new version changed. On a large sheet they are larger than those compared."""

    def __init__(self, sheet: Picture) -> None:
        self._sheet = sheet
        sides = sheet.header.height, sheet.header.width
        self._pooled: int = 2 ** max(0, math.ceil(math.log2(max(sides) / CELL_PX / MOST_CELLS_A_SIDE)))
        size = [math.ceil(side / CELL_PX / self._pooled) for side in sides]
        self._changed, self._picture = np.zeros(size, bool), np.zeros(size, np.float32)

    def add(self, window: Window, changed_cells: Mask, picture: Mask) -> None:
        cell_px = CELL_PX * self._pooled
        changed = cell_peaks(changed_cells, self._pooled)
        top, left = window.row_off // cell_px, window.col_off // cell_px
        place = np.s_[top : top + changed.shape[0], left : left + changed.shape[1]]
        self._changed[place], self._picture[place] = changed, cell_means(picture, cell_px)

    def areas(self) -> tuple[ChangedArea, ...]:
        changed, picture, cell_px = self._changed, self._picture, CELL_PX * self._pooled
        while True:
            near = cv2.dilate(
                changed.view(np.uint8), np.ones((GAP_CELLS, GAP_CELLS), np.uint8), anchor=(0, 0)
            )
            count, labels = cv2.connectedComponents(near)
            changed = _without_pinholes(changed) & near.astype(bool)
            rim = sum(np.count_nonzero(np.diff(changed, axis=axis)) for axis in (0, 1))
            if count <= MOST_AREAS + 1 and rim <= MOST_RIM_CELLS:
                break
            changed, picture, cell_px = cell_peaks(changed, 2), cell_means(picture, 2), 2 * cell_px
        labels = np.where(changed, labels, 0).astype(np.int32)
        shares = np.bincount(labels[changed], picture[changed], count) / max(picture.sum(dtype=float), 1e-9)
        parts: dict[int, list[shapely.Polygon]] = {}
        for outline, label in shapes(labels, changed):
            parts.setdefault(int(label), []).extend(shapely.get_parts(shape(outline)))
        found = [ChangedArea(self._placed(own, cell_px), float(shares[at])) for at, own in parts.items()]
        return tuple(sorted(found, key=lambda area: -area.share))

    def _placed(self, parts: list[shapely.Polygon], cell_px: int) -> shapely.MultiPolygon:
        size = self._sheet.header.width, self._sheet.header.height
        return shapely.transform(
            shapely.MultiPolygon(parts),
            lambda cells: np.column_stack(self._sheet.to_ground(*np.minimum(cells * cell_px, size).T)),
        )


def _without_pinholes(changed: Mask) -> Mask:
    framed = np.pad(changed, 1).view(np.uint8)
    closed = cv2.morphologyEx(framed, cv2.MORPH_CLOSE, np.ones((3, 3), np.uint8))
    return closed[1:-1, 1:-1].astype(bool)
