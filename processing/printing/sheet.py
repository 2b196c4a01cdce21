"""Putting a map sheet together."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from processing import crs as crs_tools
from processing.documents.typesetting import typeset
from processing.documents.words import UNKNOWN, Words
from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.printing import barcode, border, contours, divisions, grid, notes
from processing.printing import paper as page
from processing.printing.block import draw_block
from processing.printing.drawing import Drawing
from processing.printing.frames import Frame
from processing.printing.graticule import division_seconds
from processing.printing.labels import Label
from processing.printing.options import Options
from processing.printing.overlays import Overlays
from processing.printing.paper import Paper
from processing.printing.picture import write_picture
from processing.printing.scale_bar import draw_scale_bar
from processing.printing.surface import Surface
from processing.rendering.sources import SheetImage
from processing.terrain.grid import Progress
from processing.terrain.model import TerrainModel

PICTURE_SHARE_OF_WORK = 0.85
SMALL_FRAME = 50
NO_PICTURE = _("No picture lies on sheet %(sheet)s.")
PART_BLANK = _("The picture fills %(share)d %% of the sheet. The rest is white.")
SMALL = _("At 1:%(scale)d the picture is under %(side)d mm across. A larger scale would suit it.")
NO_HEIGHTS = _("The terrain model has no heights on this sheet.")
NO_CONTOURS = _("No contour at an interval of %(interval)g m crosses this sheet.")
BAD_ISBN = _("“%(isbn)s” is not a valid ISBN, so it was left out with its bar code.")


@dataclass(frozen=True)
class MapSheet:
    frame: Frame
    images: Sequence[SheetImage]  # where they overlap, the first shows
    options: Options
    particulars: notes.Particulars = field(default_factory=notes.Particulars)
    terrain: TerrainModel | None = None
    labels: Sequence[Label] = ()


def print_sheet(
    sheet: MapSheet, say: Words, folder: Path, target: Path, progress: Progress = lambda share: None
) -> list[Message]:
    """`folder` is for scratch. Returns what the person who prints should know."""
    frame, options = sheet.frame, sheet.options
    paper = Paper.fit(frame, options.scale, upright=options.upright)
    drawing = Drawing(paper.width, paper.height)
    over = Overlays(drawing, frame, paper, say)
    surface = Surface.of(sheet.terrain, frame, paper) if sheet.terrain else None
    interval = options.interval_m or surface.interval_m if surface and options.contours != "none" else None
    lines = contours.trace(surface, interval, over.area) if surface and interval else []
    picture = write_picture(
        sheet.images, frame, paper, options.dpi, folder, lambda share: progress(share * PICTURE_SHARE_OF_WORK)
    )
    if not picture.tiles:
        raise InputError(NO_PICTURE, sheet=frame.name)

    units = over.add_units(sheet.labels)
    name = over.add_labels(sheet.labels)
    if surface:
        over.add_contours(lines, surface, contours.colour_for(options.contours, picture.brightness))
    border.draw_mask(drawing, frame, paper)
    border.draw_border(drawing, frame, paper, options.scale, say)
    grid.draw_grid(drawing, frame, paper, say)
    data = {
        "language": say.language,
        "page": _page(paper),
        "tiles": picture.tiles,
        "map": drawing.save(folder / "map.svg"),
        "head": _head(sheet, name, say),
        "basis": _basis(sheet, paper, say),
        "relief": _relief(surface, frame, paper, folder, say),
        "scale": _scale(sheet, interval if lines else None, over.listed, folder, say),
        "divisions": _divisions(units, frame, paper, folder, say),
        "credits": _credits(sheet.particulars, folder, say),
    }
    typeset("map_sheet", data, folder, target)
    progress(1)

    isbn, longest = (
        sheet.particulars.imprint.get("isbn"),
        max(s.length for s in border.sides_of(frame, paper)),
    )
    remarks = (
        (picture.filled_share < notes.WHOLE, message(PART_BLANK, share=int(100 * picture.filled_share))),
        (longest < SMALL_FRAME, message(SMALL, scale=options.scale, side=SMALL_FRAME)),
        (sheet.terrain and not surface, message(NO_HEIGHTS)),
        (interval and not lines, message(NO_CONTOURS, interval=interval or 0)),
        (isbn and not barcode.ean_of(isbn), message(BAD_ISBN, isbn=isbn or "")),
    )
    return [remark for holds, remark in remarks if holds] + over.warnings


def _page(paper: Paper) -> dict[str, float]:
    notes_top = paper.height - page.BOTTOM - page.notes_height(paper.columns)
    return {
        **{"width": paper.width, "height": paper.height, "side": paper.side, "columns": paper.columns},
        **{"notes_top": notes_top, "note_height": page.NOTE_HEIGHT, "scale_height": page.SCALE_HEIGHT},
        "gap": page.NOTES_GAP,
    }


def _head(sheet: MapSheet, name: str, say: Words) -> dict[str, Any]:
    return {
        "type": say(_("Orthophoto map")),
        "code": sheet.frame.name,
        "name": name,
        "project": sheet.particulars.project,
        "draft": say(_("DRAFT")) if sheet.particulars.draft else None,
        "footer": sheet.particulars.footer,
    }


def _basis(sheet: MapSheet, paper: Paper, say: Words) -> dict[str, Any]:
    step = grid.step_text(sheet.frame, grid.grid_step(sheet.frame, paper), say)
    seconds = division_seconds(sheet.options.scale)
    pairs = notes.basis(sheet.frame.crs, sheet.particulars, step, seconds, say)
    return {"title": say(_("Mathematical basis")), "pairs": pairs}


def _relief(surface: Surface | None, frame: Frame, paper: Paper, folder: Path, say: Words) -> dict[str, Any]:
    note = {"title": say(_("Relief")), "drawing": None, "lacking": say(UNKNOWN)}
    if surface is None:
        return note
    block, stretch = draw_block(surface, frame, paper)
    return {**note, "drawing": block.save(folder / "block.svg"), "pairs": notes.relief(surface, stretch, say)}


def _scale(
    sheet: MapSheet, interval_m: float | None, overlays: list[str], folder: Path, say: Words
) -> dict[str, Any]:
    scale, crs = sheet.options.scale, sheet.frame.crs
    units = dict.fromkeys([("m", 1.0), (crs_tools.unit_symbol(crs), crs_tools.unit_m(crs))])
    bars = [draw_scale_bar(scale, *unit, say).save(folder / f"bar-{n}.svg") for n, unit in enumerate(units)]
    lines = [say(_("1 cm on the map is %(length)s on the ground"), length=say.amount(scale / 100, "m"))]
    if interval_m:
        lines.append(say(_("Contour interval %(interval)s"), interval=say.amount(interval_m, "m")))
    lines.append(say(_("Overlays: %(list)s"), list=", ".join(overlays) or say.code("none")))
    return {"title": f"1:{say.number(scale)}", "bars": bars, "lines": lines}


def _divisions(
    units: list[divisions.Unit], frame: Frame, paper: Paper, folder: Path, say: Words
) -> dict[str, Any]:
    note = {"title": say(_("Administrative division")), "drawing": None, "lacking": say(UNKNOWN)}
    if not units:
        return note
    diagram, key = divisions.draw_diagram(units, paper.shape(frame.outline))
    return {**note, "drawing": diagram.save(folder / "divisions.svg"), "key": key}


def _credits(particulars: notes.Particulars, folder: Path, say: Words) -> dict[str, Any]:
    isbn = particulars.imprint.get("isbn", "")
    ean = barcode.ean_of(isbn)
    return {
        "title": say(_("Production and publication")),
        "pairs": notes.credits_of(particulars, say),
        "rights": particulars.imprint.get("rights", ""),
        "isbn": notes.isbn_line(isbn),
        "barcode": barcode.draw_barcode(ean).save(folder / "barcode.svg") if ean else None,
    }
