"""What stands at the top and bottom of every page of an A4 document."""

import textwrap
from datetime import date
from typing import Any

from processing.documents.dossier import Dossier
from processing.documents.words import Words
from processing.messages import gettext_noop as _

RUNNING_CHARACTERS = 90


def head_of(dossier: Dossier, title: str, say: Words) -> dict[str, Any]:
    """A signed-off delivery's is dated by its sign-off, so it is the same whenever it is made."""
    signed = dossier["sign_off"]
    moment = (signed and signed["at"]) or dossier["gathered_at"]
    day = date.fromisoformat(moment[:10])
    subject = f"{dossier['project']['name']} · {dossier['delivery']['name']}"
    standing = say(_("Signed off %(time)s") if signed else _("As of %(time)s"), time=say.moment(moment))
    synthetic = [say(_("Synthetic data"))] * dossier["project"]["synthetic"]
    return {
        "title": title,
        "subject": subject,
        "running": textwrap.shorten(subject, RUNNING_CHARACTERS, placeholder="…"),
        "language": say.language,
        "date": {"year": day.year, "month": day.month, "day": day.day},
        "draft": None if signed else say(_("DRAFT")),
        "footer": " · ".join([standing, f"OrthoQC {dossier['software']}", *synthetic]),
    }
