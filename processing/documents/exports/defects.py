"""The table of defects, the closed ones too."""

from shapely.geometry import shape

from processing.documents.dossier import Defect
from processing.documents.exports.table import Column, Row, Source, Table
from processing.messages import gettext_noop as _


def defects_table(source: Source) -> Table:
    columns = (
        Column("defect_id", _("Identifier"), "integer"),
        Column("sheet", _("Sheet")),
        Column("version", _("Version"), "integer"),
        Column("kind", _("Kind"), "code", vocabulary="defect_kind"),
        Column("severity", _("Severity"), "code", vocabulary="defect_severity"),
        Column("state", _("State"), "code", vocabulary="defect_state"),
        Column("outstanding", _("Outstanding"), "flag"),
        source.coordinate("easting", _("Easting")),
        source.coordinate("northing", _("Northing")),
        Column("description", _("Description")),
        Column("origin", _("Origin"), "code", vocabulary="defect_origin"),
        Column("marked_by", _("Marked by")),
        Column("marked_at", _("Marked"), "time"),
        Column("answer", _("Last answer")),
        Column("answered_by", _("Answered by")),
        Column("answered_at", _("Time of answer"), "time"),
    )
    return Table(
        "defects", _("Defects"), columns, lambda: map(_defect, source.dossier["defects"]), "GEOMETRY"
    )


def _defect(defect: Defect) -> Row:
    drawn, marked, answered = shape(defect["shape"]), defect["marked"], defect["answered"]
    place = (
        drawn.interpolate(0.5, normalized=True)
        if drawn.geom_type == "LineString"
        else drawn.point_on_surface()
    )
    return {
        **defect,
        "shape": drawn,
        "defect_id": defect["id"],
        "sheet": defect["sheet_name"],
        "version": defect["version_number"],
        "easting": place.x,
        "northing": place.y,
        "description": marked["reason"],
        "marked_by": marked["by"],
        "marked_at": marked["at"],
        "answer": answered and answered["reason"],
        "answered_by": answered and answered["by"],
        "answered_at": answered and answered["at"],
    }
