"""Pixels made from coarser ones: repeated, or with a spectrum mirrored where the coarser one ended."""

from collections.abc import Iterator
from functools import cache
from itertools import product

import cv2
import numpy as np
from numba import njit
from scipy import fft

from processing.inspection.suspects.areas import Box, areas
from processing.inspection.suspects.blocks import CELL_PX, Block, Levels, Values
from processing.inspection.suspects.detail import ROUNDING, WINDOW_CELLS, WINDOW_PX, Detail
from processing.inspection.suspects.patterns import is_grid
from processing.inspection.suspects.pieces import piece
from processing.inspection.suspects.ranks import quantile
from processing.inspection.suspects.records import Suspect
from processing.rasters.reader import Mask

REPEATED_SHARES = (0.46, 0.8)  # of rows and of columns, at factors of 2 to 5
CHANCE_SHARE = 0.4  # of the pixels in the other rows, which may be alike too
WEAK_LOSS, LOSS = 3, 4.5  # of the finest detail, against the sharper part of the block
PATCH_PX, TILE_PX = 48, 128
LEAST_MIRRORING, LEAD = 0.45, 0.3
WEAK_SHARE = 0.8
SPECTRUM = 192
BEATS = np.arange(20, 124)  # coarse pixels in `SPECTRUM` fine ones
SOUGHT = (BEATS >= SPECTRUM / 6) & (BEATS <= SPECTRUM / 1.9)
JPEG_BEATS = np.array([1, 3, 5]) * SPECTRUM // 8
PAIRS = 11  # of waves around half a beat
_SLOPE, _SMOOTH_SLOPE = np.array([-1, 1], np.float32), np.array([-1, -1, 1, 1], np.float32) / 4


def find_upsampled(block: Block, detail: Detail) -> Iterator[Suspect]:
    found = [*_repeated(block, detail), *_in_patches(block, detail)]
    for box, strength in found + list(_all_over(block, [box for box, _strength in found])):
        yield piece(block, "upsampled", box, strength)


