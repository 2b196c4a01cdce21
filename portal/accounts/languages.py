"""The switch between languages. Until it is used, the browser's language holds."""

from typing import Any

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.models import User
from django.contrib.auth.signals import user_logged_in
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponse, HttpResponseBadRequest
from django.views.decorators.http import require_POST
from django.views.i18n import set_language

from qc.mail.languages import remember_language


@login_not_required
@require_POST
def switch_language(request: HttpRequest) -> HttpResponse:
    """Returns to the referring page: the browser code changes the address after a page is served."""
    language, offered = request.POST.get("language", ""), dict(settings.LANGUAGES)
    if language not in offered:
        return HttpResponseBadRequest(f"language must be one of: {', '.join(offered)}")
    if isinstance(request.user, User):
        remember_language(request.user.pk, language)
    return set_language(request)


@receiver(user_logged_in)
def remember_at_login(request: HttpRequest, user: User, **_signal: Any) -> None:
    if language := getattr(request, "LANGUAGE_CODE", None):
        remember_language(user.pk, language)
