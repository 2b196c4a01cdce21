"""The fringe that lossy compression leaves between fill and picture."""

import cv2
import numpy as np
from rasterio.windows import Window

from processing.rasters.mask import ValidMask
from processing.rasters.reader import Mask, Pixels, RasterReader
from processing.rasters.runs import KIND, MASKED, Runs, runs_of

REACH_PX = 16  # one JPEG block with subsampled colour
MARGIN_PX = 2 * REACH_PX
RINGING_SHARE = 0.1  # of the full range

NEIGHBOURS = np.ones((3, 3), np.uint8)
SPECK = np.ones((5, 5), np.uint8)


def with_fringe(reader: RasterReader, left_out: Runs) -> Runs:
    header = reader.header
    everything = ValidMask(left_out)
    flat = ValidMask(left_out[left_out[:, KIND] != MASKED])
    grown = []
    for strip in reader.strips():
        top = max(0, strip.row_off - MARGIN_PX)
        bottom = min(header.height, strip.row_off + strip.height + MARGIN_PX)
        window = Window(0, top, header.width, bottom - top)
        invalid = ~everything.read(window)
        core = ~flat.read(window)
        if core.any():
            invalid |= _grow(core, reader.read(window))
        grown.append(runs_of(invalid[strip.row_off - top :][: strip.height], strip.row_off))
    return np.concatenate(grown)


def _grow(core: Mask, pixels: Pixels) -> Mask:
    darkest, brightest = pixels.min(axis=0), pixels.max(axis=0)
    white = 255 if pixels.dtype == np.uint8 else int(brightest.max())
    ringing = RINGING_SHARE * white
    fringe = core.astype(np.uint8)
    for similar in (brightest <= ringing, darkest >= white - ringing):
        region = (core & similar).astype(np.uint8)
        for _step in range(REACH_PX if region.any() else 0):
            region = cv2.dilate(region, NEIGHBOURS).astype(np.uint8) & similar
        fringe |= region
    # Closing takes in the strongest ripples; one more pixel takes the blend of fill and picture.
    return cv2.dilate(cv2.morphologyEx(fringe, cv2.MORPH_CLOSE, SPECK), NEIGHBOURS).astype(bool)
