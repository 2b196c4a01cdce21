"""A delivery's accuracy: asked for whenever its evidence changes, and computed by a job."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from django.db import transaction
from django.db.models import F, QuerySet

from processing.accuracy.distribution import Extent, on_the_ground
from processing.accuracy.residuals import Residual, Sighting, point_residuals
from processing.accuracy.sites import Site
from processing.accuracy.statistics import accuracy_statistics
from processing.messages import Message
from processing.rules.accuracy import judge_accuracy, judge_sheet_accuracy, judge_spread, limit_m
from processing.rules.accuracy_analysis import SheetResiduals, analyse, residual_json
from processing.rules.checks import Check, overall_verdict
from processing.rules.order import Order
from qc.jobs.queue import submit
from qc.jobs.work import Progress, Store
from qc.listing.sheets import entries_of, median_pixel_m, status_counts
from qc.models import Delivery, FirstMark, Job, Measurement, SheetVersion, Unidentifiable
from qc.models.boxes import bounds_of, reaching
from qc.models.entries import SheetEntry
from qc.operations.point_sites import sites_of

Mark = TypeVar("Mark", Measurement, FirstMark)


def sheet_checks(versions: Sequence[SheetVersion], order: Order) -> dict[int, list[Check]]:
    """By version. Nothing is stored."""
    ids = [version.pk for version in versions]
    marks = Measurement.objects.filter(version__in=ids).select_related("point").defer("point__geometry")
    on_sheet = _by_version(_counted(marks, Unidentifiable.objects.filter(version__in=ids)))
    residuals: dict[int, list[Residual]] = {}
    for delivery_id in {version.delivery_id for version in versions if version.pk in on_sheet}:
        own = [each for each in versions if each.delivery_id == delivery_id and each.pk in on_sheet]
        sites = sites_of(own[0].delivery, (mark.point for each in own for mark in on_sheet[each.pk]))
        residuals |= {each.pk: _residuals(on_sheet[each.pk], sites) for each in own}
    return {
        each.pk: judge_sheet_accuracy(
            residuals.get(each.pk, []), replace(order, pixel_m=order.pixel_m or each.pixel_m)
        )
        for each in versions
    }


def with_pixel(order: Order, delivery: Delivery) -> Order:
    """Where no pixel is ordered, the sheets' own stands for it: their median."""
    if order.pixel_m:
        return order
    return replace(order, pixel_m=median_pixel_m(delivery))


def _counted(marks: Iterable[Mark], findings: Iterable[Unidentifiable]) -> list[Mark]:
    set_aside = {(finding.point_id, finding.version_id) for finding in findings}
    return [mark for mark in marks if mark.point.counts and (mark.point_id, mark.version_id) not in set_aside]


def _by_version(marks: Iterable[Measurement]) -> dict[int, list[Measurement]]:
    found = defaultdict(list)
    for mark in marks:
        found[mark.version_id].append(mark)
    return found


def _residuals(marks: Iterable[Mark], sites: Mapping[Hashable, Site] | None = None) -> list[Residual]:
    sightings = (
        Sighting(mark.point_id, mark.version_id, mark.d_easting_m, mark.d_northing_m) for mark in marks
    )
    return point_residuals(sightings, sites)


def _statistics(residuals: Sequence[Residual], order: Order) -> dict[str, Any] | None:
    statistics = accuracy_statistics(residuals)
    return statistics.to_json(order.pixel_m) if statistics else None


def request_accuracy(delivery: Delivery) -> None:
    """Call it within the transaction that made the change."""
    unsigned = Delivery.objects.filter(pk=delivery.pk, signed_off=False)
    if not unsigned.update(accuracy_requested=F("accuracy_requested") + 1):
        return
    # The lock keeps a waiting job from starting before this change is visible.
    if not delivery.jobs.select_for_update().filter(kind=Job.Kind.ACCURACY, state=Job.State.QUEUED):
        submit(delivery, Job.Kind.ACCURACY)


