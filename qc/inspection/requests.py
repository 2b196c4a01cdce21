"""Asking for sheets to be inspected. Call these with the project locked."""

from collections.abc import Iterable

from django.db.models import Q, QuerySet

from qc.jobs.queue import submit
from qc.models import Delivery, Job, Seam, SheetVersion
from qc.models.entries import SeamEntry, SheetEntry
from qc.models.inspection import Finding, SeamInspection, SheetInspection

BATCH = 400


def waiting(delivery: Delivery) -> QuerySet[SheetEntry]:
    own = SheetEntry.objects.filter(delivery=delivery, current=True, delivery__signed_off=False)
    return own.filter(inspection=SheetEntry.Inspection.PENDING)


def seams_of(version_ids: Iterable[int]) -> QuerySet[Seam]:
    ids = list(version_ids)
    return Seam.objects.live().filter(Q(first__in=ids) | Q(second__in=ids))


def request(delivery: Delivery) -> None:
    """A delivery has one job waiting at a time. One that is to be tried again has its sheet already."""
    queued = delivery.jobs.filter(kind=Job.Kind.INSPECTION, state=Job.State.QUEUED, payload={})
    if not queued.exists() and waiting(delivery).exists():
        submit(delivery, Job.Kind.INSPECTION)


def inspect_anew(version: SheetVersion) -> None:
    """With a new reading of the version. What people have settled stays."""
    seams = seams_of([version.pk])
    SeamInspection.objects.filter(seam__in=seams).only("pk").delete()
    seams.filter(summary__isnull=False).update(summary=None)
    Finding.objects.awaiting().filter(Q(first=version) | Q(second=version)).delete()
    SheetInspection(version=version).save()
    request(version.delivery)


def inspect_seams(seams: QuerySet[Seam]) -> None:
    """Those that are not inspected yet, by way of their sheets that are not signed off."""
    sides = seams.filter(inspection=None).values_list("first", "second")
    inspect_sheets({side for pair in sides for side in pair})


def inspect_sheets(version_ids: Iterable[int]) -> None:
    """Whatever each still lacks."""
    ids, deliveries = sorted(version_ids), set[int]()
    for start in range(0, len(ids), BATCH):
        batch = SheetVersion.objects.filter(pk__in=ids[start : start + BATCH], delivery__signed_off=False)
        delivery_of = dict(batch.values_list("pk", "delivery"))
        SheetInspection.objects.bulk_create(
            [SheetInspection(version_id=pk) for pk in delivery_of],
            update_conflicts=True,
            update_fields=["pending"],
            unique_fields=["version"],
        )
        deliveries.update(delivery_of.values())
    for delivery in Delivery.objects.filter(pk__in=deliveries).defer("accuracy"):
        request(delivery)


def catch_up_delivery(delivery: Delivery) -> None:
    """Sheets that an earlier release stored, that a sign-off stopped, or whose file could not be read."""
    unfinished = delivery.jobs.filter(kind=Job.Kind.INSPECTION, state=Job.State.FAILED)
    unfinished.update(payload={})
    current = SheetEntry.objects.filter(delivery=delivery, current=True)
    unread = SheetInspection.objects.filter(obstacle__isnull=False).values("pk")
    behind = [current.filter(inspection=SheetEntry.Inspection.NONE), current.filter(pk__in=unread)]
    SeamInspection.objects.filter(seam__entries__delivery=delivery, obstacle__isnull=False).delete()
    uninspected = SeamEntry.objects.filter(delivery=delivery, inspected=False)
    sides = {side for pair in uninspected.values_list("seam__first", "seam__second") for side in pair}
    inspect_sheets(sides.union(*(entries.values_list("pk", flat=True) for entries in behind)))
    request(delivery)
