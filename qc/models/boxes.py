"""Rows that are found by their bounds, without reading their shapes."""

from collections.abc import Iterable
from typing import Any

import shapely
from django.db import models

from processing.crs import Bounds

BOUNDS = ("west", "south", "east", "north")


class Boxed(models.Model):
    # In the project's CRS.
    west = models.FloatField()
    south = models.FloatField()
    east = models.FloatField()
    north = models.FloatField()

    class Meta:
        abstract = True

    @property
    def bounds(self) -> Bounds:
        return self.west, self.south, self.east, self.north


def box_fields(bounds: Bounds) -> dict[str, float]:
    return dict(zip(BOUNDS, bounds, strict=True))


def reaching(bounds: Bounds) -> models.Q:
    """Rows whose box overlaps or touches this one."""
    west, south, east, north = bounds
    return models.Q(west__lte=east, east__gte=west, south__lte=north, north__gte=south)


def ids_reaching(rows: models.QuerySet[Any], boxes: Iterable[Bounds]) -> set[int]:
    """As `reaching`, for any of thousands of boxes."""
    tree = shapely.STRtree([shapely.box(*bounds) for bounds in boxes])
    return {pk for pk, *bounds in rows.values_list("pk", *BOUNDS) if tree.query(shapely.box(*bounds)).size}
