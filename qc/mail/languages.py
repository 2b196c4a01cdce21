"""A message is in the language that its reader last used in the portal."""

from datetime import date

from django.conf import settings
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from qc.models.languages import LanguageChoice


def remember_language(user_id: int, language: str) -> None:
    LanguageChoice.objects.update_or_create(user_id=user_id, defaults={"language": language})


def language_of(user_id: int) -> str:
    choice = LanguageChoice.objects.filter(user=user_id).first()
    return choice.language if choice else settings.ORTHOQC_MAIL_LANGUAGE


def written(day: date) -> str:
    # Translators: a date's form, in the letters of Django's `date` filter.
    return date_format(day, _("Y-m-d"))
