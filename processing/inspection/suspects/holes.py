"""Pixels that the file marks as missing, with picture all around them."""

import numpy as np
from rasterio.windows import Window

from processing.inspection.picture import Picture
from processing.inspection.suspects.records import Suspect
from processing.rasters.reader import Mask
from processing.rasters.runs import ROW, START, STOP, Runs, label_runs

LEAST_HOLE_PIXELS = 256
READ_ROWS = 64


def find_holes(sheet: Picture) -> list[Suspect]:
    width, height = sheet.header.width, sheet.header.height
    windows = (Window(0, top, width, min(READ_ROWS, height - top)) for top in range(0, height, READ_ROWS))
    runs = np.concatenate([_runs(sheet.read_valid(each), each.row_off) for each in windows])
    if not len(runs):
        return []
    labels = label_runs(runs)
    pixels = np.bincount(labels, runs[:, STOP] - runs[:, START])
    order = labels.argsort(kind="stable")
    starts = np.searchsorted(labels[order], np.arange(len(pixels) + 1))
    found = []
    for label in np.flatnonzero(pixels >= LEAST_HOLE_PIXELS):
        own = runs[order[starts[label] : starts[label + 1]]]
        left, right = int(own[:, START].min()), int(own[:, STOP].max())
        top, bottom = int(own[0, ROW]), int(own[-1, ROW]) + 1
        if left > 0 and top > 0 and right < width and bottom < height:
            found.append(Suspect("void", (left, top, right, bottom), 1))
    return found


def _runs(valid: Mask, top: int) -> Runs:
    if valid.all():
        return np.zeros((0, 5), np.int32)
    rows, columns = np.divmod(np.flatnonzero(np.diff(valid, prepend=True, append=True)), valid.shape[1] + 1)
    runs = np.zeros((len(rows) // 2, 5), np.int32)
    runs[:, ROW], runs[:, START], runs[:, STOP] = top + rows[::2], columns[::2], columns[1::2]
    return runs
