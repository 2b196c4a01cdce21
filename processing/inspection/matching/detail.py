"""What is compared of a picture: its detail at even contrast, which tone does not change."""

import numpy as np

from processing.inspection.matching.lattice import Plane, blurred, extended
from processing.rasters.reader import Mask

# Detail lies between two blurs: below the fine one are noise and aliasing, above the broad one is tone.
FINE_PX = 0.8
CONTRAST_PX = 3.0
# Detail that is fainter than this, in levels, is mostly rounding.
FAINT_LEVELS = 0.25
# Unrelated detail correlates by about this, over the root of the number of pixels.
CHANCE = 2.8
LEAST_PIXELS = 160


def detail_of(grey: Plane, valid: Mask, broad_px: float, faint_share: float = 0.0) -> Plane:
    """A white car has no more say than the road under it, unless that is below `faint_share` of the mean."""
    grey = extended(grey, valid)
    detail = blurred(grey, FINE_PX) - blurred(grey, broad_px)
    faint = FAINT_LEVELS + (faint_share * float(np.abs(detail[valid]).mean()) if faint_share else 0)
    return np.asarray(detail / np.sqrt(blurred(detail * detail, CONTRAST_PX) + faint**2), np.float32)
