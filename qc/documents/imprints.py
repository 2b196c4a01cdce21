"""Stating the names that a project's documents carry."""

import re
from collections.abc import Mapping

from django.contrib.auth.models import User
from django.db import transaction

from processing.documents.imprint import FIELDS
from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.messages import message
from qc.documents.gathering import imprint_of
from qc.models import Event, Project
from qc.models.dossiers import Imprint

# What the margin of a printed sheet has room for.
MAX_CHARACTERS = dict.fromkeys(FIELDS, 120) | {"contract": 60, "edition": 40, "isbn": 20, "rights": 300}
YEARS = range(1900, 2200)


@transaction.atomic
def state_imprint(project: Project, user: User, stated: Mapping[str, str]) -> dict[str, str]:
    """An item that is left out is cleared."""
    items = {key: text for key in FIELDS if (text := " ".join(stated.get(key, "").split()))}
    for key, text in items.items():
        _refuse_unusable(key, text)
    project.lock()
    if items != imprint_of(project.pk):
        Imprint.objects.update_or_create(project=project, defaults={"items": items})
        Event.record(project, user, "project.imprint_stated", items=items)
    return items


def _refuse_unusable(key: str, text: str) -> None:
    item = message(FIELDS[key])
    if len(text) > MAX_CHARACTERS[key]:
        raise InputError(_("%(item)s: at most %(n)d characters."), item=item, n=MAX_CHARACTERS[key])
    if not text.isprintable():
        raise InputError(_("%(item)s: it holds a character that cannot be printed."), item=item)
    if key in ("made_in", "published_in") and text not in map(str, YEARS):
        raise InputError(
            _("%(item)s: give a year from %(first)d to %(last)d."), item=item, first=YEARS[0], last=YEARS[-1]
        )
    if key == "isbn" and not _is_isbn(re.sub(r"[ -]", "", text).upper()):
        raise InputError(_("ISBN: give 13 or 10 digits, the last of which is the right check digit."))


def _is_isbn(digits: str) -> bool:
    """ISO 2108."""
    if re.fullmatch(r"97[89][0-9]{10}", digits):
        return sum(int(digit) * (3 if place % 2 else 1) for place, digit in enumerate(digits)) % 10 == 0
    if re.fullmatch(r"[0-9]{9}[0-9X]", digits):
        return sum("0123456789X".index(digit) * (10 - place) for place, digit in enumerate(digits)) % 11 == 0
    return False
