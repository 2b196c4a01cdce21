from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.middleware.csrf import get_token
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext

from processing.rules.catalogue import DEFINITIONS
from qc.access import Right, rights_in, roles_of
from qc.models import Project


def permitted(request: HttpRequest, project: Project, right: Right) -> Project:
    rights = rights_in(project, request.user)
    if right not in rights:
        raise PermissionDenied if rights else Http404
    return project


def shell(request: HttpRequest, page: str, title: str, **values: Any) -> HttpResponse:
    boot = {"page": page, "root": reverse("projects"), "csrf": get_token(request), "user": str(request.user)}
    roles = roles_of(request.user)
    values["checks"] = {
        each.id: {"title": gettext(each.title), "relation": each.relation} for each in DEFINITIONS.values()
    }
    return render(request, "app.html", {"title": title, "roles": roles, "boot": {**boot, **values}})
