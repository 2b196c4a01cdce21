"""Parallax over a wide overlap: what is left of the offsets once the shift that all share is taken out."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from processing.crs import Bounds
from processing.inspection.matches import Matching
from processing.inspection.picture import Grid

LEAST_MATCHES = 6
NEIGHBOURS = 16
# In steps of the grid. The standard deviation across two rows of matches is half a step.
LEAST_BREADTH = 0.3
ADJACENT_STEPS = 1.5
# A bump's top is this high, and this many times what the quietest quarter of the matches stays under.
LEAST_BUMP_PX = 0.75
ABOVE_SCATTER = 5
# A bump reaches as far as this share of the least height.
FOOT_SHARE = 0.6
LEAST_BUMP_CELLS = 2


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
    matches = [each for each in matching.matches if not each.along_only]
    if len(matches) < LEAST_MATCHES:
        return None
    positions = np.array([each.first for each in matches])
    offsets_m = np.array([(each.d_easting_m, each.d_northing_m) for each in matches], float)
    scale = _scale(offsets_m, np.array([each.second for each in matches]) - positions)
    tried_m = (np.vstack([positions, np.reshape(matching.unmatched, (-1, 2))]) - positions[0]) * scale
    places_m = tried_m[: len(matches)]
    reaches_m, step_m = _reaches(tried_m)
    if np.linalg.eigvalsh(np.cov(places_m.T))[0] < (LEAST_BREADTH * step_m) ** 2:
        return None
    boxes = (np.tile(positions, 2) + reaches_m[: len(matches)] * (-1, -1, 1, 1) / np.tile(scale, 2)).tolist()
    shift_m = _weighted_median(offsets_m, (reaches_m[:, :2] + reaches_m[:, 2:]).prod(axis=1)[: len(matches)])
    left_m = offsets_m - shift_m
    base = np.linalg.eigh(left_m.T @ left_m)[1][:, -1] if left_m.any() else np.array([1.0, 0.0])
    base = base * np.sign(base[np.argmax(np.abs(base))])
    cells = tuple(
        Cell(tuple(box), offset[0], offset[1], parallax)
        for box, offset, parallax in zip(boxes, offsets_m.tolist(), (left_m @ base).tolist(), strict=True)
    )
    groups = _raised(places_m, left_m, step_m, pixel_m)
    bumps = [_bump([cells[index] for index in group], positions[group], left_m[group]) for group in groups]
    bumps.sort(key=lambda bump: -abs(bump.parallax_m))
    return ParallaxMap(tuple(shift_m.tolist()), tuple(base.tolist()), cells, tuple(bumps))


def _scale(offsets_m: Grid, offsets: Grid) -> Grid:
    """Metres for a unit of easting and of northing, which each match gives away unless it is nil."""
    metres, units = np.abs(offsets_m).sum(axis=0), np.abs(offsets).sum(axis=0)
    either = metres.sum() / units.sum() if units.any() else 1.0
    return np.asarray(np.divide(metres, units, out=np.full(2, either), where=units > 0))


def _reaches(places_m: Grid) -> tuple[Grid, float]:
    """Half the way to the next place to the west, south, east and north; and the step of the grid."""
    distances, near = map(np.asarray, KDTree(places_m).query(places_m, min(len(places_m), NEIGHBOURS + 1)))
    step_m = float(np.quantile(distances[:, 1], 0.95))
    ways = places_m[near[:, 1:]] - places_m[:, None]
    outward = np.concatenate([-ways, ways], axis=-1)
    ahead = outward >= np.abs(ways).max(axis=-1, keepdims=True) * (1 - 1e-6)
    reaches = np.where(ahead, outward, np.inf).min(axis=1)
    return np.where(reaches <= ADJACENT_STEPS * step_m, reaches, step_m) / 2, step_m


def _weighted_median(offsets_m: Grid, areas: Grid) -> Grid:
    """By area, since matches lie closer together on a bump."""
    return np.array(
        [np.quantile(each, 0.5, weights=areas + 1e-12, method="inverted_cdf") for each in offsets_m.T]
    )


def _raised(places_m: Grid, left_m: Grid, step_m: float, pixel_m: float) -> list[NDArray[np.intp]]:
    """Groups of adjacent matches that depart from the common shift in the same direction."""
    sizes_m = np.linalg.norm(left_m, axis=1)
    least_m = max(LEAST_BUMP_PX * pixel_m, ABOVE_SCATTER * float(np.quantile(sizes_m, 0.25)))
    raised = np.flatnonzero(sizes_m >= FOOT_SHARE * least_m)
    if not len(raised):
        return []
    pairs = KDTree(places_m[raised]).query_pairs(ADJACENT_STEPS * step_m, output_type="ndarray")
    pairs = pairs[(left_m[raised[pairs[:, 0]]] * left_m[raised[pairs[:, 1]]]).sum(axis=1) > 0]
    count, labels = connected_components(coo_array((np.ones(len(pairs)), pairs.T), (len(raised),) * 2), False)
    groups = [raised[labels == label] for label in range(count)]
    return [group for group in groups if len(group) >= LEAST_BUMP_CELLS and sizes_m[group].max() >= least_m]


def _bump(cells: list[Cell], positions: Grid, left_m: Grid) -> Bump:
    sizes_m = np.linalg.norm(left_m, axis=1)
    boxes = np.array([cell.bounds for cell in cells])
    areas = (boxes[:, 2:] - boxes[:, :2]).prod(axis=1)
    weights = np.maximum(sizes_m - sizes_m.max() / 2, 0) * areas / areas.max() + 1e-12
    easting, northing = np.average(positions, axis=0, weights=weights).tolist()
    bounds = *boxes[:, :2].min(axis=0).tolist(), *boxes[:, 2:].max(axis=0).tolist()
    return Bump(easting, northing, bounds, math.copysign(sizes_m.max(), cells[np.argmax(sizes_m)].parallax_m))
