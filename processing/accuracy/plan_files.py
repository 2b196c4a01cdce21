"""Proposed points as files for a spreadsheet, a GIS or a GNSS receiver."""

import csv
import json
from collections.abc import Callable, Sequence
from pathlib import Path
from xml.etree import ElementTree

from shapely import Point

from processing import crs as crs_tools
from processing.accuracy.planning import Proposal
from processing.vectors.geopackage_writing import Feature, Table, write_geopackage

DEGREE_DIGITS = 7  # about a centimetre
FORMULA_SIGNS = ("=", "+", "-", "@", "\t", "\r")


def longitude_and_latitude(point: Proposal, crs: str) -> tuple[float, float]:
    longitude, latitude = crs_tools.transformer(crs, crs_tools.WGS84).transform(point.easting, point.northing)
    return round(longitude, DEGREE_DIGITS), round(latitude, DEGREE_DIGITS)


def _write_csv(path: Path, points: Sequence[Proposal], crs: str) -> None:
    # The byte-order mark makes Excel read UTF-8, and the apostrophe keeps a name from running as a formula.
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(("id", "easting", "northing", "sheet", "longitude", "latitude"))
        for point in points:
            sheet = "'" * point.sheet.startswith(FORMULA_SIGNS) + point.sheet
            writer.writerow(
                (point.name, point.easting, point.northing, sheet, *longitude_and_latitude(point, crs))
            )


def _write_geojson(path: Path, points: Sequence[Proposal], crs: str) -> None:
    features = [
        {
            "type": "Feature",
            "geometry": {"type": "Point", "coordinates": longitude_and_latitude(point, crs)},
            "properties": {"id": point.name, "sheet": point.sheet},
        }
        for point in points
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}), encoding="utf-8")


def _write_geopackage(path: Path, points: Sequence[Proposal], crs: str) -> None:
    features: list[Feature] = [
        (Point(each.easting, each.northing), {"name": each.name, "sheet": each.sheet}) for each in points
    ]
    write_geopackage(
        path, crs, [Table("planned_points", "POINT", {"name": "TEXT", "sheet": "TEXT"}, features)]
    )


def _write_gpx(path: Path, points: Sequence[Proposal], crs: str) -> None:
    root = ElementTree.Element(
        "gpx", version="1.1", creator="OrthoQC", xmlns="http://www.topografix.com/GPX/1/1"
    )
    for point in points:
        longitude, latitude = (
            f"{degrees:.{DEGREE_DIGITS}f}" for degrees in longitude_and_latitude(point, crs)
        )
        waypoint = ElementTree.SubElement(root, "wpt", lat=latitude, lon=longitude)
        ElementTree.SubElement(waypoint, "name").text = point.name
        ElementTree.SubElement(waypoint, "desc").text = "".join(filter(str.isprintable, point.sheet))
    ElementTree.ElementTree(root).write(path, encoding="utf-8", xml_declaration=True)


# By ending: the media type, and what writes a new file.
FORMATS: dict[str, tuple[str, Callable[[Path, Sequence[Proposal], str], None]]] = {
    "csv": ("text/csv; charset=utf-8", _write_csv),
    "geojson": ("application/geo+json", _write_geojson),
    "gpkg": ("application/geopackage+sqlite3", _write_geopackage),
    "gpx": ("application/gpx+xml", _write_gpx),
}
