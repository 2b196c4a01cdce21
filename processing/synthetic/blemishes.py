"""Faults that only the eye finds, in the layout's metres."""

import cv2
import numpy as np
import shapely

from .canvas import Raster, blur, to_pixels, window_of

SMEAR = shapely.box(352, 276, 408, 318)
SCRATCH = shapely.LineString([(58, 122), (66, 98), (71, 72)])
SMEAR_PX = 25


def smear(scene: Raster) -> None:
    """As a wrong terrain model stretches the picture."""
    patch = scene[window_of(SMEAR)]
    patch[:] = cv2.blur(patch, (1, SMEAR_PX))


def scratch(scene: Raster) -> None:
    window = window_of(SCRATCH.buffer(2))
    corners = to_pixels(shapely.get_coordinates(SCRATCH)) - (window[1].start, window[0].start)
    mask = np.zeros(scene[window].shape[:2], np.uint8)
    cv2.polylines(mask, [corners.astype(np.int32)], False, 1, 2)
    scene[window] *= 1 - 0.75 * blur(mask.astype(np.float32), 0.6)[..., None]
