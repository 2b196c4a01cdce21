"""The spatial indexes that qc.models.boxes.reaching uses."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.apps import apps

from qc.keeping.triggers import ROWS, Trigger
from qc.models.boxes import BOUNDS, Boxed, tree_of


@dataclass(frozen=True)
class Tree:
    """SQLite's R*Tree. It rounds each box outward to single precision."""

    table: str

    def triggers(self) -> Iterator[Trigger]:
        tree = tree_of(self.table)
        change = {"OLD": f"DELETE FROM {tree} WHERE id = OLD.id", "NEW": self._insert("NEW")}
        for event, rows in ROWS.items():
            yield Trigger(self.table, event, BOUNDS, [change[row] for row in rows])

    def afresh(self) -> list[str]:
        tree = tree_of(self.table)
        return [
            f"DROP TABLE IF EXISTS {tree}",
            f"CREATE VIRTUAL TABLE {tree} USING rtree(id, west, east, south, north)",
            f"{self._insert(self.table)} FROM {self.table}",
        ]

    def _insert(self, row: str) -> str:
        # It refuses a box that is turned inside out, as one across the antimeridian is.
        ranges = (
            f"{end}({row}.{low}, {row}.{high})"
            for low, high in (("west", "east"), ("south", "north"))
            for end in ("min", "max")
        )
        return f"INSERT INTO {tree_of(self.table)} SELECT {row}.id, {', '.join(ranges)}"


@dataclass(frozen=True)
class Gist:
    """PostgreSQL maintains it."""

    table: str

    def triggers(self) -> Iterator[Trigger]:
        return iter(())

    def afresh(self) -> list[str]:
        box = "box(point(west, south), point(east, north))"
        return [f"CREATE INDEX IF NOT EXISTS {tree_of(self.table)} ON {self.table} USING gist ({box})"]


def indexes(vendor: str) -> list[Tree | Gist]:
    tables = sorted(model._meta.db_table for model in apps.get_models() if issubclass(model, Boxed))
    return [Tree(table) if vendor == "sqlite" else Gist(table) for table in tables]
