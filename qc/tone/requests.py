"""Asking for a delivery's tone curve. One that never had a deep sheet has no stretch, and gets none."""

from django.db import transaction
from django.db.models import QuerySet

from qc.jobs.queue import submit
from qc.models import Delivery, Job, SheetVersion
from qc.models.tone import DeliveryTone


def deep_versions(delivery: Delivery) -> QuerySet[SheetVersion]:
    return delivery.versions.filter(replaced=False, measured__header__dtype="uint16")


def request_curve(delivery: Delivery) -> None:
    """Call it within the transaction that changed the sheets."""
    if not delivery.stretch:
        return
    # The lock keeps a waiting job from starting before this change is visible.
    if not delivery.jobs.select_for_update().filter(kind=Job.Kind.TONE, state=Job.State.QUEUED):
        submit(delivery, Job.Kind.TONE)


def catch_up(deliveries: QuerySet[Delivery]) -> None:
    """For those stored before there were curves, and those whose job failed or could not read a sheet."""
    for delivery in deliveries.filter(stretch__isnull=False).only("stretch"):
        counted = DeliveryTone.objects.filter(delivery=delivery).values_list("counted", flat=True).first()
        if set(counted or ()) != set(deep_versions(delivery).values_list("derived_folder", flat=True)):
            with transaction.atomic():
                request_curve(delivery)
