"""What a table is, in any format."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import UTC, date, datetime
from typing import Any, Literal

from processing import crs as crs_tools
from processing.documents.dossier import Dossier
from processing.documents.register import Register
from processing.documents.words import Words
from processing.messages import gettext_noop as _

Kind = Literal["text", "code", "integer", "real", "flag", "day", "time", "mixed"]
Row = Mapping[str, Any]  # by column, and "shape"; times and days in ISO 8601; what it lacks is empty
Cell = str | float | date | None
Labels = Mapping[str, Mapping[str, str]]  # vocabulary: code: word


@dataclass(frozen=True)
class Column:
    key: str  # its name in the GeoPackage
    label: str
    kind: Kind = "text"
    unit: str = ""
    digits: int | None = None  # shown, not stored
    vocabulary: str = ""  # of a code that `Words` does not know

    def header(self, say: Words) -> str:
        unit = "UTC" if self.kind == "time" else self.unit
        return say.translate(self.label) + (f" [{unit}]" if unit else "")


@dataclass(frozen=True)
class Table:
    name: str
    title: str
    columns: Sequence[Column]
    rows: Callable[[], Iterable[Row]]
    geometry_type: str | None = None  # of a table that is a layer


@dataclass(frozen=True)
class Source:
    """What tables are filled from."""

    register: Register
    say: Words
    labels: Labels = field(default_factory=dict)

    @property
    def dossier(self) -> Dossier:
        return self.register.dossier

    def coordinate(self, key: str, label: str) -> Column:
        crs = self.dossier["project"]["crs"]
        return Column(
            key, label, "real", crs_tools.unit_symbol(crs), 8 if crs_tools.is_geographic(crs) else 3
        )

    def cells(self, table: Table) -> Iterator[list[Cell]]:
        """For people: codes are words, and times are in UTC."""
        for row in table.rows():
            yield [self._cell(column, row.get(column.key)) for column in table.columns]

    def _cell(self, column: Column, value: Any) -> Cell:
        if value is None or value == "":
            return None
        match column.kind:
            case "code" if column.vocabulary:
                return self.labels.get(column.vocabulary, {}).get(value, value)
            case "code":
                return self.say.code(value)
            case "flag":
                return self.say(_("Yes") if value else _("No"))
            case "day":
                return date.fromisoformat(value)
            case "time":
                return utc(value)
        cell: Cell = value
        return cell


def metres(key: str, label: str) -> Column:
    return Column(key, label, "real", "m", 3)


def utc(iso: str) -> datetime:
    """Without its zone, which a spreadsheet cannot hold."""
    return datetime.fromisoformat(iso).astimezone(UTC).replace(tzinfo=None)


def could_be_formula(text: str) -> bool:
    return text.startswith(("\t", "\r")) or text.lstrip().startswith(("=", "+", "-", "@"))
