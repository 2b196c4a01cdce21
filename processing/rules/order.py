"""What the contract orders. With a profile and measurements, this is all that judging needs."""

from dataclasses import dataclass

from processing.crs import Bounds
from processing.rules.profile import Profile

DEFAULT_SCALE = 10_000


@dataclass(frozen=True)
class Order:
    profile: Profile
    scale: int = DEFAULT_SCALE
    crs: str | None = None
    pixel_m: float | None = None
    bit_depth: int = 8
    lossy_allowed: bool | None = None
    bands: tuple[str, ...] | None = None  # in any order
    area_bounds: Bounds | None = None  # in `crs`

    def metres(self, check_id: str, key: str = "limit", pixel_m: float | None = None) -> float | None:
        """On the ground; None where it or its unit is not stated. The pixel defaults to that ordered."""
        length, pixel_m = self.profile[check_id].length(key), pixel_m or self.pixel_m
        if length is None:
            return None
        rmse_limit_m = self.metres("accuracy.rmse", pixel_m=pixel_m) if length.unit == "rmse" else None
        return length.metres(self.scale, pixel_m, rmse_limit_m)
