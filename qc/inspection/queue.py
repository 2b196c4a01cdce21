"""A delivery's findings, and how far its inspection has come."""

from dataclasses import dataclass

from django.db.models import Count, Q, QuerySet

from processing.messages import Message
from qc.models import Delivery, Job
from qc.models.entries import FindingEntry, SheetEntry
from qc.models.inspection import Finding, SeamInspection, SheetInspection
from qc.models.tallies import FindingTally, SheetTally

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


def findings_of(delivery: Delivery, version_id: int | None = None) -> QuerySet[FindingEntry]:
    """Worst first."""
    found = FindingEntry.objects.filter(_listed(delivery)).order_by("-rank", "finding_id")
    if version_id is None:
        return found
    return found.filter(
        finding__in=Finding.objects.filter(Q(first=version_id) | Q(second=version_id)).values("pk")
    )


def count_findings(delivery: Delivery, version_id: int | None = None, **wanted: str) -> dict[str, int]:
    """By kind."""
    if version_id is None:
        return FindingTally.objects.filter(_listed(delivery), **wanted).by("kind")
    found = findings_of(delivery, version_id).filter(**wanted).order_by()
    return dict(found.values_list("kind").annotate(Count("pk")))


def standing(delivery: Delivery, version_id: int | None = None) -> Standing:
    unread_sheets = SheetInspection.objects.filter(
        version__entry__delivery=delivery, version__entry__current=True
    )
    unread_seams = SeamInspection.objects.filter(seam__entries__delivery=delivery)
    running = delivery.jobs.filter(kind=Job.Kind.INSPECTION, state=Job.State.RUNNING)
    if version_id is None:
        states = SheetTally.objects.filter(delivery=delivery, current=True).by("inspection")
    else:
        own = SheetEntry.objects.filter(pk=version_id, delivery=delivery, current=True)
        states = dict.fromkeys(own.values_list("inspection", flat=True), 1)
        unread_sheets, running = (
            unread_sheets.filter(pk=version_id),
            running.filter(payload__version=version_id),
        )
        unread_seams = unread_seams.filter(Q(seam__first=version_id) | Q(seam__second=version_id))
    sheets, inspected = sum(states.values()), states.get(SheetEntry.Inspection.DONE, 0)
    progress = None
    if SheetEntry.Inspection.PENDING in states and not delivery.signed_off:
        progress = min(1, (inspected + sum(running.values_list("progress", flat=True))) / sheets)
    by_kind = count_findings(delivery, version_id, state=Finding.State.AWAITING)
    obstacles = {str(each): each for rows in (unread_sheets, unread_seams) for each in _obstacles(rows)}
    return Standing(sheets, inspected, progress, sum(by_kind.values()), by_kind, list(obstacles.values()))


def _listed(delivery: Delivery) -> Q:
    """Nobody is asked about a superseded sheet, or about a check that is off."""
    profile = delivery.order.profile
    off = [
        kind
        for kind in Finding.Kind.values
        if profile[SEAM_CHECKS.get(kind, "inspection.suspects")].settings["mode"] == "off"
    ]
    return Q(delivery=delivery) & (Q(live=True) & ~Q(kind__in=off) | ~Q(state=Finding.State.AWAITING))


def _obstacles(rows: QuerySet[SeamInspection] | QuerySet[SheetInspection]) -> list[Message]:
    unread = rows.filter(obstacle__isnull=False).order_by("pk").values_list("obstacle", flat=True)
    return [Message.from_json(each) for each in unread[:UNREAD_LISTED] if each]
