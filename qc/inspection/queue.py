"""A delivery's findings, and how far its inspection has come."""

from dataclasses import dataclass

from django.db.models import Count, Q, QuerySet

from processing.messages import Message
from qc.inspection.requests import waiting
from qc.models import Delivery, Job, Seam, SheetVersion
from qc.models.inspection import Finding, FindingQuerySet

SEAM_CHECKS: dict[str, str] = {Finding.Kind.OFFSET: "seams.matches", Finding.Kind.TONE_STEP: "seams.tone"}
UNREAD_LISTED = 20


@dataclass(frozen=True)
class Standing:
    sheets: int
    sheets_inspected: int
    progress: float | None  # None when nothing is under way
    awaiting: int
    awaiting_by_kind: dict[str, int]
    obstacles: list[Message]


def findings_of(delivery: Delivery, version_id: int | None = None) -> FindingQuerySet:
    """Worst first. Nobody is asked about a superseded sheet, or about a check that is off."""
    found = Finding.objects.filter(Q(first__delivery=delivery) | Q(second__delivery=delivery))
    if version_id is not None:
        found = found.filter(Q(first=version_id) | Q(second=version_id))
    profile = delivery.order.profile
    in_force = [
        kind
        for kind in Finding.Kind.values
        if profile[SEAM_CHECKS.get(kind, "inspection.suspects")].settings["mode"] != "off"
    ]
    asked = Q(first__current=True, second__current=True, kind__in=in_force)
    return found.filter(asked | ~Q(state=Finding.State.AWAITING))


def standing(delivery: Delivery, version_id: int | None = None) -> Standing:
    versions, seams = delivery.versions.filter(current=True), Seam.objects.of_delivery(delivery.pk)
    if version_id is not None:
        versions, seams = (
            versions.filter(pk=version_id),
            seams.filter(Q(first=version_id) | Q(second=version_id)),
        )
    sheets, inspected = versions.count(), versions.filter(inspection__pending=False).count()
    progress = None
    if sheets and waiting(delivery).filter(pk__in=versions).exists():
        running = delivery.jobs.filter(kind=Job.Kind.INSPECTION, state=Job.State.RUNNING)
        running = running if version_id is None else running.filter(payload__version=version_id)
        progress = min(1, (inspected + sum(running.values_list("progress", flat=True))) / sheets)
    awaiting = findings_of(delivery, version_id).awaiting().order_by()
    by_kind = dict(awaiting.values_list("kind").annotate(Count("pk")))
    obstacles = {str(each): each for rows in (versions, seams) for each in _obstacles(rows)}
    return Standing(sheets, inspected, progress, sum(by_kind.values()), by_kind, list(obstacles.values()))


def _obstacles(rows: QuerySet[Seam] | QuerySet[SheetVersion]) -> list[Message]:
    unread = rows.filter(inspection__obstacle__isnull=False).values_list("inspection__obstacle", flat=True)
    return [Message.from_json(each) for each in unread[:UNREAD_LISTED] if each]
