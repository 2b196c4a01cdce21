"""Rows that are found by their bounds, without reading their shapes."""

from collections.abc import Iterable, Sequence
from typing import Any

import shapely
from django.db import models

from processing.crs import Bounds

BOUNDS = ("west", "south", "east", "north")
MOST_BOXES = 200  # in one query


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


def tree_of(table: str) -> str:
    """The spatial index of a Boxed table, which qc.keeping maintains."""
    return f"boxes_of_{table}"


class Reaching(models.Func):
    output_field = models.BooleanField()

    def __init__(self, boxes: Sequence[Bounds]) -> None:
        super().__init__(*map(models.F, BOUNDS))
        self.boxes = [tuple(map(float, box)) for box in boxes]

    def as_sqlite(self, compiler: Any, connection: Any, **_context: Any) -> tuple[str, tuple[Any, ...]]:
        # The plus keeps the planner from walking a B-tree of one side.
        exact, values = self._overlap([f"+{column}" for column in self._columns(compiler)], " OR ")
        west: Any = self.source_expressions[0]
        if not issubclass(west.target.model, Boxed):
            return f"({exact})", values
        search = f"SELECT id FROM {tree_of(west.target.model._meta.db_table)} WHERE "
        near = search + self._overlap(BOUNDS, f" UNION ALL {search}")[0]
        key = compiler.compile(west.target.model._meta.pk.get_col(west.alias))[0]
        return f"({key} IN ({near}) AND ({exact}))", values * 2

    def as_postgresql(self, compiler: Any, connection: Any, **_context: Any) -> tuple[str, tuple[Any, ...]]:
        columns = self._columns(compiler)
        box = "box(point({}, {}), point({}, {}))"
        near = " OR ".join([f"{box.format(*columns)} && {box.format(*['%s'] * 4)}"] * len(self.boxes))
        exact, values = self._overlap(columns, " OR ")
        return f"(({near}) AND ({exact}))", values * 2

    def _columns(self, compiler: Any) -> list[str]:
        return [compiler.compile(column)[0] for column in self.source_expressions]

    def _overlap(self, columns: Sequence[str], between: str) -> tuple[str, tuple[float, ...]]:
        one = "({2} >= %s AND {3} >= %s AND {0} <= %s AND {1} <= %s)".format(*columns)
        return between.join([one] * len(self.boxes)), tuple(value for box in self.boxes for value in box)


def reaching(*boxes: Bounds) -> models.Q:
    """Rows whose box overlaps or touches one of these, of which there may be MOST_BOXES."""
    return models.Q(Reaching(boxes)) if boxes else models.Q(pk__in=[])


def bounds_of(rows: models.QuerySet[Any]) -> Bounds | None:
    """Around them all. With an index on each side, it reads four rows."""
    ends = {
        side: models.Subquery(rows.order_by(sign + side).values(side)[:1])
        for side, sign in zip(BOUNDS, ("", "", "-", "-"), strict=True)
    }
    found = list(rows.order_by().values_list(*ends.values())[:1])
    return found[0] if found else None


def ids_reaching(rows: models.QuerySet[Any], boxes: Iterable[Bounds]) -> set[int]:
    """As `reaching`, for any of thousands of boxes."""
    tree = shapely.STRtree([shapely.box(*bounds) for bounds in boxes])
    return {pk for pk, *bounds in rows.values_list("pk", *BOUNDS) if tree.query(shapely.box(*bounds)).size}
