"""A place that looks like a fault."""

from dataclasses import dataclass
from typing import Literal

from processing.crs import Bounds
from processing.rasters.header import RasterHeader

SuspectKind = Literal["smear", "blur", "doubled", "cloud", "glare", "void", "misregistered", "upsampled"]


@dataclass(frozen=True)
class Suspect:
    kind: SuspectKind
    box_px: tuple[int, int, int, int]  # left, top, right, bottom
    score: float  # 0 to 1: how sure, and how grave

    def corners(self, header: RasterHeader) -> list[tuple[float, float]]:
        """In the sheet's own coordinate system."""
        left, top, right, bottom = self.box_px
        return [header.locate(*at) for at in ((left, top), (right, top), (right, bottom), (left, bottom))]

    def bounds(self, header: RasterHeader) -> Bounds:
        eastings, northings = zip(*self.corners(header), strict=True)
        return min(eastings), min(northings), max(eastings), max(northings)
