"""The pictures of one document, written as JPEG into its folder."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Protocol

import cv2
import numpy as np
from cv2.typing import MatLike
from rasterio.errors import RasterioError

from processing.documents.dossier import Sheet
from processing.documents.report.drawing import Drawing
from processing.documents.report.ground import Ground
from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.rendering.mosaic import View, render
from processing.rendering.sources import SheetImage

PIXELS_PER_MM = 8  # about 200 dpi
JPEG_QUALITY = 85
UNREADABLE = message(_("The picture can no longer be read."))


class Imagery(Protocol):
    """What never changes. Sheets are named by their versions' ids."""

    def image(self, sheet: int) -> SheetImage:
        """Raises InputError where its file has vanished."""

    def histograms(self, sheets: Sequence[int]) -> Iterable[tuple[int, int, Mapping[str, Sequence[int]]]]:
        """Each sheet, the bits that its file has for a value, and its counts by band."""

    def stored(self, picture: str) -> Path: ...


@dataclass
class Album:
    imagery: Imagery
    crs: str
    folder: Path
    missing: dict[int | str, Message] = field(default_factory=dict)  # by sheet, or stored picture
    count: int = 0

    def lay(self, drawing: Drawing, ground: Ground, sheets: Iterable[Sheet]) -> None:
        """Puts the sheets under the drawing, the last on top. Those that cannot be read join `missing`."""
        width, height = round(ground.width * PIXELS_PER_MM), round(ground.height * PIXELS_PER_MM)
        view = View(self.crs, ground.bounds, width, height)
        mosaic = np.zeros((height, width, 4), np.uint8)
        for sheet in sheets:
            rows, columns, part = _part(view, sheet["bounds"])
            try:
                picture = render([self.imagery.image(sheet["id"])], part)
            except InputError as error:
                self.missing[sheet["id"]] = error.message
            except (OSError, RasterioError):
                self.missing[sheet["id"]] = UNREADABLE
            else:
                np.copyto(mosaic[rows, columns], picture, where=picture[..., 3:] > 0)
        self._keep(drawing, ground, cv2.cvtColor(mosaic, cv2.COLOR_RGBA2BGRA))

    def lay_stored(self, drawing: Drawing, ground: Ground, name: str) -> None:
        path = self.imagery.stored(name)
        picture = cv2.imread(str(path), cv2.IMREAD_UNCHANGED) if path.exists() else None
        if picture is None:
            self.missing[name] = UNREADABLE
        else:
            self._keep(drawing, ground, picture)

    def _keep(self, drawing: Drawing, ground: Ground, bgra: MatLike) -> None:
        self.count += 1
        name = f"picture-{self.count}.jpg"
        colours = np.where(bgra[..., 3:] > 0, bgra[..., :3], np.uint8(255))
        packed = cv2.imencode(".jpg", colours, [cv2.IMWRITE_JPEG_QUALITY, JPEG_QUALITY])[1]
        (self.folder / name).write_bytes(packed.tobytes())
        box = {"x": ground.left, "y": ground.top, "width": ground.width, "height": ground.height}
        drawing.picture = {"file": name, **box}


def _part(view: View, bounds: Sequence[float]) -> tuple[slice, slice, View]:
    """The view's pixels under a box, and at least one."""
    west, south, east, north = view.bounds
    across, down = (east - west) / view.width, (north - south) / view.height
    left = min(max(0, math.floor((bounds[0] - west) / across)), view.width - 1)
    top = min(max(0, math.floor((north - bounds[3]) / down)), view.height - 1)
    right = max(left + 1, min(view.width, math.ceil((bounds[2] - west) / across)))
    bottom = max(top + 1, min(view.height, math.ceil((north - bounds[1]) / down)))
    box = west + left * across, north - bottom * down, west + right * across, north - top * down
    return slice(top, bottom), slice(left, right), View(view.crs, box, right - left, bottom - top)
