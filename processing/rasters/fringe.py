"""The fringe that lossy compression leaves between fill and picture."""

from collections.abc import Iterator

import cv2
import numpy as np
from numpy.typing import NDArray
from rasterio.windows import Window

from processing.rasters.header import RasterHeader
from processing.rasters.mask import ValidMask
from processing.rasters.reader import Mask, Pixels, RasterReader
from processing.rasters.runs import BLACK, KIND, MASKED, ROW, START, STOP, WHITE, Runs, runs_of
from processing.rasters.slivers import Borders, sliver_depths

REACH_PX = 16  # one JPEG block with subsampled colour
MARGIN_PX = 2 * REACH_PX
TILE_PX = 256
RINGING_SHARE = 0.1  # of the full range

NEIGHBOURS = np.ones((3, 3), np.uint8)
SPECK = np.ones((5, 5), np.uint8)

Depths = list[NDArray[np.intp]]  # from the top, bottom, left and right


def find_fringe(reader: RasterReader, left_out: Runs, borders: Borders, speckled: set[int]) -> Runs:
    """Further runs to leave out. Only tiles on the fill's outline are read.

    No sliver is sought in the colours that the picture is `speckled` with.
    """
    header, white = reader.header, borders.white
    everything = ValidMask(left_out)
    flat = ValidMask(left_out[left_out[:, KIND] != MASKED])
    slivers = _slivers(header, borders, flat, everything, white, speckled)
    found = [left_out[:0]]
    for row, column in _near_fill(header, flat, slivers):
        tile, window = _around(header, row, column, 0), _around(header, row, column, MARGIN_PX)
        fringe = _sliver_mask(slivers, tile, header)
        core = ~flat.read(window)
        if core.any() and not core.all():
            top, left = tile.row_off - window.row_off, tile.col_off - window.col_off
            fringe |= _grow(core, reader.read(window), white)[top:, left:][: tile.height, : tile.width]
        if fringe.any():
            runs = runs_of(fringe & everything.read(tile), tile.row_off)
            runs[:, [START, STOP]] += tile.col_off
            found.append(runs)
    return np.concatenate(found)


def merged(first: Runs, second: Runs) -> Runs:
    runs = np.concatenate([first, second])
    ordered: Runs = runs[np.lexsort((runs[:, START], runs[:, ROW]))]
    return ordered


def _near_fill(header: RasterHeader, flat: ValidMask, slivers: Depths) -> Iterator[tuple[int, int]]:
    """The first row and column of each tile that fill or a sliver may reach."""
    depth = max(int(depths.max()) for depths in slivers)
    for top in range(0, header.height, TILE_PX):
        runs = flat.within(top - MARGIN_PX, top + TILE_PX + MARGIN_PX)
        at_end = depth and min(top, header.height - top - TILE_PX) < depth
        for left in range(0, header.width, TILE_PX):
            at_side = depth and min(left, header.width - left - TILE_PX) < depth
            reached = (runs[:, START] < left + TILE_PX + MARGIN_PX) & (runs[:, STOP] > left - MARGIN_PX)
            if at_end or at_side or reached.any():
                yield top, left


def _around(header: RasterHeader, top: int, left: int, margin: int) -> Window:
    rows = max(0, top - margin), min(header.height, top + TILE_PX + margin)
    columns = max(0, left - margin), min(header.width, left + TILE_PX + margin)
    return Window(columns[0], rows[0], columns[1] - columns[0], rows[1] - rows[0])


def _slivers(
    header: RasterHeader,
    borders: Borders,
    flat: ValidMask,
    everything: ValidMask,
    white: int,
    speckled: set[int],
) -> Depths:
    width, height = header.width, header.height
    sides = (
        (borders.top, Window(0, 0, width, 1)),
        (borders.bottom, Window(0, height - 1, width, 1)),
        (borders.left, Window(0, 0, 1, height)),
        (borders.right, Window(width - 1, 0, 1, height)),
    )
    slivers = []
    for levels, edge in sides:
        fill, tones = ~flat.read(edge).ravel(), levels / np.float32(white)
        depths = np.zeros(len(fill), np.intp)
        for colour, away in ((BLACK, tones), (WHITE, np.float32(1) - tones)):
            if colour not in speckled:
                depths = np.maximum(
                    depths, sliver_depths(away, fill & (away[0] < 0.5), min(width, height) / 2)
                )
        if (~everything.read(edge).ravel() & ~fill).any():
            depths[:] = 0  # a mask marks this side's fill exactly
        slivers.append(depths + (depths > 0))  # with the blend of fill and picture
    return slivers


def _sliver_mask(slivers: Depths, tile: Window, header: RasterHeader) -> Mask:
    rows, columns = (np.arange(*span) for span in tile.toranges())
    across = np.zeros((tile.height, tile.width), bool)
    for mask, depths, distances in (
        (across, slivers[0][columns], rows),
        (across, slivers[1][columns], header.height - 1 - rows),
        (across.T, slivers[2][rows], columns),
        (across.T, slivers[3][rows], header.width - 1 - columns),
    ):
        if depths.max() > distances.min():
            mask |= distances[:, None] < depths
    return across


def _grow(core: Mask, pixels: Pixels, white: int) -> Mask:
    darkest, brightest = pixels.min(axis=0), pixels.max(axis=0)
    ringing = int(RINGING_SHARE * white)
    fringe = core.astype(np.uint8)
    for similar in (brightest <= ringing, darkest >= white - ringing):
        region = (core & similar).astype(np.uint8)
        for _step in range(REACH_PX if region.any() else 0):
            region = cv2.dilate(region, NEIGHBOURS).astype(np.uint8, copy=False) & similar.view(np.uint8)
        fringe |= region
    # Closing takes in the strongest ripples; one more pixel takes the blend of fill and picture.
    return cv2.dilate(cv2.morphologyEx(fringe, cv2.MORPH_CLOSE, SPECK), NEIGHBOURS).astype(bool)
