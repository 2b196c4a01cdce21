"""The seams (§17.3): what people observed, kept apart from what the machine matched."""

from collections.abc import Callable, Sequence

from processing.documents.dossier import Json, Seam
from processing.documents.report import blocks
from processing.documents.report.blocks import Block, Cell, cell
from processing.documents.report.material import Material
from processing.documents.words import NONE
from processing.messages import gettext_noop as _
from processing.rules.review import (
    OVER,
    MatchedSeam,
    ObservedSeam,
    OffsetGrade,
    observations_lacking,
    offset_grader,
)

ALL_LISTED_UP_TO = 40
MOST_LISTED = 200
Grader = Callable[[float, float], OffsetGrade]


def seam_section(material: Material) -> list[Block]:
    say, seams = material.say, material.dossier["seams"]
    title = blocks.heading(say(_("Seams")))
    if not seams:
        return [title, blocks.paragraph(say(_("The sheets have no common edge and no seamline.")))]
    grade = offset_grader(material.order)
    listed, remark = seams, ""
    if len(seams) > ALL_LISTED_UP_TO:
        over = [seam for seam in seams if _over(_observed(seam), seam, grade)]
        listed = sorted(over, key=lambda seam: -max(_observed(seam)) / seam["pixel_m"])[:MOST_LISTED]
        template = _("Seams with an observation over the limit: %(n)d. Listed, the worst first: %(listed)d.")
        remark = say(template, n=len(over), listed=len(listed))
    else:
        listed = sorted(seams, key=lambda seam: seam["name"])
    people, machine, largest = say(_("People")), say(_("Machine")), _("max. [px]")
    columns = [(people, _("number")), (people, largest), (machine, _("number")), (machine, largest)]
    columns.append((machine, _("tone [ΔE]")))
    header = [
        say(_("Seam")),
        say(_("Kind")),
        *(f"{who}:\n{say(what)}" for who, what in columns),
    ]
    counting = material.order.profile["seams.count"].settings["matches_count"]
    return [
        title,
        blocks.paragraph(_counts(seams, material)),
        _totals(seams, grade, material),
        blocks.note(
            say(_("People make or confirm observations. The machine's figures leave out what they settled.")),
            say(_("Automatic matches count as observations, as the project has chosen.")) * counting,
            remark,
        ),
        blocks.table("1l l r r r r r", header, (_row(seam, grade, material) for seam in listed)),
    ]


def _counts(seams: Sequence[Seam], material: Material) -> str:
    def lacks(seam: Seam) -> bool:
        matched = MatchedSeam(**seam["matched"]) if seam["matched"] else None
        observed = ObservedSeam(seam["pixel_m"], tuple(_observed(seam)), bool(seam["waiver"]), (), matched)
        return observations_lacking(observed, material.order) > 0

    say, waived = material.say, sum(bool(seam["waiver"]) for seam in seams)
    return blocks.sentences(
        say(_("Edges and seamlines: %(n)d. Waived: %(waived)d."), n=len(seams), waived=waived),
        say(_("With too few observations: %(n)d."), n=sum(map(lacks, seams)))
        * ("seams.count" in material.sheets_by_check),
    )


def _observed(seam: Seam) -> list[float]:
    return [each["offset_m"] for each in seam["observations"]]


def _matched(seam: Seam) -> tuple[int, list[float]]:
    """How many, and the largest outside and inside forest zones."""
    found: Json = seam["matched"] or {}
    largest = [found.get("worst_m"), found.get("forest_worst_m")]
    return found.get("trusted", 0) + found.get("forest_trusted", 0), [m for m in largest if m is not None]


def _over(offsets_m: Sequence[float], seam: Seam, grade: Grader) -> bool:
    return any(grade(offset_m, seam["pixel_m"]) in OVER for offset_m in offsets_m)


def _totals(seams: Sequence[Seam], grade: Grader, material: Material) -> Block:
    say = material.say

    def row(name: str, found: Sequence[tuple[int, list[float]]]) -> list[str]:
        pairs = [(offsets_m, seam) for (_n, offsets_m), seam in zip(found, seams, strict=True) if offsets_m]
        worst = [(max(offsets_m), seam["pixel_m"]) for offsets_m, seam in pairs]
        largest = material.offset_px(*max(worst, key=lambda each: each[0] / each[1])) if worst else NONE
        over = sum(_over(offsets_m, seam, grade) for offsets_m, seam in pairs)
        return [name, *map(say.number, (sum(n for n, _m in found), len(pairs), over)), largest]

    header = [
        "",
        say(_("Number")),
        say(_("Seams measured")),
        say(_("Seams over the limit")),
        say(_("Largest")) + " [px]",
    ]
    rows = [
        row(say(_("People's observations")), [(len(s["observations"]), _observed(s)) for s in seams]),
        row(say(_("The machine's matches")), list(map(_matched, seams))),
    ]
    return blocks.table("1l r r r r", header, rows)


def _row(seam: Seam, grade: Grader, material: Material) -> list[Cell]:
    say, observed, (count, matched) = material.say, _observed(seam), _matched(seam)

    def largest(offsets_m: Sequence[float], binding_m: Sequence[float] = ()) -> Cell:
        if not offsets_m:
            return NONE
        beyond = any(grade(offset_m, seam["pixel_m"]) == "beyond" for offset_m in binding_m)
        tone = "fail" if beyond else "warn" if _over(offsets_m, seam, grade) else None
        return cell(material.offset_px(max(offsets_m), seam["pixel_m"]), tone)

    return [
        cell(seam["name"], below=say(_("Waived")) if seam["waiver"] else ""),
        material.term("seam.kind", seam["kind"]),
        str(len(observed)),
        largest(observed, [each["offset_m"] for each in seam["observations"] if not each["in_forest"]]),
        str(count) if seam["matched"] else NONE,
        largest(matched),
        say.number((seam["matched"] or {}).get("delta_e"), 2),
    ]
