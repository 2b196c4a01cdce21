"""The correction list: what the contractor must put right on each rejected sheet.

It is the same for every requester, and tells nothing of where a check point lies.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from pathlib import Path

from shapely.geometry import shape

from processing.documents.dossier import Defect, Observation, Seam, Sheet
from processing.documents.heading import head_of
from processing.documents.report import blocks
from processing.documents.report.binding import bind
from processing.documents.report.blocks import Block, cell
from processing.documents.report.checks import clause, limit_of, value_of
from processing.documents.report.defects import defect_card
from processing.documents.report.drawing import INK, WHITE, YELLOW, Drawing
from processing.documents.report.front import AWAITING, parties
from processing.documents.report.ground import Ground, place
from processing.documents.report.material import Material
from processing.documents.report.secrecy import Screen
from processing.documents.report.status_map import key, sheets_drawn
from processing.messages import gettext_noop as _
from processing.rules.checks import Check
from processing.rules.review import OVER, offset_grader, offset_limit_px

SHEET_MM, SEAM_MM = 56, 42
SEAM_PX = 96  # of the sheet, across
CONTRACTORS_STATES = ("fixed", "disputed")
Offset = tuple[Seam, Observation]


def write_corrections(
    material: Material, screen: Screen, target: Path, progress: Callable[[float], None]
) -> None:
    say, dossier = material.say, material.dossier
    rejected = [sheet for sheet in dossier["sheets"] if sheet["status"] == "rejected"]
    defects, offsets = defaultdict(list), _bad_offsets(material)
    for defect in dossier["defects"]:
        if defect["outstanding"]:
            defects[defect["stands_on"]].append(defect)
    opening, body = [blocks.facts(parties(material)), *_summary(rejected, material)], []
    if rejected:
        body += _reasons(rejected, screen, material)
    for done, sheet in enumerate(rejected, 1):
        body += _sheet(sheet, defects[sheet["id"]], offsets[sheet["id"]], screen, material)
        progress(0.7 * done / len(rejected))
    data = {
        "head": head_of(dossier, say(_("Correction list")), say),
        "subtitle": say(_("Quality control of an orthophoto delivery")),
        "opening": opening,
        "body": body,
    }
    bind("report_corrections", data, material.album.folder, target, lambda share: progress(0.7 + 0.3 * share))


def _summary(rejected: Sequence[Sheet], material: Material) -> list[Block]:
    say, sheets = material.say, material.dossier["sheets"]
    waiting = sum(sheet["status"] == "to_review" for sheet in sheets)
    undecided = say(AWAITING, n=waiting) * bool(waiting)
    if not rejected:
        return [blocks.paragraph(blocks.sentences(say(_("No sheet is rejected.")), undecided))]
    counted = say(
        _("Sheets to correct and deliver again: %(n)d of %(all)d."), n=len(rejected), all=len(sheets)
    )
    return [
        blocks.paragraph(blocks.sentences(counted, undecided)),
        key(material),
        blocks.gallery(1, [blocks.captioned(sheets_drawn(material, 95).figure())]),
    ]


def _reasons(rejected: Sequence[Sheet], screen: Screen, material: Material) -> list[Block]:
    say = material.say
    rows = [
        [str(number), sheet["name"], blocks.brief(screen(_reason(sheet)), 160)]
        for number, sheet in enumerate(rejected, 1)
    ]
    return [
        blocks.table("r 2l 5l", [say(_("No.")), say(_("Sheet")), say(_("Reason"))], rows),
        blocks.note(say(_("Check points are not disclosed to the contractor."))),
    ]


def _reason(sheet: Sheet) -> str:
    return sheet["decision"]["reason"] if sheet["decision"] else ""


def _bad_offsets(material: Material) -> dict[int, list[Offset]]:
    grade, found = offset_grader(material.order), defaultdict(list)
    for seam in material.dossier["seams"]:
        for each in seam["observations"]:
            if not each["in_forest"] and grade(each["offset_m"], seam["pixel_m"]) in OVER:
                for side in set(seam["sheets"]):
                    found[side].append((seam, each))
    return found


def _sheet(
    sheet: Sheet, defects: Sequence[Defect], offsets: Sequence[Offset], screen: Screen, material: Material
) -> list[Block]:
    say, crs, decision = material.say, material.crs, sheet["decision"]
    # The place of a defect that speaks of a check point is the point's own.
    placed = [each for each in defects if not _tells(each, screen)]
    ground = Ground.around(crs, sheet["bounds"], SHEET_MM, SHEET_MM)
    drawing = Drawing(SHEET_MM, SHEET_MM)
    spots = [(str(d["id"]), shape(d["shape"]).representative_point().coords[0]) for d in placed]
    spots += [(f"S{number}", tuple(each["first"])) for number, (_seam, each) in enumerate(offsets, 1)]
    for name, spot in spots:
        x, y = ground.at(*spot[:2])
        drawing.circle((x, y), 1.5, colour=YELLOW, width=0.3, halo=INK)
        drawing.label(x, y + (3.6 if y < 7 else -3.6), name, plate=True)
    pairs = [
        (say(_("File")), sheet["file_name"] + ", " + say(_("version %(n)d"), n=sheet["number"])),
        (say(_("Reason")), screen(_reason(sheet))),
        (say(_("Rejected")), material.signature(decision) if decision else ""),
        (say(_("South-west corner")), place(sheet["bounds"][:2], crs, say)),
        (say(_("North-east corner")), place(sheet["bounds"][2:], crs, say)),
    ]
    unplaced = _("No. %(n)d. %(kind)s: it concerns a check point, so its place is not given here.")
    return [
        blocks.heading(blocks.brief(sheet["name"], 255)),
        blocks.card(material.close_up(drawing, ground, sheet), "", pairs),
        _checks(material.checks[sheet["id"]], material),
        *(defect_card(each, material) for each in placed),
        *(
            blocks.paragraph(say(unplaced, n=each["id"], kind=material.term("defect.kind", each["kind"])))
            for each in defects
            if _tells(each, screen)
        ),
        *(_offset_card(number, *each, sheet, material) for number, each in enumerate(offsets, 1)),
    ]


def _tells(defect: Defect, screen: Screen) -> bool:
    """Not by the contractor's own answer, or they could try numbers until one is taken for a point."""
    answered = None if defect["state"] in CONTRACTORS_STATES else defect["answered"]
    texts = [act["reason"] for act in (defect["marked"], answered) if act]
    return any(screen(text) != text for text in texts)


