"""Sheets that are too many to draw, counted by status in the squares of a grid."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from typing import Any

from django.db.models import Count, F, QuerySet, Sum
from django.db.models.functions import Floor

from processing.crs import Bounds
from qc.models.entries import SheetEntry
from qc.models.tallies import BLOCK_SIDES, BlockTally

MOST_SHEETS = 1000
MOST_BLOCKS = 1200

Counted = tuple[float, float, str, int]  # eastward, northward, status, sheets
# For a side, in the squares that reach a box, which is given in sides.
Counting = Callable[[float, Bounds], Iterable[Counted]]


def blocks_in(view: Bounds, whole: Bounds, unit: float, *countings: Counting) -> list[dict[str, Any]]:
    """As fine as MOST_BLOCKS allows. None where the sheets are few enough to be drawn themselves."""
    west, south, east, north = view = (*map(max, view[:2], whole[:2]), *map(min, view[2:], whole[2:]))  # type: ignore[assignment]
    sides = [side * unit for side in BLOCK_SIDES]
    fitting = (
        side for side in sides if ((east - west) / side + 1) * ((north - south) / side + 1) <= MOST_BLOCKS
    )
    side = next(fitting, sides[-1])
    squares = _squares(side, view, countings)
    # A stray sheet, or a thin strip of them, leaves most of the view empty.
    while _are_many(squares) and 4 * len(squares) <= MOST_BLOCKS and side > sides[0]:
        side /= 2
        squares = _squares(side, view, countings)
    if not _are_many(squares):
        return []
    return [
        {
            "bounds": [
                *(max(whole[0], eastward * side), max(whole[1], northward * side)),
                *(min(whole[2], (eastward + 1) * side), min(whole[3], (northward + 1) * side)),
            ],
            "counts": counts,
        }
        for (eastward, northward), counts in squares.items()
    ]


def from_tallies(tallies: QuerySet[BlockTally]) -> Counting:
    return lambda side, box: _within(tallies.filter(side=side), box).annotate(Sum("amount"))


def from_entries(entries: QuerySet[SheetEntry]) -> Counting:
    """For a choice of sheets that no tally is kept of."""

    def count(side: float, box: Bounds) -> Iterable[Counted]:
        placed = entries.annotate(
            eastward=Floor((F("west") + F("east")) / 2 / side),
            northward=Floor((F("south") + F("north")) / 2 / side),
        )
        return list(_within(placed, box).annotate(Count("pk")))

    return count


def _within(rows: QuerySet[Any], box: Bounds) -> QuerySet[Any]:
    inside = rows.filter(eastward__range=box[::2], northward__range=box[1::2])
    return inside.values_list("eastward", "northward", "status")


def _squares(
    side: float, view: Bounds, countings: Iterable[Counting]
) -> dict[tuple[float, float], Counter[str]]:
    west, south, east, north = (float(math.floor(edge / side)) for edge in view)
    squares = defaultdict[tuple[float, float], Counter[str]](Counter)
    for count in countings:
        for eastward, northward, status, sheets in count(side, (west, south, east, north)):
            squares[eastward, northward][status] += sheets
    return squares


def _are_many(squares: dict[tuple[float, float], Counter[str]]) -> bool:
    return sum(counts.total() for counts in squares.values()) > MOST_SHEETS
