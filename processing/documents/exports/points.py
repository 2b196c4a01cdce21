"""The tables of check points, of their residuals, and of the marks behind these."""

from collections.abc import Iterator

import shapely

from processing import crs as crs_tools
from processing.documents.exports.table import Column, Row, Source, Table, metres
from processing.messages import gettext_noop as _
from processing.terrain.reading import customary_unit_m

POINT = Column("name", _("Point"))
POINT_ID = Column("point_id", _("Identifier"), "integer")
COUNTS = Column("counts", _("Counts in the RMSE"), "flag")
COMPONENTS = (
    metres("d_easting_m", _("Residual in easting")),
    metres("d_northing_m", _("Residual in northing")),
)


def _position(source: Source) -> tuple[Column, Column]:
    return source.coordinate("easting", _("Easting")), source.coordinate("northing", _("Northing"))


def points_table(source: Source) -> Table:
    def rows() -> Iterator[Row]:
        unit_m = customary_unit_m(source.dossier["project"]["crs"])
        everywhere = (each for each in source.dossier["exclusions"] if each["sheet"] is None)
        reasons = {each["point"]: each["reason"] for each in everywhere}
        for point in source.dossier["points"]:
            position, height = point["position"], point["height"]
            row = {**point, "point_id": point["id"], "hidden": not position}
            row["height_m"] = None if height is None else height * unit_m
            row["exclusion"] = reasons.get(point["id"])
            if position:
                row |= {"shape": shapely.Point(position), "easting": position[0], "northing": position[1]}
            yield row

    columns = (
        POINT,
        *_position(source),
        metres("height_m", _("Height")),
        Column("point_class", _("Class")),
        Column("description", _("Description")),
        Column("source", _("Source"), "code", vocabulary="point_source"),
        metres("own_error_m", _("Points' own error")),
        Column("used_in_triangulation", _("Used in the aerotriangulation"), "flag"),
        COUNTS,
        Column("exclusion", _("Reason for exclusion")),
        Column("hidden", _("Hidden"), "flag"),
        POINT_ID,
    )
    return Table("points", _("Points"), columns, rows, "POINT")


def residuals_table(source: Source) -> Table:
    """One for each point that counts. Its line runs from the surveyed position to the measured one."""
    dossier = source.dossier

    def rows() -> Iterator[Row]:
        names = {sheet["id"]: sheet["name"] for sheet in dossier["sheets"]}
        blunders = {each["point"] for each in (dossier["accuracy"].get("analysis") or {}).get("blunders", ())}
        for point in dossier["points"]:
            if not (point["residual"] and point["position"]):
                continue
            (easting, northing), residual = point["position"], point["residual"]
            across, up = crs_tools.ground_scale(dossier["project"]["crs"], easting, northing)
            measured = easting + residual["d_easting_m"] / across, northing + residual["d_northing_m"] / up
            sheets = {names.get(mark["sheet"], "") for mark in point["marks"] if mark["counts"]}
            yield {
                **residual,
                "shape": shapely.LineString([(easting, northing), measured]),
                "name": point["name"],
                "easting": easting,
                "northing": northing,
                "sheets": ", ".join(sorted(filter(None, sheets))),
                "blunder": point["id"] in blunders,
                "point_id": point["id"],
            }

    columns = (
        POINT,
        *_position(source),
        *COMPONENTS,
        metres("distance_m", _("Residual")),
        Column("sheets", _("Sheets")),
        Column("blunder", _("Suspected blunder"), "flag"),
        POINT_ID,
    )
    return Table("residuals", _("Residuals"), columns, rows, "LINESTRING")


def marks_table(source: Source) -> Table:
    """One for each reviewer's mark of a point on a sheet."""

    def rows() -> Iterator[Row]:
        names = {sheet["id"]: sheet["name"] for sheet in source.dossier["sheets"]}
        for point in source.dossier["points"]:
            for mark in point["marks"]:
                yield {**mark, "name": point["name"], "sheet": names.get(mark["sheet"])}

    columns = (
        POINT,
        Column("sheet", _("Sheet")),
        Column("by", _("Reviewer")),
        source.coordinate("easting", _("Measured easting")),
        source.coordinate("northing", _("Measured northing")),
        *COMPONENTS,
        Column("blind", _("Blind measurement"), "flag"),
        COUNTS,
    )
    return Table("marks", _("Marks"), columns, rows)
