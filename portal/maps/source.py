"""The MapProxy source that draws a layer from the sheets' files."""

import logging
import math
from io import BytesIO
from typing import Any

import cv2
from mapproxy.config.configuration.source import SourceConfiguration, register_source_configuration
from mapproxy.extent import MapExtent
from mapproxy.image import ImageResult
from mapproxy.image.opts import ImageOptions
from mapproxy.layer import BlankImageError
from mapproxy.layer.map_layer import MapLayer
from mapproxy.query import MapQuery
from mapproxy.source import SourceError
from mapproxy.srs import SRS
from PIL import Image

from processing import crs as crs_tools
from processing.crs import Bounds
from processing.errors import InputError
from processing.rendering.mosaic import View, render
from processing.rendering.sources import Bytes
from qc.layers import Layer, service_code

SOURCE_TYPE = "orthoqc"
ALIASES = {"CRS:84": "EPSG:4326", "EPSG:900913": "EPSG:3857"}

log = logging.getLogger(__name__)


class SheetSource(MapLayer):  # type: ignore[misc]
    supports_meta_tiles = True

    def __init__(self, layer: Layer, crs: str, fallback_bounds: Bounds) -> None:
        super().__init__(ImageOptions(transparent=True, format="image/png"))
        self._layer, self._crs = layer, crs
        self._bounds = layer.bounds()
        self.extent = MapExtent(self._bounds or fallback_bounds, SRS(service_code(crs)))

    def get_map(self, query: MapQuery) -> ImageResult:
        code = query.srs.srs_code
        crs = self._crs if code == service_code(self._crs) else ALIASES.get(code, code)
        view = View(crs, tuple(query.bbox), *query.size)
        within = self._part_in_view(view)
        if within is None:
            raise BlankImageError
        try:
            picture = render(self._layer.images(within), view, self._layer.look)
        except (InputError, OSError) as error:
            log.error("Layer %s cannot be drawn: %s", self._layer.name, error)
            raise SourceError("A sheet's file is missing or damaged. The server's log names it.") from error
        # MapProxy passes a finished PNG through, and would take several times as long to encode one.
        image = _png(picture) if query.format.endswith("png") else Image.fromarray(picture)
        return ImageResult(image, size=query.size, image_opts=self.image_opts)

    def _part_in_view(self, view: View) -> Bounds | None:
        # Cut the view to the layer first: a view of the whole world has no box in a national grid.
        if self._bounds is None:
            return None
        layer = crs_tools.reproject_bounds(self._bounds, self._crs, view.crs)
        west, south = max(layer[0], view.bounds[0]), max(layer[1], view.bounds[1])
        east, north = min(layer[2], view.bounds[2]), min(layer[3], view.bounds[3])
        if not all(map(math.isfinite, layer)):
            return self._bounds
        if west >= east or south >= north:
            return None
        return crs_tools.reproject_bounds((west, south, east, north), view.crs, self._crs)


def _png(picture: Bytes) -> BytesIO:
    return BytesIO(cv2.imencode(".png", cv2.cvtColor(picture, cv2.COLOR_RGBA2BGRA))[1].tobytes())


class SheetSourceConfiguration(SourceConfiguration):  # type: ignore[misc]
    def source(self, params: Any = None) -> SheetSource:
        source: SheetSource = self.conf["source"]
        return source


register_source_configuration(SOURCE_TYPE, SheetSourceConfiguration)
