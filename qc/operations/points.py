"""Adding, excluding and measuring check points."""

from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet
from shapely.geometry import Point

from processing import crs as crs_tools
from processing.errors import InputError
from processing.messages import gettext_noop as _
from qc.geometry import geographic
from qc.models import CheckPoint, Delivery, Event, Measurement, Project, SheetVersion
from qc.operations.accuracy import request_accuracy
from qc.operations.judging import rejudge
from qc.operations.versions import lock_current


@transaction.atomic
def add_point(
    project: Project, user: User, name: str, easting: float, northing: float, **details: Any
) -> CheckPoint:
    project.lock()
    if project.points.filter(name=name).exists():
        raise InputError(_("There is already a point “%(name)s”."), name=name)
    geometry = geographic(Point(easting, northing), project.crs)
    Event.record(project, user, "point.added", name=name, easting=easting, northing=northing, **details)
    return project.points.create(name=name, easting=easting, northing=northing, geometry=geometry, **details)


@transaction.atomic
def change_point(point: CheckPoint, user: User, **changes: Any) -> None:
    """Its coordinates never change, and it is never deleted: it is excluded with a reason."""
    point.project.lock()
    CheckPoint.objects.filter(pk=point.pk).update(**changes)
    point.refresh_from_db()
    Event.record(point.project, user, "point.changed", point=point.pk, **changes)
    refresh_results(point.project, SheetVersion.objects.filter(measurements__point=point))


@transaction.atomic
def measure_point(
    point: CheckPoint, version: SheetVersion, user: User, easting: float, northing: float
) -> Measurement:
    """One person has one mark for a point on a sheet; marking again moves it."""
    project = lock_current(version)
    if not version.footprint.dwithin(Point(easting, northing), version.pixel):
        raise InputError(_("That place is not on sheet %(sheet)s."), sheet=version.sheet.name)
    per_easting, per_northing = crs_tools.ground_scale(project.crs, easting, northing)
    values = {
        "easting": easting,
        "northing": northing,
        "d_easting_m": (easting - point.easting) * per_easting,
        "d_northing_m": (northing - point.northing) * per_northing,
    }
    mark, _created = Measurement.objects.update_or_create(values, point=point, version=version, user=user)
    Event.record(project, user, "point.measured", point=point.pk, version=version.pk, **values)
    refresh_results(project, SheetVersion.objects.filter(pk=version.pk))
    return mark


@transaction.atomic
def withdraw_measurement(mark: Measurement, user: User) -> None:
    project = lock_current(mark.version)
    mark.delete()
    Event.record(project, user, "point.mark_withdrawn", point=mark.point_id, version=mark.version_id)
    refresh_results(project, SheetVersion.objects.filter(pk=mark.version_id))


def refresh_results(project: Project, versions: QuerySet[SheetVersion]) -> None:
    rejudge(project, set(versions.values_list("pk", flat=True)))
    for delivery in Delivery.objects.filter(pk__in=versions.values("delivery")):
        request_accuracy(delivery)
