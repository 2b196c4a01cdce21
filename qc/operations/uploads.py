"""Taking a file in: it is stored at once, and read by a job."""

from collections.abc import Iterable
from dataclasses import asdict

from django.contrib.auth.models import User
from django.core.files import File

from processing.points.records import AxisOrder
from qc import storage
from qc.jobs.queue import submit
from qc.models import CheckPoint, Delivery, Job


def receive_sheet(
    delivery: Delivery, user: User | None, file: "File[bytes]", sidecars: Iterable["File[bytes]"] = ()
) -> Job:
    stored = storage.store_original(delivery.project_id, file, sidecars)
    return submit(delivery, Job.Kind.SHEET, user, stored.name, {"file": asdict(stored)})


def receive_points(
    delivery: Delivery,
    user: User | None,
    file: "File[bytes]",
    *,
    order: AxisOrder | None = None,
    source: str = CheckPoint.Source.SURVEY,
    own_error_m: float | None = None,
) -> Job:
    stored = storage.store_original(delivery.project_id, file)
    payload = {"file": asdict(stored), "order": order, "source": source, "own_error_m": own_error_m}
    return submit(delivery, Job.Kind.POINTS, user, stored.name, payload)
