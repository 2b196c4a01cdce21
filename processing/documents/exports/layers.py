"""The tables that have a shape, as a GeoPackage. Names and codes are the same in every language."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from processing.documents.exports.catalogue import tables_of, with_draft_column
from processing.documents.exports.table import Column, Source, Table, utc
from processing.documents.heading import head_of
from processing.documents.xml_text import xml_text
from processing.vectors import geopackage_writing as geopackage

TYPES = {
    **{"text": "TEXT", "code": "TEXT", "integer": "INTEGER", "real": "DOUBLE"},
    **{"flag": "BOOLEAN", "day": "DATE", "time": "DATETIME"},
}


def write_layers(source: Source, target: Path, progress: Callable[[float], None]) -> None:
    dossier = source.dossier
    head, signed = head_of(dossier, "", source.say), dossier["sign_off"]
    description = xml_text(" · ".join(filter(None, (head["draft"], head["subject"], head["footer"]))))
    layers = [
        _layer(with_draft_column(table, source), table.geometry_type, description)
        for table in tables_of(source, progress)
        if table.geometry_type
    ]
    target.unlink(missing_ok=True)
    changed = _time((signed and signed["at"]) or dossier["gathered_at"])
    geopackage.write_geopackage(target, dossier["project"]["crs"], layers, changed)


def _layer(table: Table, geometry_type: str, description: str) -> geopackage.Table:
    features = [
        (row.get("shape"), {column.key: _value(column, row.get(column.key)) for column in table.columns})
        for row in table.rows()
    ]
    columns = {column.key: TYPES[column.kind] for column in table.columns}
    return geopackage.Table(table.name, geometry_type, columns, features, description)


def _value(column: Column, value: Any) -> Any:
    if value is None or value == "":
        return None
    if column.kind == "time":
        return _time(value)
    return xml_text(value) if isinstance(value, str) else value  # a NUL would cut the text short


def _time(iso: str) -> str:
    return utc(iso).isoformat(timespec="milliseconds") + "Z"
