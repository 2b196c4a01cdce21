"""Small pictures of the same ground in a sheet and in its reference, for flicking between."""

import math
from collections.abc import Sequence

import cv2
import numpy as np

from processing.inspection.picture import Picture
from processing.seams.offsets import Position

SIDE_PX = 128
MOST_READ_PX = 2048
STRETCH_PERCENTILES = (0.5, 99.5)


def chip_png(pictures: Sequence[Picture], centre: Position, sheet: Picture) -> bytes:
    """North up, in the sheet's pixels. The first picture that shows a place gives it; the rest is clear."""
    column, row = (np.round(each) for each in sheet.to_pixels(*centre))
    easting, northing = sheet.to_ground(column, row)
    steps = (np.arange(SIDE_PX) + 0.5 - SIDE_PX / 2) * sheet.pixel
    eastings, northings = np.meshgrid(easting + steps, northing - steps)
    chip = np.zeros((SIDE_PX, SIDE_PX, 4), np.uint8)
    for picture in pictures:
        if SIDE_PX * sheet.pixel / picture.pixel > MOST_READ_PX:
            continue
        values, valid = _averaged(picture, eastings, northings, sheet.pixel)
        if not valid.any():
            continue
        colours = np.moveaxis(values[picture.shown], 0, -1)
        if picture.header.dtype != "uint8":
            black, white = np.percentile(colours[valid], STRETCH_PERCENTILES)
            colours = (colours - black) * (255 / max(1, white - black))
        shown = valid & (chip[..., 3] == 0)
        chip[shown, :3], chip[shown, 3] = np.clip(colours[shown] + 0.5, 0, 255), 255
    return cv2.imencode(".png", cv2.cvtColor(chip, cv2.COLOR_RGBA2BGRA))[1].tobytes()


def _averaged(
    picture: Picture, eastings: np.ndarray, northings: np.ndarray, pixel: float
) -> tuple[np.ndarray, np.ndarray]:
    """A finer picture is sampled several times within each pixel."""
    count = min(3, math.ceil(pixel / picture.pixel - 0.01))
    shifts = ((np.arange(count) + 0.5) / count - 0.5) * pixel
    samples = [picture.sample(eastings + east, northings + north) for east in shifts for north in shifts]
    values, valid = zip(*samples, strict=True)
    return np.mean(values, axis=0), np.all(valid, axis=0)