def _checks(checks: Sequence[Check], material: Material) -> Block:
    """Accuracy only warns on a sheet, yet may be why it was rejected. Its notes count the sheet's points."""
    say = material.say
    rows: list[list[blocks.Cell]] = [
        [
            cell(say.title(each.id), below="" if accuracy else say.note(each)),
            clause(each.source, say),
            limit_of(each, say),
            value_of(each, say),
            cell(say.code(each.verdict), each.verdict),
        ]
        for each in checks
        for accuracy in [each.id.startswith("accuracy.")]
        if each.verdict == "fail" or (accuracy and each.verdict == "warn")
    ]
    header = [say(_("Check")), say(_("Clause")), say(_("Limit")), say(_("Value")), say(_("Verdict"))]
    return blocks.table("4l 2.6l 1.6r 1.6r 1.5l", header, rows)


def _offset_card(number: int, seam: Seam, seen: Observation, sheet: Sheet, material: Material) -> Block:
    say, pixel_m = material.say, seam["pixel_m"]
    across_m = max(SEAM_PX * pixel_m, 3 * seen["offset_m"])
    ground = Ground.around(material.crs, [*seen["first"], *seen["first"]], SEAM_MM, SEAM_MM, across_m)
    drawing = Drawing(SEAM_MM, SEAM_MM)
    drawing.outline(ground.placed(shape(seam["line"])), colour=WHITE, width=0.2, dash=1)
    for spot in (seen["first"], seen["second"]):
        drawing.circle(ground.at(*spot), 0.7, colour=YELLOW, width=0.22, halo=INK)
    offset = f"{material.offset_px(seen['offset_m'], pixel_m, 'px')} ({say.amount(seen['offset_m'], 'm', 3)})"
    pairs = [
        (say(_("Seam")), seam["name"]),
        (say(_("Place")), place(seen["first"], material.crs, say)),
        (say(_("Value")), offset),
        (say(_("Limit")), say.amount(offset_limit_px("limit", pixel_m, material.order), "px")),
        (say(_("Marked")), seen["by"]),
    ]
    title = f"S{number}. {say.title('seams.offset')}"
    beside = [material.sheets[pk] for pk in seam["sheets"] if pk != sheet["id"] and pk in material.sheets]
    return blocks.card(material.close_up(drawing, ground, sheet, beside), title, pairs, "fail")
