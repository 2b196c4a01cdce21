"""The decisions on the sheets, over a picture of the mosaic. Patterns tell them apart without colour."""

from collections import Counter
from dataclasses import replace

import shapely
from shapely.geometry import shape
from shapely.geometry.base import BaseGeometry

from processing.documents.dossier import Sheet
from processing.documents.report import blocks
from processing.documents.report.drawing import AMBER, GREEN, NAVY, PAGE_MM, RED, WHITE, Drawing
from processing.documents.report.ground import Ground, extent_of, height_for, north_arrow
from processing.documents.report.material import Material
from processing.messages import gettext_noop as _

# In the order of drawing: its words, its colour, and the directions of its hatching.
STANDINGS = {
    "accepted": (_("Accepted"), GREEN, ()),
    "to_review": (_("To review"), NAVY, (0,)),
    "waived": (_("Accepted with a waiver"), AMBER, (1,)),
    "rejected": (_("Rejected"), RED, (1, -1)),
}
MARGIN_MM = 5  # for the coordinates
LETTER_MM = 1.35
LEAST_MM = 1.5


def status_map(material: Material) -> list[blocks.Block]:
    say, sheets = material.say, material.dossier["sheets"]
    title = blocks.heading(say(_("Status map")))
    if not sheets:
        return [title, blocks.paragraph(say(_("The delivery has no sheets.")))]
    drawing = sheets_drawn(material, 160)
    vanished = sum(sheet["id"] in material.album.missing for sheet in sheets)
    gone = say(_("Sheets whose file has been moved or changed, and is not shown: %(n)d."), n=vanished)
    return [
        title,
        key(material),
        blocks.gallery(1, [blocks.captioned(drawing.figure())]),
        *[blocks.note(gone)] * bool(vanished),
    ]


def sheets_drawn(material: Material, most_height: float) -> Drawing:
    say, sheets, bounds = material.say, material.dossier["sheets"], extent_of(material.dossier)
    width = PAGE_MM - MARGIN_MM
    height = height_for(material.crs, bounds, width, 60, most_height)
    ground = replace(Ground.around(material.crs, bounds, width, height), left=MARGIN_MM, top=MARGIN_MM)
    drawing = Drawing(PAGE_MM, height + MARGIN_MM + 8)
    material.album.lay(drawing, ground, sheets)
    outlines = [(sheet, ground.placed(shape(sheet["outline"]))) for sheet in sheets]
    for standing in STANDINGS:
        for sheet, outline in outlines:
            if _standing(sheet) == standing:
                _draw(drawing, outline, standing)
    for sheet, outline in outlines:
        left, top, right, bottom = outline.bounds
        lines = [sheet["name"], *[say(_("no picture"))] * (sheet["id"] in material.album.missing)]
        if max(map(len, lines)) * LETTER_MM < right - left and bottom - top > 8:
            for row, line in enumerate(lines):
                drawing.label((left + right) / 2, (top + bottom) / 2 + row * 3.4, line, plate=True)
    ground.frame(drawing)
    ground.ticks(drawing, say)
    ground.scale_bar(drawing, say, MARGIN_MM, drawing.height - 3.5)
    north_arrow(drawing, PAGE_MM - 2, drawing.height - 3.5)
    return drawing


def key(material: Material) -> blocks.Block:
    counts = Counter(map(_standing, material.dossier["sheets"]))
    items = []
    for standing, (words, *_style) in STANDINGS.items():
        sample = Drawing(9, 5.5)
        _draw(sample, shapely.box(0.5, 0.5, 8.5, 5), standing)
        items.append((sample.figure(), f"{material.say(words)}: {counts[standing]}"))
    return blocks.legend(items)


def _standing(sheet: Sheet) -> str:
    waived = sheet["status"] == "accepted" and sheet["decision"] and sheet["decision"]["waived"]
    return "waived" if waived else sheet["status"]


def _draw(drawing: Drawing, outline: BaseGeometry, standing: str) -> None:
    _words, colour, slopes = STANDINGS[standing]
    if outline.length < 2 * LEAST_MM:  # a sheet far from the others would be a speck
        outline = outline.centroid.buffer(LEAST_MM / 2, cap_style="square")
    left, top, right, bottom = outline.bounds
    across, down = right - left, bottom - top
    side = min(across, down)
    step, width = min(7, max(1, side / 3)), min(0.45, max(0.12, side / 25))
    for slope in slopes:
        starts = (top - across + n * step for n in range(int((2 * across + down) / step) + 1))
        hatching = shapely.MultiLineString([[(left, y), (right, y + slope * across)] for y in starts])
        inside = hatching.intersection(shapely.make_valid(outline))
        drawing.outline(inside, colour=colour, width=max(0.16, width * 0.6), halo=WHITE)
    drawing.outline(outline, colour=colour, width=width, halo=WHITE)
