"""A delivery's sheet index within a view: the sheets themselves, or blocks of them."""

from collections.abc import Iterable
from typing import Any

import shapely
from django.db.models import F, QuerySet

from processing import crs as crs_tools
from processing.crs import Bounds
from qc.layers import sheet_layer_name
from qc.listing.blocks import blocks_in, from_entries, from_tallies
from qc.listing.sheets import SheetFilter, assignees, entries_of
from qc.models import CheckPoint, Delivery, Measurement, SheetVersion, Unidentifiable
from qc.models.boxes import BOUNDS, MOST_BOXES, bounds_of, reaching
from qc.models.entries import NEVER, SheetEntry
from qc.models.tallies import BlockTally


def sheet_index(delivery: Delivery, view: Bounds | None, wanted: SheetFilter) -> dict[str, Any]:
    every, chosen = entries_of(delivery), wanted.entries(delivery)
    whole = bounds_of(every)
    if whole is None:
        return {"bounds": None, "first": None, "assignees": [], "sheets": [], "blocks": []}
    tallied = from_tallies(BlockTally.objects.filter(delivery=delivery))
    counting = tallied if wanted == SheetFilter() else from_entries(chosen)
    blocks = blocks_in(view or whole, whole, every.values_list("unit", flat=True)[0], counting)
    return {
        "bounds": whole,
        "first": described(every.order_by("name")[:1])[0],
        "assignees": assignees(delivery),
        "sheets": [] if blocks else described(in_view(chosen, view)),
        "blocks": blocks,
    }


def in_view(entries: QuerySet[SheetEntry], view: Bounds | None) -> QuerySet[SheetEntry]:
    if view is None:
        return entries
    return entries.filter(pk__in=SheetVersion.objects.filter(reaching(view)).values("pk"))


def at_points(delivery: Delivery, points: QuerySet[CheckPoint]) -> list[dict[str, Any]]:
    """The sheets that these points' search circles reach, and those that hold a reviewer's word on one."""
    ids = {
        version
        for words in (Measurement, Unidentifiable)
        for version in words.objects.filter(point__in=points).values_list("version", flat=True)
    }
    boxes = [
        shapely.Point(at).buffer(radius_m / min(crs_tools.ground_scale(delivery.project.crs, *at))).bounds
        for radius_m, *at in points.values_list("search_radius_m", "search_easting", "search_northing")
    ]
    for start in range(0, len(boxes), MOST_BOXES):
        ids.update(
            SheetVersion.objects.filter(reaching(*boxes[start : start + MOST_BOXES])).values_list(
                "pk", flat=True
            )
        )
    return described(entries_of(delivery).filter(pk__in=ids))


def described(entries: QuerySet[SheetEntry]) -> list[dict[str, Any]]:
    """By name. Plain dictionaries: a serializer would take several times as long."""
    of_version = ("outline", "pixel", "number", "seen_share", "open_major_defects")
    rows: Iterable[dict[str, Any]] = entries.values(
        *("name", "pixel_m", "delivery", "current", "status", "verdict", "due", "severity", *BOUNDS),
        **{field: F(f"version__{field}") for field in of_version},
        id=F("pk"),
        reviewer=F("version__sheet__assignee__username"),
    )
    for row in rows:
        row["bounds"], row["layer"] = [row.pop(side) for side in BOUNDS], sheet_layer_name(row["id"])
        row["assignee"], row["due"] = row.pop("reviewer"), None if row["due"] == NEVER else row["due"]
    return sorted(rows, key=lambda row: row["name"])
