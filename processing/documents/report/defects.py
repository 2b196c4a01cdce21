"""The defects, each with the picture that was kept when it was marked."""

from collections import Counter

from shapely.geometry import shape

from processing import crs as crs_tools
from processing.documents.dossier import Defect
from processing.documents.report import blocks
from processing.documents.report.drawing import INK, YELLOW, Drawing
from processing.documents.report.ground import Ground, place
from processing.documents.report.material import Material
from processing.messages import gettext_noop as _

PICTURE_MM = 42
ALL_PICTURED_UP_TO = 50


def defect_section(material: Material) -> list[blocks.Block]:
    say, defects = material.say, material.dossier["defects"]
    title = blocks.heading(say(_("Defects")))
    if not defects:
        return [title, blocks.paragraph(say(_("No defect was marked.")))]
    states = Counter(material.term("defect.state", each["state"]) for each in defects)
    ordered = sorted(defects, key=lambda each: (not each["outstanding"], each["sheet_name"], each["id"]))
    pictured = len(defects) if len(defects) <= ALL_PICTURED_UP_TO else sum(d["outstanding"] for d in defects)
    header = [say(_("Defect")), say(_("Sheet")), say(_("State")), say(_("Marked"))]
    rest = [
        [
            _title(each, material),
            each["sheet_name"],
            material.term("defect.state", each["state"]),
            material.signature(each["marked"]),
        ]
        for each in ordered[pictured:]
    ]
    return [
        title,
        blocks.paragraph(" ".join(f"{state}: {n}." for state, n in states.most_common())),
        *(defect_card(each, material) for each in ordered[:pictured]),
        blocks.table("3l 2l 1l 2l", header, rest),
    ]


def _title(defect: Defect, material: Material) -> str:
    kind = material.term("defect.kind", defect["kind"])
    return material.say(_("No. %(n)d. %(kind)s"), n=defect["id"], kind=kind)


def defect_card(defect: Defect, material: Material) -> blocks.Block:
    say, outline, answered = material.say, shape(defect["shape"]), defect["answered"]
    state = material.term("defect.state", defect["state"])
    proposed = f" ({material.term('defect.origin', 'proposed').lower()})" * (defect["origin"] == "proposed")
    pairs = [
        (say(_("Sheet")), defect["sheet_name"] + ", " + say(_("version %(n)d"), n=defect["version_number"])),
        (say(_("Severity")), material.term("defect.severity", defect["severity"])),
        (say(_("Place")), place(outline.representative_point().coords[0], material.crs, say)),
        (say(_("Description")), defect["marked"]["reason"]),
        (say(_("Marked")), material.signature(defect["marked"]) + proposed),
        (say(_("State")), f"{state} ({material.signature(answered)})" if answered else state),
        (say(_("Last answer")), answered["reason"] if answered else ""),
    ]
    tone = "fail" if defect["outstanding"] and defect["severity"] == "major" else None
    return blocks.card(_picture(defect, material), _title(defect, material), pairs, tone)


def _picture(defect: Defect, material: Material) -> blocks.Block:
    west, south, east, north = defect["picture_bounds"]
    across, up = crs_tools.ground_scale(material.crs, west, south)
    width_m, height_m = (east - west) * across, (north - south) * up
    scale = max(width_m, height_m) / PICTURE_MM
    ground = Ground((west, south, east, north), width_m / scale, height_m / scale, scale)
    drawing, outline = Drawing(PICTURE_MM, ground.height), ground.placed(shape(defect["shape"]))
    marked = outline if outline.area > 9 else outline.buffer(2.5)  # around a small fault, not over it
    drawing.outline(marked, colour=YELLOW, width=0.35, halo=INK)
    return material.close_up(drawing, ground, defect["picture"])
