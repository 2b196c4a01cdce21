"""Every check in one row, however many sheets it was made on; then the sheets that failed."""

import re
from collections import Counter
from collections.abc import Sequence

from processing.documents.dossier import Sheet
from processing.documents.report import blocks
from processing.documents.report.blocks import Block, Cell, cell
from processing.documents.report.material import Material
from processing.documents.words import NONE, Words
from processing.messages import gettext_noop as _
from processing.rules.catalogue import DEFINITIONS
from processing.rules.checks import Check

VERDICTS = {"pass": _("Pass"), "warn": _("Warn."), "fail": _("Fail"), "not_measured": _("Not meas.")}
SUBJECTS = {
    "accuracy": _("Accuracy"),
    "seams": _("Seams"),
    "inspection": _("Visual and automatic inspection"),
    "file": _("The file"),
    "photometry": _("Photometry"),
    "production": _("Production"),
    "terrain": _("Terrain model"),
}
BAND_LETTERS = {"red": "R", "green": "G", "blue": "B", "nir": "NIR"}
FILED_UNDER = {"visual": "inspection", "coverage": "file"}
# The profiles cite their sources in English.
CLAUSE_WORDS = {
    "annex": _("annex %(n)s"),
    "table": _("table %(n)s"),
    "section": _("section %(n)s"),
    "formula": _("formula %(n)s"),
}
CLAUSE_PART = re.compile(rf"\b({'|'.join(CLAUSE_WORDS)}) (\d+)")


def clause(source: str, say: Words) -> str:
    if source == "The contract":
        return say(_("The contract"))
    return CLAUSE_PART.sub(lambda part: say(CLAUSE_WORDS[part[1]], n=part[2]), source)


def value_of(check: Check, say: Words) -> str:
    return _bands(check.value, say) if check.id == "file.bands" and check.value else say.value(check)


def limit_of(check: Check, say: Words) -> str:
    return _bands(check.limit, say) if check.id == "file.bands" and check.limit else say.limit(check)


def _bands(listed: object, say: Words) -> str:
    return ", ".join(BAND_LETTERS.get(band) or say.code(band) for band in str(listed).split(", "))


def worst(checks: Sequence[Check]) -> Check:
    """Of the worst verdict, the value that is furthest past its limit, or nearest to it."""

    def rank(check: Check) -> tuple[bool, int, float]:
        standing = 3 if check.verdict == "fail" else 2 if check.verdict == "warn" else int(check.blocks)
        return check.value is not None or check.verdict == "fail", standing, _badness(check)

    return max(checks, key=rank)


def _badness(check: Check) -> float:
    value, limit = check.value, check.limit
    if value is None or isinstance(value, str):
        return float("-inf")
    if isinstance(limit, list):
        return max(limit[0] - value, value - limit[1])
    relation = DEFINITIONS[check.id].relation if check.id in DEFINITIONS else "≤"
    limit = limit if isinstance(limit, int | float) else 0
    if check.id == "coverage.fill" or (relation in ("≥", ">") and check.id != "accuracy.max"):
        return limit - value
    return value - limit if relation else abs(value - limit)


def all_checks(material: Material) -> list[Block]:
    say = material.say
    check, limit, source = say(_("Check")), say(_("Limit")), say(_("Clause"))
    of_delivery: list[list[Cell]] = [
        [
            cell(say.title(each.id), below=say.note(each)),
            clause(each.source, say),
            _limit(each, material),
            say.value(each),
            cell(say.code(each.verdict), each.verdict),
        ]
        for each in material.delivery_checks
    ]
    rows: list[list[Cell]] = []
    made = material.sheets_by_check
    ids = [*(each for each in DEFINITIONS if each in made), *sorted(made.keys() - DEFINITIONS.keys())]
    for subject, title in SUBJECTS.items():
        own = [
            _summary([each for _sheet, each in made[pk]], material) for pk in ids if _subject(pk) == subject
        ]
        rows += [[say(title)], *own] if own else []
    header = [check, source, limit, say(_("Worst value")), *map(say, VERDICTS.values())]
    return [
        blocks.heading(say(_("Checks"))),
        blocks.heading(say(_("Of the delivery")), 2),
        blocks.table("3l 2l r r l", [check, source, limit, say(_("Value")), say(_("Verdict"))], of_delivery),
        blocks.heading(say(_("Of the sheets")), 2),
        blocks.table("4.9l 3.5l 2.1r 2.3r 1.35r 1.1r 1.3r 1.1r", header, rows),
        blocks.note(
            say(
                _("The last four columns count sheets. The limit is that of the sheet with the worst value.")
            ),
            say(_("† The check binds on no sheet. * The contract has changed its settings.")),
        ),
    ]


def _subject(check_id: str) -> str:
    prefix = check_id.partition(".")[0]
    return prefix if prefix in SUBJECTS else FILED_UNDER.get(prefix, "file")


def _limit(check: Check, material: Material) -> str:
    changed = material.dossier["overrides"].get(check.id, {}).keys() - {"mode"}
    return limit_of(check, material.say) + "\u00a0*" * bool(check.overridden or changed)


def _summary(checks: Sequence[Check], material: Material) -> list[Cell]:
    say, shown = material.say, worst(checks)
    counts = Counter[str](check.verdict for check in checks)
    binding = any(check.binding for check in checks)
    return [
        say.title(shown.id) + "\u00a0†" * (not binding),
        cell("", below=clause(shown.source, say)),
        _limit(shown, material),
        cell(value_of(shown, say), shown.verdict if shown.verdict in ("warn", "fail") else None),
        *(cell(str(counts[each]), each) if counts[each] else NONE for each in VERDICTS),
    ]


def failed_sheets(material: Material) -> list[Block]:
    say = material.say
    title = blocks.heading(say(_("Sheets that failed or were rejected")))
    if not material.failed_sheets:
        return [title, blocks.paragraph(say(_("No sheet fails a check or is rejected.")))]
    header = [say(_("Sheet")), say(_("Failed checks")), say(_("Decision")), say(_("Reason"))]
    return [
        title,
        blocks.table("2l 4.4l 1.9l 3l", header, (_row(each, material) for each in material.failed_sheets)),
    ]


def _against_limit(check: Check, say: Words) -> str:
    return say(_("%(value)s, limit %(limit)s"), value=value_of(check, say), limit=limit_of(check, say))


def _row(sheet: Sheet, material: Material) -> list[Cell]:
    say, decision = material.say, sheet["decision"] if sheet["status"] != "to_review" else None
    failed = [
        f"{say.title(each.id)}: " + (say.note(each) if each.value is None else _against_limit(each, say))
        for each in material.checks[sheet["id"]]
        if each.verdict == "fail"
    ]
    return [
        cell(sheet["name"], below=say(_("version %(n)d"), n=sheet["number"])),
        "\n".join(failed) or NONE,
        cell(say.code(sheet["status"]), sheet["status"], material.signature(decision) if decision else ""),
        (decision and (decision["reason"] or decision["waiver"])) or NONE,
    ]