def catch_up(delivery: Delivery) -> None:
    """Figures stored without an analysis are computed again, unless they are signed."""
    settled = delivery.accuracy_computed == delivery.accuracy_requested and not delivery.signed_off
    if settled and delivery.accuracy and "analysis" not in delivery.accuracy:
        with transaction.atomic():
            request_accuracy(delivery)
        delivery.refresh_from_db()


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
    ordered = order or delivery.project.order
    order = with_pixel(ordered, delivery)
    versions = delivery.versions.filter(replaced=False)
    sheet_count = sum(status_counts(delivery).values())
    own = {"version__entry__delivery": delivery, "version__entry__replaced": False}
    findings = list(
        Unidentifiable.objects.filter(**own).annotate(name=F("point__name"), sheet=F("version__sheet__name"))
    )
    marks = Measurement.objects.filter(**own).select_related("point", "first_mark")
    marks = marks.defer("point__geometry")
    first_marks = FirstMark.objects.filter(**own).select_related("point")
    independent = [mark for mark in marks if mark.point.independent]
    counted, first = _counted(marks, findings), _counted(first_marks.defer("point__geometry"), findings)
    metres_per_unit, extent = _ground(delivery)
    sites = sites_of(delivery, (mark.point for mark in independent), metres_per_unit=metres_per_unit)

    def judge(chosen: Sequence[Measurement], residuals: Sequence[Residual]) -> list[Check]:
        images = delivery.source_photos or sheet_count
        return [
            *judge_accuracy(residuals, order, images=images, extent=extent),
            *judge_spread(len({mark.version_id for mark in chosen}), sheet_count, order),
        ]

    residuals, all_residuals = _residuals(counted, sites), _residuals(independent, sites)
    checks, with_excluded = judge(counted, residuals), _statistics(all_residuals, order)
    sheets = _by_sheet(counted, sites, ordered.pixel_m)
    slopes_deg = [each.site.slope_deg for each in residuals]
    return {
        "verdict": overall_verdict(checks),
        "checks": [check.to_json() for check in checks],
        "statistics": _statistics(residuals, order),
        "analysis": analyse(residuals, order, checks, sheets=sheets, extent=extent),
        "residuals": list(map(residual_json, residuals)),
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
        "statistics_of_first_marks": _statistics(_residuals(first), order),
        "marks": {
            "counted": len(counted),
            "blind": sum(mark.blind for mark in counted),
            "moved": sum(mark.moved_m > 0 for mark in counted),
            "withdrawn": len({mark.pk for mark in first} - {mark.first_mark_id for mark in counted}),
        },
        "rmse_limit_m": limit_m("accuracy.rmse", order, slopes_deg),
        "max_limit_m": limit_m("accuracy.max", order, slopes_deg),
        "pixel_m": order.pixel_m,
    }


def _ground(delivery: Delivery) -> tuple[tuple[float, float], Extent | None]:
    bounds = bounds_of(entries_of(delivery))
    return on_the_ground(delivery.project.crs, bounds) if bounds else ((1, 1), None)


def _by_sheet(
    marks: Iterable[Measurement],
    sites: Mapping[Hashable, Site],
    ordered_pixel_m: float | None,
) -> list[SheetResiduals]:
    on_sheet = _by_version(marks)
    return [
        SheetResiduals(name, _residuals(on_sheet[pk], sites), ordered_pixel_m or pixel_m)
        for pk, name, pixel_m in SheetEntry.objects.filter(pk__in=on_sheet)
        .order_by("pk")
        .values_list("pk", "name", "pixel_m")
    ]


def _excluded_points(
    delivery: Delivery, versions: QuerySet[SheetVersion], measured: set[int]
) -> list[dict[str, Any]]:
    """Those measured in this delivery, and those within one of its rasters."""
    excluded = delivery.project.points.exclude(exclusion_reason="")
    return [
        {"point": pk, "name": name, "sheet": None, "reason": reason}
        for pk, name, reason, *at in excluded.values_list(
            "pk", "name", "exclusion_reason", "easting", "northing"
        )
        if pk in measured or versions.filter(reaching((at[0], at[1], at[0], at[1]))).exists()
    ]
