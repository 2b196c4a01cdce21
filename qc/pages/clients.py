from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import path, reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe
from django.views.i18n import JavaScriptCatalog

from processing import cutouts
from qc.access import Right, active_link
from qc.models import Project
from qc.pages.shell import permitted, shell

CUTOUT_LIMIT = {"pixels": cutouts.MAX_PIXELS, "side": cutouts.MAX_SIDE_PX}


@require_safe
def browse(request: HttpRequest, pk: int) -> HttpResponse:
    found = permitted(request, get_object_or_404(Project, pk=pk), Right.BROWSE)
    return shell(request, "browse", found.name, project=pk, cutoutLimit=CUTOUT_LIMIT)


@login_not_required
@require_safe
@never_cache
def shared(request: HttpRequest, token: str) -> HttpResponse:
    link = active_link(token)
    if not link:
        return render(request, "shared/closed.html", status=403)
    boot = {"page": "browse", "root": reverse("projects"), "project": link.project_id, "token": token}
    return render(
        request,
        "shared/viewer.html",
        {"title": link.project.name, "boot": {**boot, "cutoutLimit": CUTOUT_LIMIT}},
    )


urlpatterns = [
    path("shared/<slug:token>/", shared, name="shared"),
    path(
        "shared/translations.js", login_not_required(JavaScriptCatalog.as_view()), name="shared-translations"
    ),
    path("projects/<int:pk>/browse/", browse, name="browse"),
]
