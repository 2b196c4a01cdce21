"""Every waiver and exclusion, with its author. One reason that was given for many is told once."""

from collections import defaultdict

from processing.documents.report import blocks
from processing.documents.report.blocks import Block
from processing.documents.report.material import Material
from processing.documents.words import NONE
from processing.messages import gettext_noop as _

MOST_IN_A_ROW = 60


def waiver_section(material: Material) -> list[Block]:
    say = material.say
    parts = {
        _("Waiver at sign-off"): _of_sign_off(material),
        _("Sheets accepted with a waiver"): _of_sheets(material),
        _("Seams waived"): _of_seams(material),
        _("Points excluded"): _of_points(material),
    }
    found = []
    for title, rows in parts.items():
        if rows:
            header = [say(_("Concerns")), say(_("Reason")), say(_("Author"))]
            found += [blocks.heading(say(title), 2), blocks.table("4l 4l 2l", header, rows)]
    accuracy = material.dossier["accuracy"]
    if material.dossier["points_withheld"]:
        template = _("Points excluded: %(n)d. Their names and reasons are not disclosed to the contractor.")
        found.append(blocks.paragraph(say(template, n=accuracy["excluded_points"])))
    nothing = blocks.paragraph(say(_("Nothing was waived or excluded.")))
    return [blocks.heading(say(_("Waivers and exclusions"))), *(found or [nothing])]


def _of_sign_off(material: Material) -> list[list[blocks.Cell]]:
    say, signed = material.say, material.dossier["sign_off"]
    if not (signed and signed["reason"]):
        return []
    waived = ", ".join(say.title(check.id) for check in material.delivery_checks if check.blocks)
    return [[blocks.cell(say(_("Delivery")), below=waived), signed["reason"], material.signature(signed)]]


def _of_sheets(material: Material) -> list[list[blocks.Cell]]:
    groups = defaultdict(list)
    for sheet in material.dossier["sheets"]:
        decision = sheet["decision"]
        if decision and sheet["status"] == "accepted" and (decision["waiver"] or decision["waived"]):
            checks = ", ".join(map(material.say.title, decision["waived"]))
            groups[checks, decision["waiver"], material.signature(decision)].append(sheet["name"])
    return _rows(groups)


def _of_seams(material: Material) -> list[list[blocks.Cell]]:
    groups = defaultdict(list)
    for seam in material.dossier["seams"]:
        if waiver := seam["waiver"]:
            groups["", waiver["reason"], material.signature(waiver)].append(seam["name"])
    return _rows(groups)


def _of_points(material: Material) -> list[list[blocks.Cell]]:
    groups = defaultdict(list)
    for each in material.dossier["exclusions"]:
        where = material.say(_("Not identifiable on %(sheet)s"), sheet=each["sheet"]) if each["sheet"] else ""
        groups[where, each["reason"], material.signature(each)].append(each["name"])
    return _rows(groups)


def _rows(groups: dict[tuple[str, str, str], list[str]]) -> list[list[blocks.Cell]]:
    return [
        [blocks.cell("; ".join(names[start : start + MOST_IN_A_ROW]), below=detail), reason or NONE, author]
        for (detail, reason, author), names in groups.items()
        for start in range(0, len(names), MOST_IN_A_ROW)
    ]
