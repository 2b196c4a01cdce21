"""The pages. Each is a shell that checks access; the browser code fills it from the API."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.middleware.csrf import get_token
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from qc.access import Right, may_create_projects, projects_of, rights_in
from qc.models import Delivery, Project


@require_safe
def projects(request: HttpRequest) -> HttpResponse:
    return _shell(request, "projects", _("Projects"), mayCreate=may_create_projects(request.user))


@require_safe
def new_project(request: HttpRequest) -> HttpResponse:
    if not may_create_projects(request.user):
        raise PermissionDenied
    return _shell(request, "new-project", _("New project"))


@require_safe
def project(request: HttpRequest, pk: int) -> HttpResponse:
    found = get_object_or_404(projects_of(request.user), pk=pk)
    if Right.INSPECT in rights_in(found, request.user):
        return redirect("delivery", found.deliveries.latest("pk").pk)
    return redirect("browse", pk)


@require_safe
def project_settings(request: HttpRequest, pk: int) -> HttpResponse:
    found = _permitted(request, get_object_or_404(Project, pk=pk), Right.MANAGE)
    return _shell(request, "settings", found.name, project=pk)


@require_safe
def browse(request: HttpRequest, pk: int) -> HttpResponse:
    found = _permitted(request, get_object_or_404(Project, pk=pk), Right.BROWSE)
    return _shell(request, "browse", found.name, project=pk)


@require_safe
def delivery(
    request: HttpRequest, pk: int, right: Right = Right.INSPECT, version: int | None = None
) -> HttpResponse:
    found = get_object_or_404(Delivery, pk=pk)
    _permitted(request, found.project, right)
    if version is not None and not found.versions.filter(pk=version).exists():
        raise Http404
    return _shell(
        request, "delivery", f"{found.name} · {found.project}", project=found.project_id, delivery=pk
    )


def _permitted(request: HttpRequest, project: Project, right: Right) -> Project:
    rights = rights_in(project, request.user)
    if right not in rights:
        raise PermissionDenied if rights else Http404
    return project


def _shell(request: HttpRequest, page: str, title: str, **values: Any) -> HttpResponse:
    boot = {"page": page, "root": reverse("projects"), "csrf": get_token(request), "user": str(request.user)}
    return render(request, "app.html", {"title": title, "boot": {**boot, **values}})
