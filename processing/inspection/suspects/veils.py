"""Cloud: a pale, bright area without dark pixels, which fades into the ground and has no edge."""

from collections.abc import Iterator

import cv2
import numpy as np

from processing.inspection.suspects.blocks import CELL_PX, Block, cell_least
from processing.inspection.suspects.pieces import Area, areas, piece
from processing.inspection.suspects.records import Suspect

LEAST_LEVEL = 130
CORE_LEVELS = 14
RAYS = 32


def find_veils(block: Block) -> Iterator[Suspect]:
    floor = cell_least(block.darkest) * block.whole_cells
    square = np.ones((3, 3), np.uint8)
    opened = cv2.morphologyEx(floor, cv2.MORPH_OPEN, square)
    peaks = (opened >= LEAST_LEVEL) & (opened == cv2.dilate(opened, np.ones((9, 9), np.uint8)))
    done = np.zeros(floor.shape, bool)
    for level in np.unique(opened[peaks])[::-1].tolist():
        for core in areas(opened >= level - CORE_LEVELS, peaks & (opened == level) & ~done):
            done[core.rows, core.columns] |= core.inside
            if core.of(opened).max() == level:
                yield from _judge(block, core, level)


def _judge(block: Block, core: Area, level: int) -> Iterator[Suspect]:
    rows, columns = np.nonzero(core.inside)
    cells = (np.column_stack([columns + core.columns.start, rows + core.rows.start]) + 0.5) * CELL_PX
    colours = block.bands[:3, cells[:, 1].astype(int), cells[:, 0].astype(int)]
    tint = float(np.median(np.ptp(colours, axis=0)))
    angles = np.arange(RAYS) * 2 * np.pi / RAYS
    ways = np.column_stack([np.cos(angles), np.sin(angles)])
    centre = cells.mean(axis=0)
    offsets = cells - centre
    ahead, aside = offsets @ ways.T, np.abs(offsets @ (ways[:, ::-1] * (1, -1)).T)
    starts = np.where(aside <= 0.75 * CELL_PX, ahead, 0).max(axis=0) - CELL_PX / 2
    length = int(np.clip(1.2 * np.sqrt(len(cells)) * CELL_PX, 48, 256))
    steps = starts[:, None] + np.arange(length)
    x, y = ((centre[axis] + ways[:, axis, None] * steps).astype(np.float32) for axis in (0, 1))
    profiles = cv2.remap(block.darkest, x, y, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REPLICATE).astype(
        np.float32
    )
    seen = cv2.remap(block.valid.view(np.uint8), x, y, cv2.INTER_NEAREST)[:, : length * 2 // 3].all(axis=1)
    if seen.sum() < RAYS // 6:
        yield piece(block, "cloud", core.box(CELL_PX), 0)
        return
    profiles, x, y = profiles[seen], x[seen], y[seen]
    inner = float(np.median(colours.min(axis=0)))
    outer = float(np.median(profiles[:, length // 2 :]))
    drop = inner - outer
    if drop < 20:
        return
    below = profiles < inner - drop / 2
    ends = np.where(below.any(axis=1), below.argmax(axis=1), length - 1)
    falls = profiles[:, :-2] - profiles[:, 2:]
    steepest = np.where(np.arange(length - 2) <= ends[:, None], falls, 0).max(axis=1)
    ground = np.abs(falls[:, length // 2 :])
    sharp = float(np.median(steepest)) / drop
    stage = (np.arange(length - 2) <= ends[:, None] + 2) & (np.arange(length - 2) >= ends[:, None] - 12)
    steady = float(np.mean(falls[stage] > 0.5))
    l, t, r, b = core.box(CELL_PX)
    inside = block.darkest[t:b, l:r].astype(np.float32)
    m = np.kron(core.inside, np.ones((8, 8), bool))
    rough = float(np.abs(inside[:, 2:] - inside[:, :-2])[m[:, 1:-1]].mean())
    tips = np.column_stack(
        [each[np.arange(len(ends)), np.minimum(ends, 2 * int(np.median(ends)))] for each in (x, y)]
    )
    places = np.vstack([tips, cells])
    box = (*(places.min(axis=0) - 4).astype(int), *(places.max(axis=0) + 4).astype(int))
    if inner >= 190 and drop >= 50 and tint <= 15 and sharp <= 0.28:
        yield piece(block, "glare" if inner >= 253 else "cloud", box, 0.28 / max(sharp, 0.05))
