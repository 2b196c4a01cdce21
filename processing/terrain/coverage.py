"""Where a model has heights: its outline, and the voids within that."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from affine import Affine
from numpy.typing import NDArray
from rasterio.features import shapes
from scipy import ndimage
from shapely.affinity import affine_transform
from shapely.geometry import shape
from shapely.geometry.base import BaseGeometry

from processing import crs as crs_tools
from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.terrain.layers import Layer

# In one block. Past the first, voids are told by squares of nodes and not one by one.
MOST_VOIDS, MOST_ISLANDS = 64, 2000
SQUARE = 64


@dataclass(frozen=True)
class Void:
    outline: BaseGeometry
    area_m2: float  # less than the outline's, where that holds many small voids


class LayerCoverage:
    """Gathered block by block in whole cells, so that the blocks join exactly."""

    def __init__(self, layer: Layer) -> None:
        self.layer = layer
        self._parts: list[BaseGeometry] = []
        self._voids: list[tuple[BaseGeometry, int]] = []  # and the nodes that each lacks

    def add(self, valid: NDArray[np.bool_], top: int, left: int) -> None:
        if valid.all():
            self._parts.append(shapely.box(left, top, left + valid.shape[1], top + valid.shape[0]))
            return
        labels, count = ndimage.label(~valid)
        is_inner = np.ones(count + 1, bool)
        is_inner[np.concatenate([[0], labels[0], labels[-1], labels[:, 0], labels[:, -1]])] = False
        inner = is_inner[labels]
        if ndimage.label(valid | inner)[1] > MOST_ISLANDS:
            raise InputError(
                _("The model's heights are scattered, and form no surface. Interpolate a grid first.")
            )
        self._parts += _polygons(valid | inner, top, left)
        if is_inner.sum() <= MOST_VOIDS:
            self._voids += [(each, round(each.area)) for each in _polygons(inner, top, left)]
            return
        rows, columns = np.nonzero(inner)
        squares = rows // SQUARE * valid.shape[1] + columns // SQUARE
        for square in np.unique(squares):
            down, right = rows[squares == square] + top, columns[squares == square] + left
            self._voids.append(
                (shapely.box(right.min(), down.min(), right.max() + 1, down.max() + 1), down.size)
            )

    def placed(self, crs: str) -> tuple[BaseGeometry, list[Void]]:
        """The outline, which has no holes, and the voids."""
        covered = shapely.union_all(self._parts).simplify(0)
        outline = _filled(covered)
        holes = [
            (each, round(each.area)) for each in shapely.get_parts(outline.difference(covered)) if each.area
        ]
        cell_m2 = self.layer.cell_m[0] * self.layer.cell_m[1]
        voids = [Void(self._moved(each, crs), nodes * cell_m2) for each, nodes in [*holes, *self._voids]]
        return self._moved(outline, crs), voids

    def _moved(self, cells: BaseGeometry, crs: str) -> BaseGeometry:
        if not crs_tools.same(self.layer.crs, crs):
            cells = shapely.segmentize(cells, 100)  # straight sides bend
        own = affine_transform(cells, self.layer.transform.to_shapely())
        return crs_tools.reproject(own, self.layer.crs, crs)


def combine(coverages: Sequence[LayerCoverage], crs: str) -> tuple[BaseGeometry, list[Void]]:
    """One layer may fill another's void. A crack narrower than a cell between two layers is none."""
    placed = [coverage.placed(crs) for coverage in coverages]
    if len(placed) == 1:
        return placed[0]
    middle = placed[0][0].centroid
    east, north = crs_tools.ground_scale(crs, middle.x, middle.y)
    outlines = shapely.union_all([outline for outline, _voids in placed])
    reach = max(coverage.layer.step_m for coverage in coverages) / east / 2
    closed = outlines.buffer(reach, join_style="mitre").buffer(-reach, join_style="mitre").union(outlines)
    outline = _filled(closed)
    between = shapely.get_parts(outline.difference(closed))
    voids = [Void(each, each.area * east * north) for each in between if not each.buffer(-reach / 2).is_empty]
    real = [each.difference(shapely.union_all([void.outline for void in own])) for each, own in placed]
    for number, (_outline, own) in enumerate(placed):
        # A void within an earlier layer's outline is either filled by it, or told with it.
        others = shapely.union_all([*(each for each, _voids in placed[:number]), *real[number + 1 :]])
        shapely.prepare(others)
        for void in own:
            rest = void.outline.difference(others) if others.intersects(void.outline) else void.outline
            if (share := rest.area / void.outline.area) > 1e-6:
                voids.append(Void(rest, void.area_m2 * share))
    return outline, voids


def _polygons(mask: NDArray[np.bool_], top: int, left: int) -> list[BaseGeometry]:
    # GDAL takes the identity for a lack of georeferencing, so the cells are moved afterwards.
    found = shapes(mask.view(np.uint8), mask, transform=Affine.translation(1, 1))
    return [
        shapely.transform(shape(each), lambda at: at + np.array([left - 1, top - 1]))
        for each, _value in found
    ]


def _filled(covered: BaseGeometry) -> BaseGeometry:
    return shapely.union_all(shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(covered))))
