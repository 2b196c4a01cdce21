from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import path
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from qc.access import Right
from qc.models import Delivery
from qc.pages.shell import permitted, shell


@require_safe
def delivery(
    request: HttpRequest, pk: int, right: Right = Right.INSPECT, version: int | None = None
) -> HttpResponse:
    found = get_object_or_404(Delivery, pk=pk)
    permitted(request, found.project, right)
    if version is not None and not found.versions.filter(pk=version).exists():
        raise Http404
    return shell(
        request, "delivery", f"{found.name} · {found.project}", project=found.project_id, delivery=pk
    )


@require_safe
def documents(request: HttpRequest, pk: int) -> HttpResponse:
    found = get_object_or_404(Delivery, pk=pk)
    permitted(request, found.project, Right.INSPECT)
    title = f"{_('Documents')} · {found.name} · {found.project}"
    return shell(request, "documents", title, project=found.project_id, delivery=pk)


urlpatterns = [
    path("deliveries/<int:pk>/", delivery, name="delivery"),
    path("deliveries/<int:pk>/files/", delivery),
    path("deliveries/<int:pk>/points/", delivery, {"right": Right.REVIEW}),
    path("deliveries/<int:pk>/findings/", delivery),
    path("deliveries/<int:pk>/index/", delivery),
    path("deliveries/<int:pk>/seams/", delivery),
    path("deliveries/<int:pk>/sheets/<int:version>/", delivery),
    path("deliveries/<int:pk>/defects/", delivery),
    path("deliveries/<int:pk>/photometry/", delivery),
    path("deliveries/<int:pk>/production/", delivery),
    path("deliveries/<int:pk>/terrain/", delivery),
    path("deliveries/<int:pk>/reference/", delivery),
    path("deliveries/<int:pk>/documents/", documents),
]
