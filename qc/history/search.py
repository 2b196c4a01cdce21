"""Narrowing a project's events."""

from datetime import date

from django.db.models import BigIntegerField, Q, QuerySet
from django.db.models.fields.json import KT
from django.db.models.functions import Cast

from qc.models import Event, Project, Seam, SheetVersion


def find_events(
    project: Project,
    *,
    user: str = "",
    action: str = "",
    sheet: str = "",
    delivery: int | None = None,
    since: date | None = None,
    until: date | None = None,
) -> QuerySet[Event]:
    """`action` is a whole one, or its part before the dot. `sheet` is a part of a name."""
    ids = {
        f"of_{key}": Cast(KT(f"details__{key}"), BigIntegerField()) for key in ("version", "seam", "delivery")
    }
    events = project.events.alias(**ids).select_related("user")
    versions = SheetVersion.objects.filter(delivery__project=project)
    if user:
        events = events.filter(user__username=user)
    if action:
        events = events.filter(Q(action=action) | Q(action__startswith=f"{action}."))
    if sheet:
        events = events.filter(_concerning(versions.filter(sheet__name__icontains=sheet)))
    if delivery:
        events = events.filter(_concerning(versions.filter(delivery=delivery)) | Q(of_delivery=delivery))
    if since:
        events = events.filter(created_at__date__gte=since)
    if until:
        events = events.filter(created_at__date__lte=until)
    return events


def _concerning(versions: QuerySet[SheetVersion]) -> Q:
    seams = Seam.objects.filter(Q(first__in=versions) | Q(second__in=versions))
    return Q(of_version__in=versions.values("pk")) | Q(of_seam__in=seams.values("pk"))
