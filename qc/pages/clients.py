from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import path
from django.views.decorators.http import require_safe

from qc.access import Right
from qc.models import Project
from qc.pages.shell import permitted, shell


@require_safe
def browse(request: HttpRequest, pk: int) -> HttpResponse:
    found = permitted(request, get_object_or_404(Project, pk=pk), Right.BROWSE)
    return shell(request, "browse", found.name, project=pk)


urlpatterns = [
    path("projects/<int:pk>/browse/", browse, name="browse"),
]
