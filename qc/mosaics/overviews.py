"""A layer's overviews: files of cells, each drawn from its quarters, or at the lowest level from sheets.

A file begins with a seal of the stamp that it was drawn at. One with another seal is drawn again when it is
wanted, so no lock is needed, and any of them may be deleted.
"""

import hashlib
import math
import time
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import numpy as np
from rasterio.windows import Window

from processing.crs import Bounds
from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.rendering import mosaic, quadtree
from processing.rendering.painting import Words, halve
from processing.rendering.quadtree import CELL_PX, Cell
from processing.rendering.sources import Look
from qc import storage
from qc.layers import Layer
from qc.models import Delivery
from qc.models.boxes import reaching
from qc.mosaics.stamps import are_many, lowest_level_of, stamps_of

SEAL_BYTES = 16


class OutOfTimeError(Exception):
    """What was drawn so far is kept."""


@dataclass(frozen=True)
class Overviews:
    layer: Layer
    delivery: Delivery  # any that the layer shows
    bounds: Bounds
    lowest: int
    style: str  # all that decides a cell's picture, but for which sheets lie in it

    @property
    def name(self) -> str:
        """The layer's, in its own project."""
        return self.layer.name.partition("-of-")[0]

    def raster(self, seconds: float) -> mosaic.Raster:
        """Reading it may take so long to draw cells that are out of date."""
        deadline = time.monotonic() + seconds
        crs = self.delivery.project.crs
        return quadtree.raster_of(crs, self.bounds, self.lowest, lambda cells: self._read(cells, deadline))

    def bring_up_to_date(self, seconds: float = math.inf) -> None:
        raster = self.raster(seconds)
        top = raster.levels - 1
        raster.read(top, Window(0, 0, raster.width >> top, raster.height >> top))

    def _read(self, cells: list[Cell], deadline: float) -> dict[Cell, Words]:
        stamps = stamps_of(self.delivery.project_id, cells)
        pictures = {cell: self._picture(cell, stamp, deadline) for cell, stamp in stamps.items()}
        return {cell: words.reshape(CELL_PX, CELL_PX) for cell, words in pictures.items() if words.size}

    def _picture(self, cell: Cell, stamp: str, deadline: float) -> Words:
        """Empty where the layer has nothing."""
        name = f"{self.name}/{cell.level}/{cell.column}_{cell.row}"
        path = folder_of(self.delivery.project_id) / name
        seal = hashlib.sha256(f"{stamp} {self.style}".encode()).digest()[:SEAL_BYTES]
        kept = _content(path)
        if kept[:SEAL_BYTES] == seal and len(kept) - SEAL_BYTES in (0, 4 * CELL_PX**2):
            return np.frombuffer(kept, np.uint32, offset=SEAL_BYTES)
        if time.monotonic() > deadline:
            raise OutOfTimeError
        # The stamps are the whole project's, and most of them may be other layers' concern.
        occupied = len(kept) > SEAL_BYTES or self.layer.versions().filter(reaching(cell.bounds)).exists()
        words = self._draw(cell, deadline) if occupied else np.zeros(0, np.uint32)
        _keep(path, seal + words.tobytes())
        return words

    def _draw(self, cell: Cell, deadline: float) -> Words:
        look = self.layer.look
        if cell.level == self.lowest:
            view = mosaic.View(self.delivery.project.crs, cell.bounds, CELL_PX, CELL_PX)
            sheets = (sheet.overviews() for sheet in self.layer.sheets(cell.bounds))
            return mosaic.compose((mosaic.raster_of(sheet, look) for sheet in sheets), view, look)
        side = 2 * CELL_PX
        window = Window(cell.column * side, cell.row * side, side, side)
        quarters = quadtree.stitched(self._read(cell.quarters(), deadline), window)
        words: Words = halve(quarters, look == Look.CLIPPING)
        return words


def folder_of(project_id: int) -> Path:
    return storage.derived_path(f"mosaics/{project_id}")


@lru_cache(maxsize=256)
def overviews_of(layer: Layer) -> Overviews | None:
    """None for a layer of few sheets."""
    entries, bounds = layer.entries(), layer.bounds()
    if bounds is None or not are_many(entries):
        return None
    deliveries = Delivery.objects.select_related("project").defer("accuracy")
    delivery = deliveries.get(pk=entries.order_by().values_list("delivery", flat=True)[0])
    lowest = lowest_level_of(delivery.project_id)
    if lowest is None:
        return None
    only = dict(layer.selection).get("delivery")
    deep = delivery.project.deliveries.filter(stretch__isnull=False, **({"pk": only} if only else {}))
    # A tone curve and the stretch of infrared follow all of a delivery's sheets.
    follows_all = ["imagery_revision"] if layer.toned or layer.look == Look.INFRARED else []
    tones = list(deep.values_list("pk", "stretch", *follows_all))
    style = repr((lowest, tones, layer.bit_depth, layer.end_steps, layer.choice))
    return Overviews(layer, delivery, bounds, lowest, style)


def _content(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except FileNotFoundError:
        return b""


def _keep(path: Path, content: bytes) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        storage.write_derived(path, content)
    except OSError as error:
        template = _("An overview of the mosaic could not be stored: %(cause)s.")
        raise InputError(template, cause=error.strerror or "") from error
