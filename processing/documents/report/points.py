"""The check points: their table, and a picture of each on every sheet where it was measured."""

import math
from collections.abc import Iterator, Sequence
from statistics import fmean

import shapely
from shapely.geometry import shape

from processing import crs as crs_tools
from processing.documents.dossier import Mark, Point, Sheet
from processing.documents.report import blocks
from processing.documents.report.blocks import Block, Cell, cell
from processing.documents.report.drawing import CYAN, INK, YELLOW, Drawing, Position
from processing.documents.report.ground import Ground, coordinate
from processing.documents.report.material import Material
from processing.documents.report.residuals import beyond_limit
from processing.documents.words import NONE
from processing.messages import gettext_noop as _

PICTURE_MM = 31
PICTURE_PX = 32  # of the sheet, across


def point_table(material: Material) -> list[Block]:
    say, points = material.say, material.dossier["points"]
    if not points:
        return []
    unit, excluded = crs_tools.unit_symbol(material.crs), _excluded(material)
    header = [say(_("Point")), f"E [{unit}]", f"N [{unit}]", "dE [m]", "dN [m]", "d [m]"]
    header += [say(_("Source")), say(_("Remarks"))]
    several = any(len({mark["sheet"] for mark in point["marks"]}) > 1 for point in points)
    return [
        blocks.heading(say(_("Surveyed positions and residuals")), 2),
        blocks.table("1.3l r r r r r 1.5l 2l", header, (_row(each, excluded, material) for each in points)),
        blocks.note(
            say(_("Residuals are measured less surveyed.")),
            say(_("For a point on several sheets, d is the root of the mean square.")) * several,
        ),
    ]


def _excluded(material: Material) -> set[int]:
    return {each["point"] for each in material.dossier["exclusions"]}


def _row(point: Point, excluded: set[int], material: Material) -> list[Cell]:
    say, position, residual = material.say, point["position"], point["residual"]
    beyond = bool(residual and beyond_limit(residual, material))
    figures: list[Cell] = [NONE] * 3
    if residual:
        limit_m = material.dossier["accuracy"]["max_limit_m"]
        figures = [
            say.number(residual["d_easting_m"], 3, signed=True),
            say.number(residual["d_northing_m"], 3, signed=True),
            cell(say.against(residual["distance_m"], "", 3, limit_m), "fail" if beyond else None),
        ]
    remarks = {
        _("beyond the maximum error"): beyond,
        _("excluded") if point["id"] in excluded else _("does not count"): not point["counts"],
        _("used in the aerotriangulation"): point["used_in_triangulation"],
        _("hidden until you measure it"): not position,
    }
    return [
        point["name"],
        *([coordinate(each, material.crs, say) for each in position] if position else [NONE] * 2),
        *figures,
        material.term("point.source", point["source"]) or NONE,
        ", ".join(say(remark) for remark, applies in remarks.items() if applies),
    ]


def point_pictures(material: Material) -> list[Block]:
    say = material.say
    pictures = [picture for point in material.dossier["points"] for picture in _pictures(point, material)]
    if not pictures:
        return []
    surveyed, measured = Drawing(5, 5), Drawing(5, 5)
    _ring(surveyed, (2.5, 2.5))
    _cross(measured, (2.5, 2.5))
    key = [(surveyed.figure(), say(_("Surveyed position"))), (measured.figure(), say(_("Measured position")))]
    return [
        blocks.heading(say(_("Pictures of the points")), 2),
        blocks.legend(key),
        blocks.gallery(5, pictures),
    ]


def _pictures(point: Point, material: Material) -> Iterator[Block]:
    if not (position := point["position"]):
        return
    for sheet in _sheets_of(point, position, material):
        marks = [mark for mark in point["marks"] if mark["sheet"] == sheet["id"]]
        spots = [(mark["easting"], mark["northing"]) for mark in marks]
        reach_m = max((math.hypot(m["d_easting_m"], m["d_northing_m"]) for m in marks), default=0)
        across_m = max(PICTURE_PX * sheet["pixel_m"], 3 * reach_m)
        ground = Ground.around(material.crs, [*position, *position], PICTURE_MM, PICTURE_MM, across_m)
        drawing = Drawing(PICTURE_MM, PICTURE_MM)
        _ring(drawing, ground.at(*position))
        for spot in spots:
            _cross(drawing, ground.at(*spot))
        figure, name = material.close_up(drawing, ground, sheet), blocks.brief(sheet["name"], 60)
        yield blocks.captioned(figure, blocks.brief(point["name"], 40), name, _offset(marks, material))


def _sheets_of(point: Point, position: Sequence[float], material: Material) -> list[Sheet]:
    """One that nobody marked is shown on the first sheet that holds it."""
    if point["marks"]:
        return [material.sheets[pk] for pk in sorted({mark["sheet"] for mark in point["marks"]})]
    spot, (x, y) = shapely.Point(position), position
    near = (
        s
        for s in material.dossier["sheets"]
        if s["bounds"][0] <= x <= s["bounds"][2] and s["bounds"][1] <= y <= s["bounds"][3]
    )
    return [sheet for sheet in near if shape(sheet["outline"]).intersects(spot)][:1]


def _offset(marks: Sequence[Mark], material: Material) -> str:
    say = material.say
    if not marks:
        return say(_("does not count"))
    distance_m = math.hypot(fmean(m["d_easting_m"] for m in marks), fmean(m["d_northing_m"] for m in marks))
    told = f"d = {say.against(distance_m, 'm', 3, material.dossier['accuracy']['max_limit_m'])}"
    return told if marks[0]["counts"] else told + ", " + say(_("does not count"))


def _ring(drawing: Drawing, at: Position) -> None:
    drawing.circle(at, 2.1, colour=CYAN, width=0.28, halo=INK)


def _cross(drawing: Drawing, at: Position) -> None:
    x, y = at
    drawing.lines(
        [[(x - 1.2, y - 1.2), (x + 1.2, y + 1.2)], [(x - 1.2, y + 1.2), (x + 1.2, y - 1.2)]],
        YELLOW,
        0.25,
        halo=INK,
    )
