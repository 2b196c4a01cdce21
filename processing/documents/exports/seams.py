"""The tables of seams and of their observations."""

from collections.abc import Iterator

from shapely.geometry import LineString, MultiLineString, shape

from processing.documents.dossier import Seam
from processing.documents.exports.table import Column, Row, Source, Table, metres
from processing.messages import gettext_noop as _

SEAM = Column("name", _("Seam"))
SEAM_ID = Column("seam_id", _("Identifier"), "integer")


def seams_table(source: Source) -> Table:
    columns = (
        SEAM,
        Column("kind", _("Kind"), "code", vocabulary="seam_kind"),
        Column("length_m", _("Length"), "real", "m", 1),
        Column("observations", _("Observations"), "integer"),
        metres("max_offset_m", _("Largest offset")),
        Column("max_offset_px", _("Largest offset"), "real", "px", 2),
        Column("matches", _("Unreviewed matches"), "integer"),
        metres("max_matched_m", _("Matched seam offset")),
        Column("delta_e", _("Tone across seams"), "real", "ΔE", 2),
        Column("waiver", _("Waiver")),
        SEAM_ID,
    )
    return Table("seams", _("Seams"), columns, lambda: map(_seam, source.dossier["seams"]), "MULTILINESTRING")


def _seam(seam: Seam) -> Row:
    line, matched = shape(seam["line"]), seam["matched"] or {}
    worst_m = max((each["offset_m"] for each in seam["observations"]), default=None)
    return {
        **seam,
        "shape": MultiLineString([line]) if isinstance(line, LineString) else line,
        "observations": len(seam["observations"]),
        "max_offset_m": worst_m,
        "max_offset_px": None if worst_m is None else worst_m / seam["pixel_m"],
        "matches": matched.get("trusted"),
        "max_matched_m": matched.get("worst_m"),
        "delta_e": matched.get("delta_e"),
        "waiver": seam["waiver"] and seam["waiver"]["reason"],
        "seam_id": seam["id"],
    }


def observations_table(source: Source) -> Table:
    def rows() -> Iterator[Row]:
        for seam in source.dossier["seams"]:
            for each in seam["observations"]:
                yield {
                    **each,
                    "name": seam["name"],
                    "easting": each["first"][0],
                    "northing": each["first"][1],
                    "offset_px": each["offset_m"] / seam["pixel_m"],
                    "seam_id": seam["id"],
                }

    columns = (
        SEAM,
        source.coordinate("easting", _("Easting")),
        source.coordinate("northing", _("Northing")),
        metres("d_easting_m", _("Offset in easting")),
        metres("d_northing_m", _("Offset in northing")),
        metres("offset_m", _("Seam offset")),
        Column("offset_px", _("Seam offset"), "real", "px", 2),
        Column("in_forest", _("In closed forest"), "flag"),
        Column("by", _("Reviewer")),
        Column("origin", _("Origin"), "code", vocabulary="observation_origin"),
        SEAM_ID,
    )
    return Table("observations", _("Observations"), columns, rows)
