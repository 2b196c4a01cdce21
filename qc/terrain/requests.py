"""Asking for a terrain model to be brought up to date. Call these within the transaction of the change."""

from qc.jobs.queue import submit
from qc.models import Delivery, Job, Project
from qc.models.terrain import Terrain


def request_terrain(delivery: Delivery) -> Job | None:
    """After its files, tables or sheets changed. Without a model, nothing is asked for."""
    if not Terrain.objects.filter(delivery=delivery, delivery__signed_off=False).exists():
        return None
    # The lock keeps a waiting job from starting before this change is visible.
    waiting = delivery.jobs.select_for_update().filter(kind=Job.Kind.TERRAIN, state=Job.State.QUEUED)
    return waiting.first() or submit(delivery, Job.Kind.TERRAIN)


def request_terrains(project: Project) -> None:
    """After its check points or its sheet index changed."""
    for delivery in project.deliveries.filter(pk__in=Terrain.objects.values("delivery")).defer("accuracy"):
        request_terrain(delivery)