def _repeated(block: Block, detail: Detail) -> Iterator[tuple[Box, float]]:
    rows, columns = detail.whole.shape
    green = block.green[: rows * CELL_PX, : columns * CELL_PX]
    chosen = detail.whole & _repeats_rows(green)
    if chosen.any():
        chosen &= _repeats_rows(np.asarray(cv2.transpose(green))).T
        for area in areas(chosen, least=2):
            x, y = np.reshape(area.box(CELL_PX), (2, 2)).mean(axis=0)
            if _mirroring(block, x, y, PATCH_PX) >= 1:
                yield area.box(CELL_PX, WINDOW_PX // 2), 5


def _repeats_rows(levels: Levels) -> Mask:
    same = np.zeros(levels.shape, bool)
    np.equal(levels[1:], levels[:-1], out=same[1:])
    by_cell = np.bitwise_count(same.view(np.uint64)).reshape(-1, CELL_PX, levels.shape[1] // CELL_PX)
    lines = (by_cell == CELL_PX).sum(axis=1, dtype=np.uint8) / np.float32(CELL_PX)
    everywhere = cv2.erode(lines, np.ones((3, 3), np.uint8)) >= 3 / CELL_PX
    if not everywhere.any():
        return everywhere
    pixels = by_cell.sum(axis=1, dtype=np.uint8) / np.float32(CELL_PX**2)
    share, pixels = (cv2.blur(each, (WINDOW_CELLS, WINDOW_CELLS)) for each in (lines, pixels))
    return np.asarray(
        everywhere
        & (share >= REPEATED_SHARES[0])
        & (share <= REPEATED_SHARES[1])
        & (pixels - share <= CHANCE_SHARE * (1 - share))
    )


def _in_patches(block: Block, detail: Detail) -> Iterator[tuple[Box, float]]:
    if not detail.whole.any():
        return
    softness = (detail.coarse + ROUNDING) / (detail.finest + ROUNDING)
    loss = np.where(detail.whole, softness / quantile(softness[detail.whole][::7], 0.4), 0)
    for area in areas(loss >= WEAK_LOSS, loss >= LOSS, least=3):
        framed = cv2.copyMakeBorder(area.inside.view(np.uint8), 1, 1, 1, 1, cv2.BORDER_CONSTANT)
        depth = cv2.distanceTransform(framed, cv2.DIST_C, 3)[1:-1, 1:-1]
        own = loss[area.rows, area.columns]
        row, column = np.unravel_index((depth * np.sqrt(own)).argmax(), depth.shape)
        side = int(np.clip(2 * (depth[row, column] - 1) * CELL_PX + WINDOW_PX - 8, PATCH_PX, TILE_PX))
        strength = _mirroring(
            block,
            (area.columns.start + column + 0.5) * CELL_PX,
            (area.rows.start + row + 0.5) * CELL_PX,
            side,
        )
        if strength >= 1:
            yield area.box(CELL_PX, WINDOW_PX // 2 - CELL_PX), strength


def _all_over(block: Block, known: list[Box]) -> Iterator[tuple[Box, float]]:
    """Where there is no sharper part to compare with."""
    height, width = block.valid.shape
    xs, ys = (
        np.linspace(0, size, max(1, size // TILE_PX) + 1).astype(int).tolist() for size in (width, height)
    )
    tiles = [(xs[i], ys[j], xs[i + 1], ys[j + 1]) for j, i in product(range(len(ys) - 1), range(len(xs) - 1))]
    whole = block.valid.all()
    tiles = [
        tile
        for tile in tiles
        if (whole or block.valid[tile[1] : tile[3] : 8, tile[0] : tile[2] : 8].all())
        and not any(b[0] < tile[2] and tile[0] < b[2] and b[1] < tile[3] and tile[1] < b[3] for b in known)
    ]

    def strength(tile: Box) -> float:
        return _mirroring(
            block, (tile[0] + tile[2]) / 2, (tile[1] + tile[3]) / 2, min(TILE_PX, width, height)
        )

    if any(strength(tile) >= 1 for tile in tiles[len(tiles) // 8 :: len(tiles) // 4 + 1]):
        strengths = np.array([strength(tile) for tile in tiles])
        if np.mean(strengths >= 1) >= 0.3:
            yield from (
                (tile, each) for tile, each in zip(tiles, strengths, strict=True) if each >= WEAK_SHARE
            )


def _mirroring(block: Block, x: float, y: float, side: int) -> float:
    """At one beat in both directions, and not at those of JPEG's blocks. 1 is enough."""
    window = block.window(x, y, side)
    coherence = _coherence(window)
    if coherence[SOUGHT].max() < LEAST_MIRRORING:
        return 0
    coherence = np.minimum(coherence, _coherence(np.ascontiguousarray(window.T)))
    if coherence[SOUGHT].max() < WEAK_SHARE * LEAST_MIRRORING or is_grid(window):
        return 0
    best = np.where(SOUGHT, coherence, 0).argmax()
    harmonics = BEATS[best] * np.arange(1, 4)
    rivals = [coherence[beat - BEATS[0]] for beat in JPEG_BEATS if np.abs(harmonics - beat).min() > 4]
    return float(min(coherence[best] / LEAST_MIRRORING, (coherence[best] - max(rivals, default=0)) / LEAD))


def _coherence(window: Values) -> Values:
    """For each beat, how far the waves just above and below half of it are each other's mirror image."""
    twists = np.asarray(cv2.sepFilter2D(window, -1, _SLOPE, _SMOOTH_SLOPE, anchor=(0, 0)), np.float32)[
        :-3, :-1
    ]
    twists /= cv2.blur(np.abs(twists), (13, 5)) + 0.2
    twists *= _taper(twists.shape[1])
    waves = fft.rfft(twists, SPECTRUM)[:, : (BEATS[-1] + 1) // 2 + PAIRS].T
    # Rows are made up to whole vectors, as a remainder would take as long as all the rest.
    parts = np.zeros((2, len(waves), -(-len(twists) // 64) * 64), np.float32)
    parts[0, :, : len(twists)], parts[1, :, : len(twists)] = waves.real, waves.imag
    parts /= np.sqrt(np.einsum("ijk,ijk->j", parts, parts))[:, None] + 1e-6
    coherence = np.empty(len(BEATS), np.float32)
    _pair_waves(parts[0], parts[1], coherence)
    return coherence


@cache
def _taper(length: int) -> Values:
    return np.minimum(1, 3 * np.hanning(length + 2)[1:-1]).astype(np.float32)


@njit(cache=True, nogil=True, fastmath=True)
def _pair_waves(real: Values, imaginary: Values, coherence: Values) -> None:
    """By wave and row. A product of matrices would wake the threads of BLAS, which then spin."""
    for index in range(len(BEATS)):
        east = north = np.float32(0)
        for pair in range(PAIRS):
            below = BEATS[index] // 2 - pair
            above = BEATS[index] - below
            for row in range(real.shape[1]):
                east += real[below, row] * real[above, row] - imaginary[below, row] * imaginary[above, row]
                north += real[below, row] * imaginary[above, row] + imaginary[below, row] * real[above, row]
        coherence[index] = np.hypot(east, north) / PAIRS
