"""What a delivery comes to as a whole: people's decisions, and beside them the verdict of its checks."""

from collections import Counter
from typing import Literal

from processing.documents.dossier import Dossier
from processing.messages import gettext_noop as _
from processing.rules.checks import Check, Verdict, overall_verdict

Outcome = Literal["undecided", "accepted", "accepted_with_waivers", "partly_accepted", "rejected"]
OUTCOMES: dict[Outcome, str] = {
    "undecided": _("The delivery is not yet signed off"),
    "accepted": _("The delivery is accepted"),
    "accepted_with_waivers": _("The delivery is accepted with waivers"),
    "partly_accepted": _("The delivery is accepted in part"),
    "rejected": _("The delivery is rejected"),
}


def outcome_of(dossier: Dossier) -> Outcome:
    """Until it is signed off, a delivery is undecided, whatever its sheets are."""
    statuses = Counter(sheet["status"] for sheet in dossier["sheets"])
    if not dossier["sign_off"]:
        return "undecided"
    if not statuses["accepted"]:
        return "rejected"
    if statuses["accepted"] < statuses.total():
        return "partly_accepted"
    waived = any(sheet["decision"] and sheet["decision"]["waived"] for sheet in dossier["sheets"])
    blocked = verdict_of(dossier) in ("fail", "incomplete")
    return "accepted_with_waivers" if waived or blocked else "accepted"


def verdict_of(dossier: Dossier) -> Verdict:
    of_sheets = (check for sheet in dossier["sheets"] for check in sheet["checks"])
    return overall_verdict(map(Check.from_json, (*dossier["accuracy"]["checks"], *of_sheets)))
