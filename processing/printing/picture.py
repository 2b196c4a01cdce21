"""The orthophoto at the printer's resolution, tile by tile."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import Any

import cv2
import numpy as np
import shapely
from PIL import Image
from shapely.geometry.base import BaseGeometry

from processing import crs as crs_tools
from processing.printing.frames import Frame
from processing.printing.paper import Paper
from processing.rendering.mosaic import View, render
from processing.rendering.sources import Bytes, SheetImage
from processing.terrain.grid import Progress

TILE_PX = 2048
LAP_PX = 16  # tiles overlap, or viewers would show hairlines between them
SMOOTHING_PX = 31  # the most
QUALITY = 90


@dataclass(frozen=True)
class Picture:
    tiles: list[dict[str, Any]]
    brightness: float  # 0 to 255
    filled_share: float


def write_picture(
    images: Sequence[SheetImage], frame: Frame, paper: Paper, dpi: int, folder: Path, progress: Progress
) -> Picture:
    """Each tile is a JPEG within a PDF, which Typst embeds without decoding it."""
    pixel = 25.4 / dpi / paper.per_unit
    west, south, east, north = frame.area.bounds
    width, height = math.ceil((east - west) / pixel), math.ceil((north - south) / pixel)
    places = list(product(range(0, height, TILE_PX), range(0, width, TILE_PX)))
    shown, smoothing = frame.area.buffer(2 * pixel), _smoothing(images, frame, pixel)
    tiles, filled, light = [], 0, 0.0
    for done, (row, column) in enumerate(places):
        across, down = min(TILE_PX + LAP_PX, width - column), min(TILE_PX + LAP_PX, height - row)
        left, top = west + column * pixel, north - row * pixel
        view = View(frame.crs, (left, top - down * pixel, left + across * pixel, top), across, down)
        colours, valid = _tile(images, view, pixel, shown, smoothing)
        own = valid[:TILE_PX, :TILE_PX]
        if count := int(np.count_nonzero(own)):
            filled += count
            light += count * float(np.mean(cv2.mean(colours[:TILE_PX, :TILE_PX], own)[:3]))
            name = f"tile-{row}-{column}.pdf"
            Image.fromarray(colours).save(folder / name, quality=QUALITY, subsampling=0, resolution=72)
            x, y = paper.place((left, top))
            size = {"width": across * 25.4 / dpi, "height": down * 25.4 / dpi}
            tiles.append({"file": name, "x": x, "y": y, "angle": math.degrees(paper.turn), **size})
        progress((done + 1) / len(places))
    return Picture(tiles, light / max(1, filled), min(1, filled * pixel**2 / frame.area.area))


def _smoothing(images: Sequence[SheetImage], frame: Frame, pixel: float) -> int:
    """A mean over the width of an enlarged pixel makes it bilinear. It is odd, so nothing shifts."""
    finest_m = min(
        math.sqrt(abs(image.header.transform.determinant))
        * min(crs_tools.ground_scale(image.crs, *image.header.locate(0, 0)))
        for image in images
    )
    return min(SMOOTHING_PX, int(finest_m / crs_tools.unit_m(frame.crs) / pixel) | 1)


def _tile(
    images: Sequence[SheetImage], view: View, pixel: float, shown: BaseGeometry, smoothing: int
) -> tuple[Bytes, Bytes]:
    """White where there is no picture, and beyond the frame."""
    rim = smoothing // 2
    west, south, east, north = view.bounds
    wider = (west - rim * pixel, south - rim * pixel, east + rim * pixel, north + rim * pixel)
    drawn = render(images, View(view.crs, wider, view.width + 2 * rim, view.height + 2 * rim))
    core = slice(rim, rim + view.height), slice(rim, rim + view.width)
    colours = np.ascontiguousarray(drawn[core][..., :3])
    if rim:
        smooth = cv2.blur(drawn, (smoothing, smoothing))[core]
        np.copyto(colours, smooth[..., :3], where=smooth[..., 3:] == 255)
    valid = np.zeros((view.height, view.width), np.uint8)
    rings = map(shapely.get_coordinates, shapely.get_rings(shapely.get_parts(shown)))
    cv2.fillPoly(valid, [((ring - (west, north)) / (pixel, -pixel)).astype(np.int32) for ring in rings], 255)
    valid &= drawn[core][..., 3]
    colours[valid == 0] = 255
    return colours, valid
