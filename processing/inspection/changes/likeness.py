"""Whether samples of two versions show the same picture, whatever its tone, and in the same place."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from processing.inspection.changes.pairing import Block

LEAST_CORRELATION = 0.85  # heavy compression leaves more
LEAST_SHIFT_PX = 0.25
LEAST_SIDE_PX = 16


@dataclass(frozen=True)
class Likeness:
    correlation: float
    shift_px: float  # it holds for a pixel or two, beyond which the correlation is gone

    @property
    def same_picture(self) -> bool:
        return self.correlation >= LEAST_CORRELATION

    @property
    def in_place(self) -> bool:
        return self.same_picture and self.shift_px < LEAST_SHIFT_PX


def likeness(samples: Sequence[Block]) -> Likeness | None:
    """By the half of the samples that has more contrast: water says little. None where none can tell."""
    pairs = [pair for pair in map(_brightness, samples) if pair and pair[0].std() > 0]
    telling = sorted(pairs, key=lambda pair: float(pair[0].std()))[len(pairs) // 2 :]
    if not telling:
        return None
    correlations = [cv2.matchTemplate(old, new, cv2.TM_CCOEFF_NORMED).item() for old, new in telling]
    return Likeness(float(np.median(correlations)), float(np.median([_shift_px(*pair) for pair in telling])))


def _brightness(block: Block) -> list[NDArray[Any]]:
    """Of both, where the block's picture is a rectangle."""
    left, top, width, height = cv2.boundingRect(block.valid.view(np.uint8))
    part = np.s_[top : top + height, left : left + width]
    if min(width, height) < LEAST_SIDE_PX or not block.valid[part].all():
        return []
    planes = (each.mean(axis=0, dtype=np.float32)[part] for each in (block.old, block.new))
    return [cv2.GaussianBlur(plane, (0, 0), 1) for plane in planes]


def _shift_px(old: NDArray[Any], new: NDArray[Any]) -> float:
    terms = np.column_stack([each.ravel() for each in (*np.gradient(old), old - old.mean())])
    down, along, gain = np.linalg.lstsq(terms, (new - new.mean()).ravel())[0]
    return float(np.hypot(down, along) / max(abs(gain), 1e-6))
