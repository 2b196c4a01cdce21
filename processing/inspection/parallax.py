"""Parallax over a wide overlap: what is left of the offsets once the shift that all share is taken out."""

from dataclasses import dataclass

from processing.crs import Bounds
from processing.inspection.matches import Matching


@dataclass(frozen=True)
class Cell:
    bounds: Bounds  # the ground for which its match speaks
    d_easting_m: float
    d_northing_m: float
    parallax_m: float  # signed, along the base


@dataclass(frozen=True)
class Bump:
    easting: float
    northing: float
    bounds: Bounds
    parallax_m: float  # at its top


@dataclass(frozen=True)
class ParallaxMap:
    shift_m: tuple[float, float]  # east and north
    base: tuple[float, float]  # the unit vector, east and north, along which the parallax mostly runs
    cells: tuple[Cell, ...]
    bumps: tuple[Bump, ...]  # the highest first


def parallax_map(matching: Matching, pixel_m: float) -> ParallaxMap | None:
    """None where the matches lie along a line, or are too few."""
    return None
