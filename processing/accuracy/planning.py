"""Where to survey check points: each new one as far from all others as the demands allow."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count

import numpy as np
import shapely

from processing.accuracy.distribution import Extent, on_the_ground
from processing.accuracy.sites import Position
from processing.errors import InputError
from processing.grids.index import Cell
from processing.messages import gettext_noop as _

MAX_PROPOSED = 5000
LEAST_CANDIDATES = 2500
CANDIDATES_PER_POINT = 8
# Of a sheet's width. The surveyor needs room to find a feature without leaving the sheet.
MARGIN = 0.08
# A quadrant with less of the ground than this is not filled: its points would all stand in one spot.
SLIVER = 0.02


@dataclass(frozen=True)
class Demands:
    points: int = 0
    sheets: int = 0  # that hold a point
    quadrant_share: float = 0
    avoided: Sequence[shapely.Geometry] = ()  # where nothing can be measured; used only as a last resort


@dataclass(frozen=True)
class Proposal:
    name: str
    easting: float
    northing: float
    sheet: str


@dataclass(frozen=True)
class Layout:
    proposals: list[Proposal]
    existing: int  # those that lie on the sheets
    sheets_held: int
    positions_m: list[Position]  # of both kinds
    extent: Extent


def lay_out(
    cells: Sequence[Cell], crs: str, existing: Sequence[Position], demands: Demands, names_taken: set[str]
) -> Layout:
    """Positions are in `crs`. The same input gives the same layout."""
    outlines = np.array([cell.outline for cell in cells], dtype=object)
    scale, extent = on_the_ground(crs, tuple(shapely.total_bounds(outlines).tolist()))
    known = np.reshape(np.array(existing, dtype=float), (-1, 2))
    inside, holders = shapely.STRtree(outlines).query(shapely.points(known), predicate="intersects")
    known_m = known[np.unique(inside)] * scale
    held = np.isin(np.arange(len(cells)), holders)
    _refuse_too_many(lacking := max(demands.points - len(known_m), demands.sheets - int(held.sum())))

    places, cell_of = _candidates(outlines, max(LEAST_CANDIDATES, CANDIDATES_PER_POINT * lacking))
    places_m = places * scale
    open_ground = np.ones(len(places), dtype=bool)
    if demands.avoided:
        open_ground[shapely.STRtree(demands.avoided).query(shapely.points(places), "intersects")[0]] = False
    chosen = _choose(places_m, cell_of, open_ground, known_m, held, extent, demands)
    held[cell_of[chosen]] = True
    chosen.sort(key=lambda index: (cells[cell_of[index]].name, -places[index, 1], places[index, 0]))
    width = max(2, len(str(len(chosen))))
    names = (name for number in count(1) if (name := f"CP{number:0{width}}") not in names_taken)
    digits = max(0, math.ceil(math.log10(max(scale) * 100)))  # to about a centimetre
    proposals = [
        Proposal(next(names), round(easting, digits), round(northing, digits), cells[cell].name)
        for (easting, northing), cell in zip(places[chosen].tolist(), cell_of[chosen], strict=True)
    ]
    positions_m = [
        (easting, northing) for easting, northing in np.vstack([known_m, places_m[chosen]]).tolist()
    ]
    return Layout(proposals, len(known_m), int(held.sum()), positions_m, extent)


def _choose(
    places_m: np.ndarray,
    cell_of: np.ndarray,
    open_ground: np.ndarray,
    known_m: np.ndarray,
    held: np.ndarray,
    extent: Extent,
    demands: Demands,
) -> list[int]:
    quadrant_of, in_quadrant = extent.quadrants_of(places_m), extent.quadrant_counts(known_m)
    room, held = extent.quadrant_counts(places_m), held.copy()
    reachable = room >= SLIVER * len(places_m)
    eastings, northings = places_m.T.copy()
    nearest_m2 = _squared_distances(places_m, known_m)
    chosen: list[int] = []
    while True:
        total = len(known_m) + len(chosen)
        short = (reachable & (room > 0)) & (
            in_quadrant < demands.quadrant_share * max(total, demands.points) - 1e-9
        )
        needs_sheets = held.sum() < demands.sheets
        if not (total < demands.points or needs_sheets or short.any()):
            return chosen
        _refuse_too_many(len(chosen) + 1)
        allowed = nearest_m2 > 0
        wishes = (needs_sheets, ~held[cell_of]), (short.any(), short[quadrant_of]), (True, open_ground)
        for needed, fitting in wishes:
            if needed and (allowed & fitting).any():
                allowed &= fitting
        if not allowed.any():
            return chosen
        chosen.append(best := int(np.where(allowed, nearest_m2, -1).argmax()))
        held[cell_of[best]] = True
        in_quadrant[quadrant_of[best]] += 1
        room[quadrant_of[best]] -= 1
        nearest_m2 = np.minimum(
            nearest_m2, (eastings - eastings[best]) ** 2 + (northings - northings[best]) ** 2
        )


def _squared_distances(places_m: np.ndarray, known_m: np.ndarray) -> np.ndarray:
    """From each place to the nearest known point."""
    if not len(known_m):
        return np.full(len(places_m), math.inf)
    tree = shapely.STRtree(np.asarray(shapely.points(known_m)))
    return np.asarray(
        tree.query_nearest(shapely.points(places_m), return_distance=True, all_matches=False)[1] ** 2
    )


def _candidates(outlines: np.ndarray, wanted: int) -> tuple[np.ndarray, np.ndarray]:
    """Places well inside the sheets, at least one in each, and the index of each one's sheet."""
    widths = 4 * shapely.area(outlines) / shapely.length(outlines)
    cores = shapely.buffer(outlines, -MARGIN * widths, join_style="mitre")
    cores = np.where(shapely.is_empty(cores), outlines, cores)
    areas = shapely.area(cores)
    places, cell_of = [shapely.get_coordinates(shapely.point_on_surface(cores))], [np.arange(len(cores))]
    for cell in np.flatnonzero(areas * wanted >= 2 * areas.sum()):
        for part in shapely.get_parts(cores[cell]):
            places.append(_lattice_in(part, math.sqrt(areas.sum() / wanted)))
            cell_of.append(np.full(len(places[-1]), cell))
    return np.vstack(places), np.concatenate(cell_of)


def _lattice_in(part: shapely.Geometry, step: float) -> np.ndarray:
    west, south, east, north = shapely.bounds(part)
    # A slanting corridor fills little of its box, so each side's count is bounded.
    eastings, northings = (
        low + (np.arange(n := min(1000, math.ceil((high - low) / step))) + 0.5) * (high - low) / n
        for low, high in ((west, east), (south, north))
    )
    lattice = np.column_stack([axis.ravel() for axis in np.meshgrid(eastings, northings)])
    return np.asarray(lattice[shapely.contains_xy(part, lattice[:, 0], lattice[:, 1])])


def _refuse_too_many(points: int) -> None:
    if points > MAX_PROPOSED:
        raise InputError(
            _("The plan needs more than %(most)d new points. Plan a smaller area at a time."),
            most=MAX_PROPOSED,
        )
