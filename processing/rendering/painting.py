"""Laying a window of an image onto a canvas.

A pixel of either is one 32-bit word: red in the lowest byte, then green, blue, and its rank.
"""

import cv2
import numpy as np
from numba import njit
from numpy.typing import NDArray

Words = NDArray[np.uint32]
Grid = NDArray[np.float64]

# Where sheets overlap, the higher rank shows. A speck at the no-data value is picture, but yields to data.
# Picture stands apart, so that a blend of it with anything else can be told by its rank.
OUTSIDE, FILL, NODATA_SPECK, PICTURE = 0, 1, 2, 255
RANK_SHIFT = 24

Block = tuple[int, int, int, int]  # of a canvas: top, bottom, left, right


def paint(
    canvas: Words,
    block: Block,
    nodes: tuple[Grid, Grid],
    extent: tuple[float, float, float, float],
    window: Words,
    blends: bool,
) -> None:
    """Paint the block wherever the window's pixel has the higher rank.

    `nodes` are the window's column and row at points spread evenly from one edge of the block to the other.
    `extent` is the image's left, top, right and bottom, in the window's pixels too.
    """
    nearest, columns, rows = _sample(block[1] - block[0], block[3] - block[2], nodes, extent, window)
    blended = nearest
    if blends:
        channels = window.view(np.uint8).reshape(*window.shape, 4)
        remapped = cv2.remap(channels, columns, rows, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REPLICATE)
        blended = remapped.view(np.uint32).reshape(nearest.shape)
    _overlay(canvas, block[0], block[2], nearest, blended)


@njit(cache=True, nogil=True)
def pack(colours: NDArray[np.uint8], ranks: NDArray[np.uint8]) -> Words:
    """From (band, row, column) and (row, column)."""
    words = np.empty(ranks.shape, np.uint32)
    for row in range(len(words)):
        red, green, blue, rank = colours[0, row], colours[1, row], colours[2, row], ranks[row]
        for at in range(len(rank)):
            words[row, at] = red[at] | green[at] << 8 | blue[at] << 16 | rank[at] << RANK_SHIFT
    return words


@njit(cache=True, nogil=True)
def _sample(
    height: int,
    width: int,
    nodes: tuple[Grid, Grid],
    extent: tuple[float, float, float, float],
    window: Words,
) -> tuple[Words, NDArray[np.float32], NDArray[np.float32]]:
    """The pixel under each centre, and that place as OpenCV counts it: from a pixel's centre."""
    nearest = np.empty((height, width), np.uint32)
    columns, rows = np.empty((height, width), np.float32), np.empty((height, width), np.float32)
    x_lines, y_lines = _spread(nodes[0], width), _spread(nodes[1], width)
    words, stride = window.ravel(), window.shape[1]
    last_row, last_column = window.shape[0] - 1.0, stride - 1.0
    left, top, right, bottom = extent
    indexes = np.empty(width, np.int32)
    for row in range(height):
        place = (row + 0.5) * (len(x_lines) - 1) / height
        above, share = int(place), place % 1
        x0, x1, y0, y1 = x_lines[above], x_lines[above + 1], y_lines[above], y_lines[above + 1]
        line, across, down = nearest[row], columns[row], rows[row]
        # Without a branch or a lookup, this loop works on many pixels at once.
        for at in range(width):
            x, y = x0[at] + share * (x1[at] - x0[at]), y0[at] + share * (y1[at] - y0[at])
            inside = (left <= x) & (x < right) & (top <= y) & (y < bottom)
            index = np.floor(min(max(y, 0.0), last_row)) * stride + np.floor(min(max(x, 0.0), last_column))
            indexes[at] = index if inside else -1.0
            across[at], down[at] = x - 0.5, y - 0.5
        for at in range(width):
            line[at] = words[np.uint32(indexes[at])] if indexes[at] >= 0 else OUTSIDE
    return nearest, columns, rows


@njit(cache=True, nogil=True)
def _spread(nodes: Grid, width: int) -> Grid:
    """Each row of nodes, interpolated to the pixels' centres."""
    lines = np.empty((len(nodes), width))
    for at in range(width):
        place = (at + 0.5) * (nodes.shape[1] - 1) / width
        before, share = int(place), place % 1
        for row in range(len(nodes)):
            lines[row, at] = nodes[row, before] + share * (nodes[row, before + 1] - nodes[row, before])
    return lines


@njit(cache=True, nogil=True)
def _overlay(canvas: Words, top: int, left: int, nearest: Words, blended: Words) -> None:
    """A blend counts only among pixels of picture: fill must not tint its neighbours."""
    for row in range(len(nearest)):
        line, plain, smooth = canvas[top + row, left:], nearest[row], blended[row]
        for at in range(len(plain)):
            word = smooth[at] if (smooth[at] & plain[at]) >> RANK_SHIFT == PICTURE else plain[at]
            line[at] = word if word >> RANK_SHIFT > line[at] >> RANK_SHIFT else line[at]


@njit(cache=True, nogil=True)
def finish(canvas: Words, marks_only: bool) -> None:
    """Turn ranks into opacity. Among marks, black is no mark."""
    words = canvas.ravel()
    for at in range(len(words)):
        colour = words[at] & 0xFFFFFF
        shows = words[at] >> RANK_SHIFT >= NODATA_SPECK and not (marks_only and colour == 0)
        words[at] = colour | 0xFF000000 if shows else colour


@njit(cache=True, nogil=True)
def halve(words: Words, marks_only: bool) -> Words:
    """The mean of the picture in each 2 x 2 cell. Among marks, any mark stands for the cell."""
    half = np.zeros((words.shape[0] // 2, words.shape[1] // 2), np.uint32)
    for row in range(half.shape[0]):
        for column in range(half.shape[1]):
            red = green = blue = count = highest = 0
            for corner in range(4):
                word = int(words[2 * row + corner // 2, 2 * column + corner % 2])
                if word >> RANK_SHIFT >= NODATA_SPECK:
                    red, green, blue = (
                        red + (word & 255),
                        green + (word >> 8 & 255),
                        blue + (word >> 16 & 255),
                    )
                    count, highest = count + 1, max(highest, word)
            if count and not marks_only:
                red, green, blue = red + count // 2, green + count // 2, blue + count // 2
                highest = red // count | green // count << 8 | blue // count << 16 | PICTURE << RANK_SHIFT
            half[row, column] = highest
    return half


def load_kernels() -> None:
    """Now, and not while somebody waits for the first tile."""
    window, nodes = pack(np.zeros((3, 2, 2), np.uint8), np.zeros((2, 2), np.uint8)), np.zeros((2, 2))
    paint(window.copy(), (0, 2, 0, 2), (nodes, nodes), (0.0, 0.0, 2.0, 2.0), window, blends=True)
    finish(halve(window, False), False)
