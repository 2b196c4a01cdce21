from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import path
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from qc.access import Right, may_create_projects, projects_of, rights_in
from qc.models import Project
from qc.pages.shell import permitted, shell


# With no address to return to, logging in leads each role to its own work.
@login_required(redirect_field_name=None)
@require_safe
def projects(request: HttpRequest) -> HttpResponse:
    return shell(request, "projects", _("Projects"), mayCreate=may_create_projects(request.user))


@require_safe
def new_project(request: HttpRequest) -> HttpResponse:
    if not may_create_projects(request.user):
        raise PermissionDenied
    return shell(request, "new-project", _("New project"))


@require_safe
def project(request: HttpRequest, pk: int) -> HttpResponse:
    found = get_object_or_404(projects_of(request.user), pk=pk)
    if Right.INSPECT in rights_in(found, request.user):
        return redirect("delivery", found.deliveries.latest("pk").pk)
    return redirect("browse", pk)


@require_safe
def project_settings(request: HttpRequest, pk: int) -> HttpResponse:
    return _project_page(request, pk, Right.MANAGE, "settings", _("Settings"))


@require_safe
def limits(request: HttpRequest, pk: int) -> HttpResponse:
    return _project_page(request, pk, Right.INSPECT, "limits", _("Limits"))


@require_safe
def dashboard(request: HttpRequest, pk: int) -> HttpResponse:
    return _project_page(request, pk, Right.MANAGE, "dashboard", _("Dashboard"))


@require_safe
def deliveries(request: HttpRequest, pk: int) -> HttpResponse:
    return _project_page(request, pk, Right.INSPECT, "deliveries", _("Deliveries"))


@require_safe
def history(request: HttpRequest, pk: int) -> HttpResponse:
    return _project_page(request, pk, Right.MANAGE, "history", _("History"))


def _project_page(request: HttpRequest, pk: int, right: Right, page: str, title: str) -> HttpResponse:
    found = permitted(request, get_object_or_404(Project, pk=pk), right)
    return shell(request, page, f"{title} · {found.name}", project=pk)


urlpatterns = [
    path("", projects, name="projects"),
    path("projects/new/", new_project, name="new-project"),
    path("projects/<int:pk>/", project, name="project"),
    path("projects/<int:pk>/settings/", project_settings, name="settings"),
    path("projects/<int:pk>/limits/", limits, name="limits"),
    path("projects/<int:pk>/dashboard/", dashboard, name="dashboard"),
    path("projects/<int:pk>/deliveries/", deliveries, name="deliveries"),
    path("projects/<int:pk>/history/", history, name="history"),
]
