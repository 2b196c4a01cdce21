"""A delivery's accuracy: asked for whenever its evidence changes, and computed by a job."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict
from typing import Any

from django.db.models import F, Max

from processing.accuracy.residuals import Sighting, point_residuals
from processing.accuracy.statistics import accuracy_statistics
from processing.messages import Message
from processing.rules.accuracy import judge_accuracy, judge_sheet_accuracy, judge_spread, limit_m
from processing.rules.checks import Check, overall_verdict
from processing.rules.order import Order
from qc.jobs.queue import submit
from qc.jobs.work import Progress, Store
from qc.models import Delivery, Job, Measurement, SheetVersion


def sightings(marks: Iterable[Measurement]) -> list[Sighting]:
    return [Sighting(mark.point_id, mark.version_id, mark.d_easting_m, mark.d_northing_m) for mark in marks]


def sheet_accuracy_checks(version: SheetVersion, order: Order) -> list[Check]:
    counted = (mark for mark in version.measurements.select_related("point") if mark.point.counts)
    return judge_sheet_accuracy(point_residuals(sightings(counted)), order)


def request_accuracy(delivery: Delivery) -> None:
    """Call it within the transaction that made the change."""
    unsigned = Delivery.objects.filter(pk=delivery.pk, signed_off=False)
    if not unsigned.update(accuracy_requested=F("accuracy_requested") + 1):
        return
    # The lock keeps a waiting job from starting before this change is visible.
    if not delivery.jobs.select_for_update().filter(kind=Job.Kind.ACCURACY, state=Job.State.QUEUED):
        submit(delivery, Job.Kind.ACCURACY)


def compute(job: Job, _progress: Progress) -> Store:
    request = job.delivery.accuracy_requested
    result = assess(job.delivery)

    def store() -> Sequence[Message]:
        older = Delivery.objects.filter(pk=job.delivery_id, accuracy_computed__lt=request)
        older.update(accuracy=result, accuracy_computed=request)
        return []

    return store


def assess(delivery: Delivery) -> dict[str, Any]:
    order = delivery.project.order
    versions = delivery.versions.filter(replaced=False)
    sheet_count = versions.count()
    marks = Measurement.objects.filter(version__in=versions).select_related("point")
    independent = [mark for mark in marks if mark.point.independent]
    counted = [mark for mark in independent if mark.point.counts]
    residuals = point_residuals(sightings(counted))
    checks = judge_accuracy(
        residuals,
        order,
        images=delivery.source_photos or sheet_count,
        reference_errors_m=[mark.point.own_error_m for mark in counted if mark.point.own_error_m is not None],
    ) + judge_spread(len({mark.version_id for mark in counted}), sheet_count, order)
    statistics = accuracy_statistics(residuals)
    with_excluded = accuracy_statistics(point_residuals(sightings(independent)))
    return {
        "verdict": overall_verdict(checks),
        "checks": [check.to_json() for check in checks],
        "statistics": asdict(statistics) if statistics else None,
        "residuals": [
            {
                "point": r.point,
                "d_easting_m": r.d_easting_m,
                "d_northing_m": r.d_northing_m,
                "distance_m": r.distance_m,
            }
            for r in residuals
        ],
        "excluded_points": len({mark.point_id for mark in independent}) - len(residuals),
        "rmse_with_excluded_m": with_excluded.rmse_m if with_excluded else None,
        "rmse_limit_m": limit_m("accuracy.rmse", order),
        "max_limit_m": limit_m("accuracy.max", order),
        "pixel_m": versions.aggregate(coarsest=Max("pixel_m"))["coarsest"],
    }
