"""Telling a local change from the small differences that compression or resampling leaves everywhere."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import cv2
import numpy as np
from numpy.typing import NDArray

from processing.inspection.changes.cells import Plane, cell_means, cell_peaks
from processing.inspection.changes.pairing import Block
from processing.inspection.changes.toning import Toning
from processing.rasters.reader import Mask

# As JPEG parts brightness from colour, which it keeps far less well.
YCBCR = np.array([[0.299, 0.587, 0.114], [-0.169, -0.331, 0.5], [0.5, -0.419, -0.081]], np.float32)
# A cell's differences: the largest over 3 x 3 px, their mean, and their RMS. Each must exceed
# so many levels, and so many times what is usual on ground of the same contrast.
LEAST_LEVELS = np.array([6.0, 4.0, 4.0])
TIMES_USUAL = np.array([3.5, 6.0, 3.0])
USUAL_QUANTILE = 0.6
CONTRAST_CLASSES = 8
LEAST_CELLS_A_CLASS = 24
FRINGE_PX = 4  # compression and resampling move the rim of the fill


@dataclass(frozen=True)
class Differences:
    measures: Plane  # plane, measure, cell's row, cell's column
    contrast: Plane  # plane, cell's row, cell's column: the range of the earlier version around it
    cover: Plane  # the share of each cell that was compared


@dataclass(frozen=True)
class Tolerance:
    toning: Toning
    usual: list[tuple[NDArray[np.float64], NDArray[np.float64]]]  # by plane: contrasts, their measures
    noise: float  # the usual RMS difference in a cell, in levels

    @classmethod
    def learn(cls, samples: Sequence[Block], toning: Toning) -> Self | None:
        """None where the samples hold too little picture."""
        found = [_differences(block, toning) for block in samples]
        # Cells that are the same say nothing of what becomes of the others.
        counted = [
            (each.cover == 1) & cell_peaks(block.differing)
            for each, block in zip(found, samples, strict=True)
        ]
        pairs = list(zip(found, counted, strict=True))
        measures = np.concatenate([each.measures[..., cells] for each, cells in pairs], axis=-1)
        contrast = np.concatenate([each.contrast[..., cells] for each, cells in pairs], axis=-1)
        classes = min(CONTRAST_CLASSES, contrast.shape[1] // LEAST_CELLS_A_CLASS)
        if not classes:
            return None
        usual = []
        for own_measures, own_contrast in zip(measures, contrast, strict=True):
            parts = np.array_split(np.argsort(own_contrast), classes)
            typical = np.array([np.quantile(own_measures[:, part], USUAL_QUANTILE, axis=1) for part in parts])
            middles = np.array([np.median(own_contrast[part]) for part in parts], float)
            usual.append((np.maximum(middles, 1), np.maximum.accumulate(typical).T))
        return cls(toning, usual, float(np.median(measures[:, 2], axis=1).max()))

    def changed_cells(self, block: Block) -> Mask:
        found = _differences(block, self.toning)
        changed: Mask = cell_peaks(_inner(block.old_valid != block.new_valid, cv2.BORDER_CONSTANT))
        for measures, contrast, (middles, typical) in zip(
            found.measures, found.contrast, self.usual, strict=True
        ):
            # Beyond the samples' contrast, the differences are taken to grow on with it.
            growth = np.sqrt(np.maximum(1, contrast / middles[-1]))
            for measure, usual, least, times in zip(
                measures, typical, LEAST_LEVELS, TIMES_USUAL, strict=True
            ):
                changed |= measure > np.maximum(least, times * growth * np.interp(contrast, middles, usual))
        return np.asarray(changed & cell_peaks(block.differing | (block.old_valid != block.new_valid)))


def _differences(block: Block, toning: Toning) -> Differences:
    old, new = (_planes(each) for each in toning.applied(block))
    compared = _inner(block.valid, cv2.BORDER_REPLICATE)
    cover = cell_means(compared)
    share = np.maximum(cover, 0.25)  # a few pixels make no mean
    measures, contrast = [], []
    for before, difference in zip(old, (new - old) * compared, strict=True):
        peak = cell_peaks(np.abs(cv2.blur(difference, (3, 3), borderType=cv2.BORDER_CONSTANT)))
        mean, square = cell_means(difference) / share, cell_means(difference * difference) / share
        measures.append([peak, np.abs(mean), np.sqrt(square)])
        ranges = cv2.morphologyEx(before, cv2.MORPH_GRADIENT, np.ones((5, 5), np.uint8))
        contrast.append(cell_peaks(ranges))
    return Differences(np.array(measures), np.array(contrast), cover)


def _planes(bands: Plane) -> Plane:
    return bands if len(bands) < 3 else np.concatenate([np.tensordot(YCBCR, bands[:3], 1), bands[3:]])


def _inner(mask: Mask, border: int) -> Mask:
    square = np.ones((2 * FRINGE_PX + 1,) * 2, np.uint8)
    return cv2.erode(mask.view(np.uint8), square, borderType=border, borderValue=0).astype(bool)
