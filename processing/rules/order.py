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
