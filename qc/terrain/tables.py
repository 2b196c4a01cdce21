"""Tables of surveyed heights, and who may see where they were surveyed."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from scipy.spatial import KDTree
from shapely.geometry import shape

from processing import crs as crs_tools
from processing.deliveries.checksums import digest_of
from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.terrain.grid import Reading, Site
from processing.terrain.heights import read_heights
from qc import storage
from qc.access import Right, rights_in
from qc.models import Delivery, Event, Project
from qc.models.terrain import HeightTable, Terrain
from qc.operations.blindness import shown_points
from qc.operations.judging import current_versions
from qc.operations.versions import refuse_signed_off
from qc.terrain.files import discard
from qc.terrain.requests import request_terrain

Rows = Sequence[Mapping[str, Any]]


def site_of(project: Project) -> Site:
    return Site(project.crs, list(map(shape, current_versions(project).values_list("outline", flat=True))))


def import_heights(
    delivery: Delivery, user: User | None, path: Path, kind: str, reading: Reading
) -> HeightTable:
    """It replaces an earlier table of its name."""
    project = delivery.project
    points, notes = read_heights(path, reading, site_of(project))
    if kind == HeightTable.Kind.PROFILE and len(points) < 2:
        raise InputError(_("%(file)s has one point, and a profile needs two or more."), file=path.name)
    with transaction.atomic():
        project.lock()
        refuse_signed_off(delivery)
        stored = storage.store_original(project.pk, path)
        for earlier in HeightTable.objects.filter(delivery=delivery, name=stored.name):
            discard(earlier)
        table = HeightTable.objects.create(
            delivery=delivery,
            user=user,
            name=stored.name,
            sha256=digest_of(path),
            original_folder=stored.folder,
            notes=[note.to_json() for note in notes],
            kind=kind,
            crs=project.crs,
            points=points,
            count=len(points),
        )
        details = {"delivery": delivery.pk, "name": table.name, "count": table.count, "sha256": table.sha256}
        Event.record(project, user, "terrain.heights_imported", **details)
        Terrain.objects.get_or_create(delivery=delivery)
        request_terrain(delivery)
    return table


@transaction.atomic
def remove_heights(table: HeightTable, user: User) -> None:
    table.project.lock()
    refuse_signed_off(table.delivery)
    Event.record(table.project, user, "terrain.heights_removed", delivery=table.delivery_id, name=table.name)
    discard(table)
    request_terrain(table.delivery)


def heights_for(user: User, delivery: Delivery) -> dict[str, Any]:
    """For a reviewer. Notes on a table quote its values, so they are for its sender and the agency."""
    project = delivery.project
    shown, manages = _rows_shown_to(user, project), Right.MANAGE in rights_in(project, user)
    own = Terrain.objects.filter(delivery=delivery).values_list("check_points", flat=True).first() or []
    check_points, tables = shown(own), []
    withheld = len(own) - len(check_points)
    for table in HeightTable.objects.filter(delivery=delivery).defer("points"):
        rows, is_own = table.compared.get("points", []), manages or table.user_id == user.pk
        points = rows if is_own else shown(rows)
        if table.kind == HeightTable.Kind.PROFILE and len(points) < len(rows):
            points = []  # the distances of the others would tell where it lies
        withheld += len(rows) - len(points)
        tables.append(
            {
                **{field: getattr(table, field) for field in ("id", "name", "kind", "count")},
                "notes": table.notes if is_own else [],
                "height_errors": table.errors,
                "points": points,
                "model": table.compared.get("model", []) if points else [],
            }
        )
    return {"check_points": check_points, "tables": tables, "withheld": withheld}


def _rows_shown_to(user: User, project: Project) -> Callable[[Rows], Rows]:
    """A table may repeat a check point, so rows near one that is still to be measured blind are withheld."""
    shown = shown_points(project, user)
    points = project.points.values_list("pk", "search_easting", "search_northing", "search_radius_m")
    hidden = [circle for pk, *circle in points if pk not in shown]

    def without_hidden(rows: Rows) -> Rows:
        if not (hidden and rows):
            return rows
        places = KDTree([(row["easting"], row["northing"]) for row in rows])
        unit_m = min(crs_tools.ground_scale(project.crs, *hidden[0][:2]))
        near = places.query_ball_point([each[:2] for each in hidden], [each[2] / unit_m for each in hidden])
        withheld = {index for found in near for index in found}
        return [row for index, row in enumerate(rows) if index not in withheld]

    return without_hidden
