"""Where each role's work begins."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import path
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from qc.access import projects_of, roles_of
from qc.models import Role
from qc.pages.shell import shell


@require_safe
def start(request: HttpRequest) -> HttpResponse:
    roles = roles_of(request.user)
    if Role.AGENCY in roles:
        return redirect("projects")
    if Role.REVIEWER in roles:
        return redirect("queue")
    if Role.CONTRACTOR in roles:
        return redirect("work")
    first_two = projects_of(request.user)[:2]
    return redirect("browse", first_two[0].pk) if len(first_two) == 1 else redirect("projects")


@require_safe
def queue(request: HttpRequest) -> HttpResponse:
    return shell(request, "queue", _("My queue"))


@require_safe
def work(request: HttpRequest) -> HttpResponse:
    return shell(request, "work", _("My deliveries"))


urlpatterns = [
    path("start/", start, name="start"),
    path("queue/", queue, name="queue"),
    path("work/", work, name="work"),
]
