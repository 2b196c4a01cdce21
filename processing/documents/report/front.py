"""The page that is signed: what was delivered, by whom, what it comes to, and why."""

from collections import Counter
from collections.abc import Iterator

from processing import crs as crs_tools
from processing.documents.imprint import FIELDS
from processing.documents.outcome import OUTCOMES, outcome_of, verdict_of
from processing.documents.report.blocks import Block, Pair, brief, sentences
from processing.documents.report.material import Material
from processing.documents.words import UNKNOWN
from processing.messages import gettext_noop as _
from processing.rules.checks import Check

TONES = {"accepted": "pass", "accepted_with_waivers": "warn", "partly_accepted": "warn", "rejected": "fail"}
# Later pages give the whole of what is cut here.
MOST_CHARACTERS = 300
MOST_CHECKS = 10
AWAITING = _("Awaiting a decision: %(n)d.")


def front_page(material: Material) -> Block:
    say, dossier = material.say, material.dossier
    outcome, verdict = outcome_of(dossier), verdict_of(dossier)
    return {
        "facts": [*parties(material), *_subject(material)],
        "outcome": say(OUTCOMES[outcome]),
        "tone": TONES.get(outcome),
        "verdict": {"label": say(_("Result of the checks")), "text": say.code(verdict), "tone": verdict},
        "reasons_title": say(_("Grounds")),
        "reasons": [*_of_sheets(material), *_of_accuracy(material), *_of_people(material)],
        "signers": [say(_("Checked by")), say(_("For the ordering agency")), say(_("For the contractor"))],
        "blanks": [say(_("name and position")), say(_("date and signature"))],
    }


def parties(material: Material) -> list[Pair]:
    say, dossier = material.say, material.dossier
    stated = dossier["imprint"]
    pairs = [
        (say(_("Project")), dossier["project"]["name"]),
        (say(_("Delivery")), dossier["delivery"]["name"]),
        *(
            (say(FIELDS[key]), stated.get(key) or say(UNKNOWN))
            for key in ("agency", "contractor", "contract")
        ),
        (say(_("Coordinate system")), " · ".join(dict.fromkeys(_names(material.crs)))),
    ]
    return [(label, brief(text, MOST_CHARACTERS)) for label, text in pairs]


def _names(crs: str) -> tuple[str, str]:
    return crs_tools.name(crs), crs_tools.label(crs)


def _subject(material: Material) -> list[Pair]:
    say, dossier = material.say, material.dossier
    pixels = sorted(sheet["pixel_m"] for sheet in dossier["sheets"])
    span = dict.fromkeys(say.amount(each, "m", 3) for each in pixels[:1] + pixels[-1:])
    days = sorted(day for sheet in dossier["sheets"] for day in sheet["flown"] or ())
    return [
        (say(_("Map scale")), f"1:{say.number(dossier['project']['scale'])}"),
        (say(_("Pixel size")), " – ".join(span) or say(UNKNOWN)),
        (say(_("Flight dates")), say.days(days[:1] + days[-1:] or dossier["delivery"]["flown"])),
        (say(_("Profile")), brief(material.order.profile.name, MOST_CHARACTERS)),
    ]


def _of_sheets(material: Material) -> Iterator[str]:
    say, sheets = material.say, material.dossier["sheets"]
    statuses = Counter(sheet["status"] for sheet in sheets)
    counts = {"n": len(sheets), "accepted": statuses["accepted"], "rejected": statuses["rejected"]}
    told = say(_("Sheets delivered: %(n)d. Accepted: %(accepted)d. Rejected: %(rejected)d."), **counts)
    waiting = statuses["to_review"]
    yield sentences(told, say(AWAITING, n=waiting) * bool(waiting))
    made = [check for checks in material.checks.values() for check in checks]
    blocking = [check for check in made if check.blocks]
    if sheets and not blocking:
        yield say(_("No sheet fails a binding check."))
    noted = [*blocking, *(check for check in made if check.verdict == "warn")]
    for verdict, template in (
        ("fail", _("Checks that fail, with the number of sheets: %(checks)s.")),
        ("not_measured", _("Binding checks not measured, with the number of sheets: %(checks)s.")),
        ("warn", _("Warnings, with the number of sheets: %(checks)s.")),
    ):
        found = Counter(check.id for check in noted if check.verdict == verdict).most_common()
        named = [f"{say.title(check_id)}\u00a0({n})" for check_id, n in found[:MOST_CHECKS]]
        if named:
            yield say(template, checks=", ".join(named + [say(_("and others"))] * (len(found) > MOST_CHECKS)))


def _of_accuracy(material: Material) -> Iterator[str]:
    say, accuracy = material.say, material.dossier["accuracy"]
    if not accuracy["statistics"]:
        yield say(_("No check point counts, so the accuracy is not established."))
        return
    template = _("Accuracy, from check points (%(n)d): %(verdict)s.")
    told = say(template, n=accuracy["statistics"]["n"], verdict=say.code(accuracy["verdict"]).lower())
    shown = [check for check in material.delivery_checks if _notable(check)]
    yield sentences(told, *(_sentence(check, material) for check in shown))


def _notable(check: Check) -> bool:
    return check.blocks or check.verdict == "warn" or check.id == "accuracy.rmse"


def _sentence(check: Check, material: Material) -> str:
    say = material.say
    if check.limit is None:
        return f"{say.title(check.id)}: {say.value(check)} ({say.code(check.verdict).lower()})."
    return say(
        _("%(check)s: %(value)s, limit %(limit)s (%(verdict)s)."),
        check=say.title(check.id),
        value=say.value(check),
        limit=say.limit(check),
        verdict=say.code(check.verdict).lower(),
    )


def _of_people(material: Material) -> Iterator[str]:
    say, dossier = material.say, material.dossier
    severities = Counter(each["severity"] for each in dossier["defects"] if each["outstanding"])
    if severities:
        template = _("Outstanding defects: %(n)d, of which major: %(major)d.")
        yield say(template, n=severities.total(), major=severities["major"])
    accepted = [sheet["decision"] for sheet in dossier["sheets"] if sheet["status"] == "accepted"]
    if waived := sum(bool(decision and decision["waived"]) for decision in accepted):
        yield say(_("Sheets accepted with a waiver: %(n)d."), n=waived)
    accuracy = dossier["accuracy"]
    if excluded := accuracy["excluded_points"]:
        rmse = say.against(accuracy["rmse_with_excluded_m"], "m", 3, accuracy["rmse_limit_m"])
        yield say(_("Points excluded: %(n)d. With them the RMSE would be %(rmse)s."), n=excluded, rmse=rmse)
    if dossier["overrides"]:
        yield say(_("Checks whose settings differ from the profile: %(n)d."), n=len(dossier["overrides"]))
    if signed := dossier["sign_off"]:
        told = say(
            _("Signed off by %(user)s, %(time)s."),
            user=material.author(signed),
            time=say.moment(signed["at"]),
        )
        waiver = brief(signed["reason"], MOST_CHARACTERS)
        yield sentences(told, say(_("Waiver: “%(text)s”"), text=waiver) * bool(waiver))
