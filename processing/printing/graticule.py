"""Latitude and longitude, on the datum of the sheet's own system (§21.4)."""

from functools import lru_cache

import numpy as np
from pyproj import CRS, Transformer

from processing.crs import WGS84
from processing.documents.words import Words
from processing.terrain.grid import Floats

# The least scale denominator for a division of so many seconds (§23.6). The finest is ours.
DIVISIONS = {60: 10_000, 30: 5000, 15: 2000, 5: 0}


@lru_cache(maxsize=16)
def geographic_system(crs: str) -> CRS:
    """WGS 84 where the datum counts in grads, or not from Greenwich."""
    own = CRS.from_user_input(crs).geodetic_crs
    if own and own.axis_info[0].unit_name == "degree" and own.prime_meridian:
        return CRS(WGS84) if own.prime_meridian.longitude else own
    return CRS(WGS84)


def seconds_at(crs: str, ground: Floats) -> Floats:
    """Longitude and latitude of each place, in seconds of arc."""
    degrees: Floats = np.column_stack(_transformer(crs).transform(*ground.T))
    return 3600 * degrees


def division_seconds(scale: int) -> int:
    return next(seconds for seconds, least in DIVISIONS.items() if scale >= least)


def angle_text(seconds: float, negative: str, say: Words) -> str:
    """To a hundredth of a second, which is 0.3 m. North and east go without saying."""
    hundredths = round(abs(seconds) * 100)
    minutes, rest = divmod(hundredths, 6000)
    shown = "0" * (rest < 1000) + say.number(rest / 100, 2 if rest % 100 else 0)
    return f"{minutes // 60}°{minutes % 60:02}′{shown}″{negative if seconds < 0 else ''}"


@lru_cache(maxsize=16)
def _transformer(crs: str) -> Transformer:
    return Transformer.from_crs(crs, geographic_system(crs), always_xy=True)
