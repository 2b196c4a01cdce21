"""Weber contrast, |detail - background| / background (Pyka, formula 1), in shadows and in highlights."""

from dataclasses import dataclass
from typing import Self

import cv2
import numpy as np
from numpy.typing import NDArray

from processing.photometry.luminance import Plane

Mask = NDArray[np.bool_]

# Standard deviations of Gaussian means. Any finer detail is weakened by resampling alone.
DETAIL_PX, BACKGROUND_PX = 1.0, 4.0
# Nearer than this to a window's edge or to fill, a pixel has no whole background.
MARGIN_PX = 8
ZONE_SHARE = 0.25
LEAST_PIXELS = 256


@dataclass(frozen=True)
class Details:
    """Each pixel's |detail - background| and background, in one row."""

    differences: Plane
    backgrounds: Plane

    @classmethod
    def of(cls, window: Plane, chosen: Mask, zoom: float = 1) -> Self:
        detail, background = (smooth(window, zoom * size)[chosen] for size in (DETAIL_PX, BACKGROUND_PX))
        return cls(np.abs(detail - background), background)

    @classmethod
    def joined(cls, parts: "list[Details]") -> Self:
        return cls(
            np.concatenate([part.differences for part in parts]),
            np.concatenate([part.backgrounds for part in parts]),
        )

    def zones(self) -> tuple[Mask, Mask]:
        """Shadows and highlights: the darkest and the lightest quarter of the backgrounds."""
        dark, light = np.quantile(self.backgrounds[::3], (ZONE_SHARE, 1 - ZONE_SHARE))
        return self.backgrounds <= dark, self.backgrounds >= light

    def contrast(self, zone: Mask | slice = slice(None)) -> float:
        """A ratio of sums, so that a few nearly black backgrounds cannot rule it."""
        background = float(self.backgrounds[zone].sum(dtype=float))
        return round(float(self.differences[zone].sum(dtype=float)) / background, 6) if background else 0.0


def smooth(window: Plane, deviation_px: float) -> Plane:
    reach = 2 * round(2.5 * deviation_px + 0.5) + 1
    return np.asarray(cv2.GaussianBlur(window, (reach, reach), deviation_px), np.float32)


def inner(valid: Mask, margin_px: int = MARGIN_PX) -> Mask:
    side = 2 * margin_px + 1
    kernel = np.ones((side, side), np.uint8)
    eroded = cv2.erode(valid.astype(np.uint8), kernel, borderType=cv2.BORDER_CONSTANT, borderValue=(0,))
    return eroded.astype(bool)


def as_windows(luminance: Plane, valid: Mask | None) -> tuple[Plane, Mask]:
    """One picture is a stack of one window."""
    windows = np.asarray(luminance, np.float32).reshape(-1, *luminance.shape[-2:])
    return windows, np.ones(windows.shape, bool) if valid is None else valid.reshape(windows.shape)


def weber_contrast(luminance: Plane, valid: Mask | None = None) -> tuple[float, float] | None:
    """In shadows and in highlights, of a picture or a stack of windows. None where there is too little."""
    windows, masks = as_windows(luminance, valid)
    details = Details.joined([Details.of(w, inner(mask)) for w, mask in zip(windows, masks, strict=True)])
    if len(details.backgrounds) < LEAST_PIXELS:
        return None
    shadows, highlights = details.zones()
    return details.contrast(shadows), details.contrast(highlights)
