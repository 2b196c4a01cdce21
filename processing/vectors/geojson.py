"""GeoJSON: RFC 7946, and the older form with a `crs` member."""

import json
import re
from collections.abc import Sequence
from typing import Any

import shapely
from shapely.errors import ShapelyError
from shapely.geometry import shape
from shapely.geometry.base import BaseGeometry

from processing.crs import WGS84
from processing.errors import InputError
from processing.messages import Message
from processing.messages import gettext_noop as _
from processing.vectors import geometries, limits
from processing.vectors.declared_crs import declared_crs
from processing.vectors.records import Feature, Layer
from processing.vectors.text import decode

FEATURE = re.compile(r'"type"\s*:\s*"Feature"')


def read_geojson(file: str, content: bytes) -> Layer:
    text, warnings = decode(file, content)
    # There is no header, but counting is far cheaper than parsing.
    limits.check_count(file, sum(1 for _match in FEATURE.finditer(text)))
    document = _parse(file, text)
    members = _members(file, document)
    limits.check_count(file, len(members))
    features = tuple(_feature(file, number, member) for number, member in enumerate(members, start=1))
    crs, doubts = _system(file, document.get("crs"), features)
    return Layer(crs, features, warnings + doubts)


def _parse(file: str, text: str) -> Any:
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        problem = (
            _("%(file)s, line %(line)s: a second JSON document begins. Export one GeoJSON collection.")
            if error.msg == "Extra data" and text[error.pos] == "{"
            else _("%(file)s, line %(line)s, column %(column)s: the JSON is damaged or cut short.")
        )
        raise InputError(problem, file=file, line=error.lineno, column=error.colno) from None
    except (RecursionError, ValueError):
        raise _not_geojson(file) from None


def _members(file: str, document: Any) -> list[Any]:
    match document:
        case {"type": "FeatureCollection", "features": list(members)}:
            return members
        case {"type": "Feature"}:
            return [document]
        case {"type": str(), "coordinates": list()} | {"type": "GeometryCollection"}:
            return [{"geometry": document}]
    raise _not_geojson(file)


def _not_geojson(file: str) -> InputError:
    return InputError(_("%(file)s is JSON but not GeoJSON. Export the layer as GeoJSON."), file=file)


def _feature(file: str, number: int, member: Any) -> Feature:
    try:
        properties = dict(member.get("properties") or {})
        geometry = _geometry(member.get("geometry"))
    except (
        ShapelyError,
        ArithmeticError,
        AttributeError,
        LookupError,
        RecursionError,
        TypeError,
        ValueError,
    ):
        raise geometries.damaged(file, number) from None
    # Many programs only number the features there, so it must not outrank a field with names.
    if "id" in member:
        properties.setdefault("fid", member["id"])
    return Feature(geometry, properties, number)


def _geometry(member: Any) -> BaseGeometry:
    if member is None:
        return geometries.EMPTY
    if member["type"] == "Point" and (position := member["coordinates"]):
        # A fourth number is a measure; a height may be null.
        x, y, z = position[0], position[1], position[2] if len(position) > 2 else None
        if not all(type(value) in (int, float) for value in (x, y, z or 0)):
            raise TypeError
        return geometries.point(x, y, z)
    with geometries.quietly():
        return shape(member)


def _system(file: str, member: Any, features: Sequence[Feature]) -> tuple[str | None, tuple[Message, ...]]:
    match member:
        case None:
            # RFC 7946 allows only WGS 84, but many programs write projected coordinates all the same.
            coordinates = shapely.get_coordinates([feature.geometry for feature in features])
            return WGS84 if geometries.could_be_degrees(coordinates) else None, ()
        case {"properties": {"name": str(name)}} | str(name):
            return declared_crs(file, name)
        case {"type": "EPSG", "properties": {"code": code}}:
            return declared_crs(file, f"EPSG:{code}")
    return declared_crs(file, json.dumps(member))
