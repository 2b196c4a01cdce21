"""Kinds of derived rows, each as the triggers that maintain it and the statements that make it afresh.

A trigger sees every write, also `QuerySet.update()`. The statements run on SQLite and on PostgreSQL.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol

# The states of a row that each event has.
ROWS = {"INSERT": ("NEW",), "UPDATE": ("OLD", "NEW"), "DELETE": ("OLD",)}


@dataclass(frozen=True)
class Trigger:
    table: str
    event: str
    watched: Sequence[str]  # an update counts only where one of these columns changes
    statements: Sequence[str]

    def sql(self, name: str, vendor: str) -> list[str]:
        differs = "IS NOT" if vendor == "sqlite" else "IS DISTINCT FROM"
        head = f"CREATE TRIGGER {name} AFTER {self.event} ON {self.table} FOR EACH ROW"
        if self.event == "UPDATE":
            changed = " OR ".join(f"OLD.{column} {differs} NEW.{column}" for column in self.watched)
            head = f"{head.replace(' ON ', ' OF ' + ', '.join(self.watched) + ' ON ')} WHEN ({changed})"
        body = "".join(f"{in_dialect(statement, vendor)}; " for statement in self.statements)
        if vendor == "sqlite":
            return [f"{head} BEGIN {body}END"]
        function = f"$$ BEGIN {body}RETURN NULL; END $$"
        return [
            f"CREATE FUNCTION {name}() RETURNS trigger LANGUAGE plpgsql AS {function}",
            f"{head} EXECUTE FUNCTION {name}()",
        ]


class Kept(Protocol):
    def triggers(self) -> Iterator[Trigger]: ...
    def afresh(self) -> list[str]: ...


@dataclass(frozen=True)
class Source:
    """A table that others depend on. `concerned` selects their keys, for one `{row}` of it."""

    table: str
    watched: str  # columns, with spaces between
    concerned: str
    events: Sequence[str] = tuple(ROWS)

    def keys(self, event: str) -> str:
        return " UNION ".join(self.concerned.format(row=row) for row in ROWS[event])


@dataclass(frozen=True)
class Mirror:
    """Rows that repeat a query's, so that an index can span its tables. They are replaced, never updated."""

    table: str
    columns: Mapping[str, str]  # with their expressions; the first is the key
    origin: str  # FROM
    sources: Sequence[Source]
    condition: str = "TRUE"

    def triggers(self) -> Iterator[Trigger]:
        key, expression = next(iter(self.columns.items()))
        for source in self.sources:
            for event in source.events:
                keys = source.keys(event)
                statements = [
                    f"DELETE FROM {self.table} WHERE {key} IN ({keys})",
                    f"{self._insert} AND {expression} IN ({keys})",
                ]
                yield Trigger(source.table, event, source.watched.split(), statements)

    def afresh(self) -> list[str]:
        return [f"DELETE FROM {self.table}", self._insert]

    @property
    def _insert(self) -> str:
        select = f"SELECT {', '.join(self.columns.values())} FROM {self.origin} WHERE {self.condition}"
        return f"INSERT INTO {self.table} ({', '.join(self.columns)}) {select}"


@dataclass(frozen=True)
class Tally:
    """How many rows of `counted` have each combination of keys. It is made afresh in an emptied table."""

    table: str
    counted: str
    keys: Mapping[str, str]  # columns, with their expressions in one `{row}`
    watched: str = ""  # none where the rows are never updated
    condition: str = "TRUE"
    for_each: str = "(SELECT 1 AS one) once"  # a row counts once for each row of this

    def triggers(self) -> Iterator[Trigger]:
        for event, rows in ROWS.items():
            if self.watched or event != "UPDATE":
                statements = [statement for row in rows for statement in self._count(row)]
                yield Trigger(self.counted, event, self.watched.split(), statements)

    def afresh(self) -> list[str]:
        places = ", ".join(str(place + 1) for place in range(len(self.keys)))
        select = self._select("counted", ", COUNT(*)", f"{self.counted} counted, ")
        return [f"INSERT INTO {self.table} ({', '.join(self.keys)}, amount) {select} GROUP BY {places}"]

    def _count(self, row: str) -> list[str]:
        table, keys = self.table, ", ".join(self.keys)
        if row == "NEW":
            add = f"ON CONFLICT ({keys}) DO UPDATE SET amount = {table}.amount + 1"
            return [f"INSERT INTO {table} ({keys}, amount) {self._select(row, ', 1')} {add}"]
        same = " AND ".join(f"tally.{key} = {value}" for key, value in self.keys.items())
        # CROSS JOIN fixes SQLite's order, so that each key is looked up.
        found = f"SELECT tally.id FROM {self.for_each} CROSS JOIN {table} tally WHERE {self.condition}"
        where = f"WHERE id IN ({found} AND {same})".format(row=row)
        return [
            f"DELETE FROM {table} {where} AND amount = 1",
            f"UPDATE {table} SET amount = amount - 1 {where}",
        ]

    def _select(self, row: str, more: str = "", origin: str = "") -> str:
        values = ", ".join(self.keys.values())
        return f"SELECT {values}{more} FROM {origin}{self.for_each} WHERE {self.condition}".format(row=row)


@dataclass(frozen=True)
class Mark:
    """A note that something has changed. `statement` takes the sources' `{keys}`."""

    statement: str
    everything: str  # selects all keys
    sources: Sequence[Source]

    def triggers(self) -> Iterator[Trigger]:
        for source in self.sources:
            for event in source.events:
                statement = self.statement.format(keys=source.keys(event))
                yield Trigger(source.table, event, source.watched.split(), [statement])

    def afresh(self) -> list[str]:
        return [self.statement.format(keys=self.everything)]


def in_dialect(statement: str, vendor: str) -> str:
    if vendor != "sqlite":
        return statement
    return re.sub(r"([\w.]+) ->> '(\w+)'", r"json_extract(\1, '$.\2')", statement)  # ->> needs SQLite 3.38
