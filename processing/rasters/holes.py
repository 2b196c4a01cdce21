"""The size from which a flat area is a hole, when the valid pixels are told from the rest."""

from processing.rasters.header import RasterHeader

# Whichever is less.
HOLE_PIXELS = 10_000
HOLE_SHARE = 0.01


def hole_pixels(header: RasterHeader) -> float:
    return max(1, min(HOLE_PIXELS, HOLE_SHARE * header.width * header.height))
