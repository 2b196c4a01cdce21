"""Adding, excluding and measuring check points."""

from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import F, QuerySet
from shapely.geometry import Point

from processing import crs as crs_tools
from processing.errors import InputError
from processing.messages import gettext_noop as _
from qc.geometry import geographic
from qc.models import (
    CheckPoint,
    Delivery,
    Event,
    FirstMark,
    Measurement,
    Project,
    SheetVersion,
    Unidentifiable,
)
from qc.operations.accuracy import request_accuracy
from qc.operations.blindness import never_shown, search_circle
from qc.operations.judging import rejudge
from qc.operations.versions import lock_current
from qc.terrain.requests import request_terrains

# These tell where a point is, and the history has more readers than the points have.
PLACING_FIELDS = ("description", "point_class", "terrain")


def points_near(version: SheetVersion) -> QuerySet[CheckPoint]:
    """Those whose search circles reach its raster."""
    project = version.project
    reach = F("search_radius_m") / min(crs_tools.ground_scale(project.crs, version.west, version.south))
    return project.points.filter(
        search_easting__range=(version.west - reach, version.east + reach),
        search_northing__range=(version.south - reach, version.north + reach),
    )


@transaction.atomic
def add_point(
    project: Project, user: User, name: str, easting: float, northing: float, **details: Any
) -> CheckPoint:
    project.lock()
    if project.points.filter(name=name).exists():
        raise InputError(_("There is already a point “%(name)s”."), name=name)
    geometry = geographic(Point(easting, northing), project.crs)
    point = CheckPoint(
        project=project, name=name, easting=easting, northing=northing, geometry=geometry, **details
    )
    point.search = search_circle(project, easting, northing)
    point.save()
    point.supplied_by.add(user)
    Event.record(project, user, "point.added", point=point.pk, name=name)
    request_terrains(project)
    if point.exclusion_reason:
        _request_all(project)
    return point


@transaction.atomic
def change_point(point: CheckPoint, user: User, **changes: Any) -> None:
    """Its coordinates never change, and it is never deleted: it is excluded with a reason."""
    project = point.project
    project.lock()
    point.refresh_from_db()
    changes = {field: value for field, value in changes.items() if value != getattr(point, field)}
    if not changes:
        return
    CheckPoint.objects.filter(pk=point.pk).update(**changes)
    point.refresh_from_db()
    named = {"point": point.pk, "name": point.name}
    if (reason := changes.pop("exclusion_reason", None)) is not None:
        Event.record(project, user, "point.excluded" if reason else "point.restored", **named, reason=reason)
    if changes:
        told = {field: value for field, value in changes.items() if field not in PLACING_FIELDS}
        Event.record(project, user, "point.changed", **named, fields=sorted(changes), **told)
    rejudge(project, set(point.measurements.values_list("version", flat=True)))
    request_terrains(project)
    _request_all(project)


@transaction.atomic
def measure_point(
    point: CheckPoint, version: SheetVersion, user: User, easting: float, northing: float
) -> Measurement:
    """One person has one mark for a point on a sheet; marking again moves it."""
    project = lock_current(version)
    point.refresh_from_db(fields=["easting", "northing"])  # a table may have moved it before the lock
    if not version.footprint.dwithin(Point(easting, northing), version.pixel):
        raise InputError(_("That place is not on sheet %(sheet)s."), sheet=version.sheet.name)
    per_easting, per_northing = crs_tools.ground_scale(project.crs, easting, northing)
    residual = {
        "d_easting_m": (easting - point.easting) * per_easting,
        "d_northing_m": (northing - point.northing) * per_northing,
    }
    whose: dict[str, Any] = {"point": point, "version": version, "user": user}
    first, _created = FirstMark.objects.get_or_create(
        {**residual, "blind": never_shown(point, user)}, **whose
    )
    values = {"easting": easting, "northing": northing, "first_mark": first, **residual}
    mark, _created = Measurement.objects.update_or_create(values, **whose)
    _record(user, "point.measured", point, version, blind=mark.blind, moved_m=round(mark.moved_m, 4))
    return mark


@transaction.atomic
def withdraw_measurement(mark: Measurement, user: User) -> None:
    lock_current(mark.version)
    mark.delete()
    _record(user, "point.mark_withdrawn", mark.point, mark.version)


@transaction.atomic
def declare_unidentifiable(
    point: CheckPoint, version: SheetVersion, user: User, reason: str
) -> Unidentifiable:
    lock_current(version)
    if not (reason := reason.strip()):
        raise InputError(_("Say why the point cannot be identified."))
    finding, _created = Unidentifiable.objects.update_or_create(
        {"user": user, "reason": reason}, point=point, version=version
    )
    _record(user, "point.not_identified", point, version, reason=reason)
    return finding


@transaction.atomic
def withdraw_unidentifiable(finding: Unidentifiable, user: User) -> None:
    lock_current(finding.version)
    finding.delete()
    _record(user, "point.restored", finding.point, finding.version)


def _record(user: User, action: str, point: CheckPoint, version: SheetVersion, **details: Any) -> None:
    """Tell the history, and bring the sheet's and the delivery's results up to date."""
    where = {"version": version.pk, "delivery": version.delivery_id, "sheet": version.sheet.name}
    Event.record(version.project, user, action, point=point.pk, name=point.name, **where, **details)
    rejudge(version.project, [version.pk])
    request_accuracy(version.delivery)


def _request_all(project: Project) -> None:
    """A delivery lists its excluded points even where nobody has measured them."""
    for delivery in project.deliveries.defer("accuracy"):
        request_accuracy(delivery)


def refresh_results(project: Project, versions: QuerySet[SheetVersion]) -> None:
    rejudge(project, set(versions.values_list("pk", flat=True)))
    for delivery in Delivery.objects.filter(pk__in=versions.values("delivery")):
        request_accuracy(delivery)
