"""The cepstrum of a window, which peaks at the shift between two blended copies."""

from collections.abc import Sequence

import cv2
import numpy as np
from scipy import fft

from processing.inspection.suspects.blocks import Values

CEPSTRUM_PX = 64
RING_PX = 2
NEAR_PX = 4  # the pixels of a coarser source, and the rings of sharpening, echo within this distance
BATCH = 16  # windows: a town has hundreds in a block, and one alone takes longer to set up than to work out

_MIRRORED = 4  # rows above and below each window, so that two blurs of a stack do not mix them
_ROWS = np.pad(np.arange(CEPSTRUM_PX), _MIRRORED, "reflect")
_EVEN = np.full(5, 1 / 5, np.float32)
_SIDE = np.minimum(1, np.hanning(CEPSTRUM_PX) * 3).astype(np.float32)
_TAPER = np.outer(_SIDE, _SIDE)
_STEPS = np.arange(-RING_PX, RING_PX + 1)


def echoes(windows: Sequence[Values], shifts: Sequence[tuple[int, int]]) -> list[float]:
    """The peak at each shift, less what a line adds beside it and a row of like things at twice it."""
    parts = (slice(at, at + BATCH) for at in range(0, len(windows), BATCH))
    return [echo for part in parts for echo in _peaks(_cepstra(windows[part]), shifts[part]).tolist()]


def _cepstra(windows: Sequence[Values]) -> Values:
    detail = np.array(windows)[:, _ROWS].reshape(-1, CEPSTRUM_PX)
    detail -= cv2.sepFilter2D(detail, -1, _EVEN, _EVEN)
    detail /= cv2.sepFilter2D(np.abs(detail), -1, _EVEN, _EVEN, delta=0.5)
    waves = fft.rfft2(detail.reshape(len(windows), -1, CEPSTRUM_PX)[:, _MIRRORED:-_MIRRORED] * _TAPER)
    power = np.square(np.abs(waves))
    power += 0.02 * power.mean(axis=(1, 2), keepdims=True) + 1e-9
    return np.asarray(fft.irfft2(np.log(power)))


def _peaks(cepstra: Values, shifts: Sequence[tuple[int, int]]) -> Values:
    each, (dx, dy) = np.arange(len(cepstra)), np.transpose(shifts)
    around = cepstra[each[:, None, None], dy[:, None, None] + _STEPS[:, None], dx[:, None, None] + _STEPS]
    around[:, 1:-1, 1:-1] = 0
    ridges = (around + around[:, ::-1, ::-1]).max(axis=(1, 2)) / 2 * (np.maximum(abs(dx), abs(dy)) > NEAR_PX)
    return np.asarray(cepstra[each, dy, dx] - np.maximum(ridges, cepstra[each, 2 * dy, 2 * dx]))
