"""The tables of sheets and of checks."""

from collections.abc import Iterator

from shapely.geometry import MultiPolygon, Polygon, shape

from processing import crs as crs_tools
from processing.documents.dossier import Json, Sheet
from processing.documents.exports.table import Column, Row, Source, Table, metres
from processing.documents.words import Words
from processing.messages import gettext_noop as _
from processing.rules.checks import Check

SIDES = {"west": _("West edge"), "south": _("South edge"), "east": _("East edge"), "north": _("North edge")}
ERRORS = {
    "rmse_m": _("RMSE"),
    "rmse_easting_m": _("RMSE of easting"),
    "rmse_northing_m": _("RMSE of northing"),
    "max_m": _("Largest residual"),
}
UNITS = {
    **{"share": _("share"), "levels": _("levels"), "days": _("days")},
    **dict.fromkeys(("points", "sheets", "observations", "holes", "documents"), _("count")),
}


def sheets_table(source: Source) -> Table:
    columns = (
        Column("name", _("Sheet")),
        Column("version", _("Version"), "integer"),
        Column("status", _("Decision"), "code"),
        Column("verdict", _("Verdict"), "code"),
        Column("failed_checks", _("Failed checks")),
        Column("points", _("Check points"), "integer"),
        *(metres(key, label) for key, label in ERRORS.items()),
        Column("outstanding_defects", _("Outstanding defects"), "integer"),
        Column("decided_by", _("Decided by")),
        Column("decided_at", _("Time of decision"), "time"),
        Column("reason", _("Reason")),
        Column("waiver", _("Waiver")),
        Column("flown_from", _("First day of the flight"), "day"),
        Column("flown_to", _("Last day of the flight"), "day"),
        Column("cell", _("Name in the index")),
        *(source.coordinate(key, label) for key, label in SIDES.items()),
        metres("pixel_m", _("Pixel size")),
        Column("width_px", _("Width"), "integer", "px"),
        Column("height_px", _("Height of the image"), "integer", "px"),
        Column("bands", _("Bands")),
        Column("crs", _("Coordinate system of the file")),
        Column("file_name", _("File")),
        Column("size_bytes", _("Size"), "integer", "B"),
        Column("sha256", "SHA-256"),
        Column("version_id", _("Identifier"), "integer"),
    )
    sheets = source.dossier["sheets"]
    return Table(
        "sheets", _("Sheets"), columns, lambda: (_sheet(source, each) for each in sheets), "MULTIPOLYGON"
    )


def _sheet(source: Source, sheet: Sheet) -> Row:
    statistics, outline = source.register.statistics(sheet) or {"n": 0}, shape(sheet["outline"])
    first, last = sheet["flown"] or (None, None)
    row = {
        "shape": MultiPolygon([outline]) if isinstance(outline, Polygon) else outline,
        "name": sheet["name"],
        "version": sheet["number"],
        "status": sheet["status"],
        "verdict": sheet["verdict"],
        "failed_checks": ", ".join(check["id"] for check in sheet["checks"] if check["verdict"] == "fail"),
        "points": statistics["n"],
        **{key: statistics.get(key) for key in ERRORS},
        "outstanding_defects": source.register.open_defects(sheet),
        "flown_from": first,
        "flown_to": last,
        "cell": sheet["cell"],
        **dict(zip(SIDES, sheet["bounds"], strict=True)),
        "pixel_m": sheet["pixel_m"],
        "width_px": sheet["width"],
        "height_px": sheet["height"],
        "bands": ", ".join(sheet["bands"]),
        "crs": sheet["crs"] and crs_tools.label(sheet["crs"]),
        "file_name": sheet["file_name"],
        "size_bytes": sheet["size_bytes"],
        "sha256": sheet["sha256"],
        "version_id": sheet["id"],
    }
    if decision := sheet["decision"]:
        row |= {"decided_by": decision["by"], "decided_at": decision["at"]}
        row |= {"reason": decision["reason"], "waiver": decision["waiver"]}
    return row


def checks_table(source: Source) -> Table:
    """The delivery's own come first, and name no sheet."""

    def rows() -> Iterator[Row]:
        yield from (_check(None, check, source.say) for check in source.dossier["accuracy"]["checks"])
        for sheet in source.dossier["sheets"]:
            yield from (_check(sheet["name"], check, source.say) for check in sheet["checks"])

    columns = (
        Column("sheet", _("Sheet")),
        Column("id", _("Identifier")),
        Column("title", _("Check")),
        Column("verdict", _("Verdict"), "code"),
        Column("value", _("Value"), "real"),
        Column("limit", _("Limit"), "real"),
        Column("upper_limit", _("Upper limit"), "real"),
        Column("unit", _("Unit")),
        Column("value_text", _("Value in words"), "code"),
        Column("limit_text", _("Limit in words"), "code"),
        Column("binding", _("Binding"), "flag"),
        Column("source", _("Clause")),
        Column("overridden", _("Changed by the contract"), "flag"),
        Column("note", _("Remarks")),
    )
    return Table("checks", _("Checks"), columns, rows)


def _check(sheet: str | None, stored: Json, say: Words) -> Row:
    """Numbers and words have a column each, so that a column has one type."""
    check = Check.from_json(stored)
    row = {**stored, "sheet": sheet, "title": say.title(check.id), "note": say.note(check)}
    row["unit"] = say.translate(UNITS[check.unit]) if check.unit in UNITS else check.unit
    if isinstance(check.value, str):
        row |= {"value": None, "value_text": check.value}
    if isinstance(check.limit, str):
        row |= {"limit": None, "limit_text": check.limit}
    elif isinstance(check.limit, list):
        row |= {"limit": check.limit[0], "upper_limit": check.limit[1]}
    return row
