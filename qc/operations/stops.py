"""A project's lists of places that must be seen (§17.7)."""

from pathlib import Path
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from shapely.geometry import mapping, shape

from processing.errors import InputError
from processing.looking.stops import read_stops
from processing.messages import Message
from processing.messages import gettext_noop as _
from qc.models import Event, Project, Stop, StopList
from qc.models.boxes import BOUNDS, box_fields, ids_reaching
from qc.operations.judging import current_versions, rejudge

MAX_LISTS = 50


def import_stops(project: Project, user: User | None, path: Path, **reading: Any) -> list[Message]:
    """A file replaces the list of the same name. `reading` holds `source_crs` and `order`."""
    footprints = list(map(shape, current_versions(project).values_list("outline", flat=True)))
    places, warnings = read_stops(path, project.crs, footprints, **reading)
    with transaction.atomic():
        project.lock()
        if project.stop_lists.exclude(name=path.name).count() >= MAX_LISTS:
            raise InputError(
                _("A project holds at most %(most)d lists of stops. Remove one."), most=MAX_LISTS
            )
        stop_list, _new = project.stop_lists.update_or_create(name=path.name, defaults={"count": len(places)})
        touched = _versions_near(stop_list)
        stop_list.stops.all().delete()
        Stop.objects.bulk_create(
            Stop(
                stop_list=stop_list,
                name=place.name,
                description=place.description,
                outline=mapping(place.geometry),
                **box_fields(place.geometry.bounds),
            )
            for place in places
        )
        Event.record(project, user, "stops.imported", name=path.name, count=len(places))
        rejudge(project, touched | _versions_near(stop_list))
    return warnings


@transaction.atomic
def remove_stops(stop_list: StopList, user: User | None) -> None:
    project = stop_list.project
    project.lock()
    touched = _versions_near(stop_list)
    Event.record(project, user, "stops.removed", name=stop_list.name, count=stop_list.count)
    stop_list.delete()
    rejudge(project, touched)


def _versions_near(stop_list: StopList) -> set[int]:
    return ids_reaching(current_versions(stop_list.project), stop_list.stops.values_list(*BOUNDS))
