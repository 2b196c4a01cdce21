"""A delivery's accuracy: asked for whenever its evidence changes, and computed by a job."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict
from typing import Any, TypeVar

from django.db.models import Exists, F, Max, OuterRef, QuerySet

from processing.accuracy.residuals import Residual, Sighting, point_residuals
from processing.accuracy.statistics import accuracy_statistics
from processing.messages import Message
from processing.rules.accuracy import judge_accuracy, judge_sheet_accuracy, judge_spread, limit_m
from processing.rules.checks import Check, overall_verdict
from processing.rules.order import Order
from qc.jobs.queue import submit
from qc.jobs.work import Progress, Store
from qc.models import Delivery, FirstMark, Job, Measurement, SheetVersion, Unidentifiable

Mark = TypeVar("Mark", Measurement, FirstMark)


def sheet_accuracy_checks(version: SheetVersion, order: Order) -> list[Check]:
    marks = list(version.measurements.select_related("point"))
    findings = Unidentifiable.objects.filter(version=version) if marks else []
    return judge_sheet_accuracy(_residuals(_counted(marks, findings)), order)


def _counted(marks: Iterable[Mark], findings: Iterable[Unidentifiable]) -> list[Mark]:
    set_aside = {(finding.point_id, finding.version_id) for finding in findings}
    return [mark for mark in marks if mark.point.counts and (mark.point_id, mark.version_id) not in set_aside]


def _residuals(marks: Iterable[Mark]) -> list[Residual]:
    return point_residuals(
        Sighting(mark.point_id, mark.version_id, mark.d_easting_m, mark.d_northing_m) for mark in marks
    )


def _statistics(residuals: Sequence[Residual]) -> dict[str, Any] | None:
    statistics = accuracy_statistics(residuals)
    return asdict(statistics) if statistics else None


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
        older = Delivery.objects.filter(pk=job.delivery_id, accuracy_computed__lt=request, signed_off=False)
        older.update(accuracy=result, accuracy_computed=request)
        return []

    return store


def assess(delivery: Delivery, order: Order | None = None) -> dict[str, Any]:
    """Nothing is stored. `order` defaults to the project's."""
    order = order or delivery.project.order
    versions = delivery.versions.filter(replaced=False)
    sheet_count = versions.count()
    findings = list(
        Unidentifiable.objects.filter(version__in=versions).annotate(
            name=F("point__name"), sheet=F("version__sheet__name")
        )
    )
    marks = Measurement.objects.filter(version__in=versions).select_related("point", "first_mark")
    marks = marks.defer("point__geometry")
    first_marks = FirstMark.objects.filter(version__in=versions).select_related("point")
    independent = [mark for mark in marks if mark.point.independent]
    counted, first = _counted(marks, findings), _counted(first_marks.defer("point__geometry"), findings)

    def judge(chosen: Sequence[Measurement], residuals: Sequence[Residual]) -> list[Check]:
        errors_m = [mark.point.own_error_m for mark in chosen if mark.point.own_error_m is not None]
        images = delivery.source_photos or sheet_count
        return [
            *judge_accuracy(residuals, order, images=images, reference_errors_m=errors_m),
            *judge_spread(len({mark.version_id for mark in chosen}), sheet_count, order),
        ]

    residuals, all_residuals = _residuals(counted), _residuals(independent)
    checks, with_excluded = judge(counted, residuals), _statistics(all_residuals)
    return {
        "verdict": overall_verdict(checks),
        "checks": [check.to_json() for check in checks],
        "statistics": _statistics(residuals),
        "residuals": [
            {
                "point": r.point,
                "d_easting_m": r.d_easting_m,
                "d_northing_m": r.d_northing_m,
                "distance_m": r.distance_m,
            }
            for r in residuals
        ],
        "excluded_points": len(all_residuals) - len(residuals),
        "rmse_with_excluded_m": with_excluded and with_excluded["rmse_m"],
        "statistics_with_excluded": with_excluded,
        "verdict_with_excluded": overall_verdict(judge(independent, all_residuals)),
        "exclusions": [
            *_excluded_points(delivery, versions, {mark.point_id for mark in marks}),
            *(
                {"point": each.point_id, "name": each.name, "sheet": each.sheet, "reason": each.reason}
                for each in findings
            ),
        ],
        "dependent_points": len({mark.point_id for mark in marks if not mark.point.independent}),
        "statistics_of_first_marks": _statistics(_residuals(first)),
        "marks": {
            "counted": len(counted),
            "blind": sum(mark.blind for mark in counted),
            "moved": sum(mark.moved_m > 0 for mark in counted),
            "withdrawn": len({mark.pk for mark in first} - {mark.first_mark_id for mark in counted}),
        },
        "rmse_limit_m": limit_m("accuracy.rmse", order),
        "max_limit_m": limit_m("accuracy.max", order),
        "pixel_m": versions.aggregate(coarsest=Max("pixel_m"))["coarsest"],
    }


def _excluded_points(
    delivery: Delivery, versions: QuerySet[SheetVersion], measured: set[int]
) -> list[dict[str, Any]]:
    """Those measured in this delivery, and those within one of its rasters."""
    easting, northing = OuterRef("easting"), OuterRef("northing")
    holding = versions.filter(west__lte=easting, east__gte=easting, south__lte=northing, north__gte=northing)
    excluded = delivery.project.points.exclude(exclusion_reason="").annotate(within=Exists(holding))
    return [
        {"point": pk, "name": name, "sheet": None, "reason": reason}
        for pk, name, reason, within in excluded.values_list("pk", "name", "exclusion_reason", "within")
        if within or pk in measured
    ]
