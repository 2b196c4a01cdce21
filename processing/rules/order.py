"""What the contract orders. With a profile and measurements, this is all that judging needs."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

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

    @classmethod
    def from_stored(cls, stored: Mapping[str, Any]) -> Self:
        lists = {name: tuple(value) for name, value in stored.items() if isinstance(value, list)}
        return cls(**{**stored, **lists, "profile": Profile.from_stored(stored["profile"])})

    def metres(self, check_id: str, key: str = "limit", pixel_m: float | None = None) -> float | None:
        """On the ground; None where it or its unit is not stated. The pixel defaults to that ordered."""
        length, pixel_m = self.profile[check_id].length(key), pixel_m or self.pixel_m
        if length is None:
            return None
        rmse_limit_m = self.metres("accuracy.rmse", pixel_m=pixel_m) if length.unit == "rmse" else None
        return length.metres(self.scale, pixel_m, rmse_limit_m)
