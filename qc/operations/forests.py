"""A project's forest zones, where seam offsets only warn."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Q
from shapely.geometry.base import BaseGeometry

from processing.messages import Message
from processing.seams.files import read_zones
from processing.seams.offsets import Position
from processing.seams.placing import Target
from qc.inspection import seam_findings
from qc.models import Event, ForestZone, Project, SeamObservation
from qc.models.boxes import BOUNDS, box_fields, reaching
from qc.operations import judging

MARKS = ("first_easting", "first_northing", "second_easting", "second_northing")


def import_forest_zones(project: Project, user: User, path: Path, **stated: Any) -> list[Message]:
    """They replace the earlier zones. `stated` are the options of `Target`."""
    sheets = list(judging.current_versions(project).values_list(*BOUNDS))
    zones, notes = read_zones(path, Target(project.crs, sheets, **stated))
    with transaction.atomic():
        _replace(project, zones, path.name)
        Event.record(project, user, "forest_zones.imported", name=path.name, count=len(zones))
    return notes


@transaction.atomic
def remove_forest_zones(project: Project, user: User) -> None:
    if zone := project.forest_zones.first():
        _replace(project, [], "")
        Event.record(project, user, "forest_zones.removed", name=zone.file_name)


def in_forest(project: Project, first: Position, second: Position) -> bool:
    """Both marks must lie in a zone."""
    near = project.forest_zones.filter(reaching(shapely.MultiPoint([first, second]).bounds))
    return bool(_covered([zone.outline for zone in near], [(*first, *second)]))


def _covered(zones: Sequence[BaseGeometry], pairs: Iterable[Sequence[float]]) -> set[int]:
    """The indexes of the pairs of marks that lie in the zones."""
    marks = shapely.points(np.reshape(list(pairs), (-1, 2)))
    inside = set(
        shapely.STRtree(np.asarray(marks)).query(np.array(zones, dtype=object), "intersects")[1].tolist()
    )
    return {index // 2 for index in inside if index % 2 == 0 and index + 1 in inside}


def _replace(project: Project, zones: Sequence[BaseGeometry], file_name: str) -> None:
    project.lock()
    project.forest_zones.all().delete()
    ForestZone.objects.bulk_create(
        ForestZone(project=project, file_name=file_name, wkb=zone.wkb, **box_fields(zone.bounds))
        for zone in zones
    )
    follow_zones(project)


def follow_zones(project: Project) -> None:
    """Sort the observations and matches of open deliveries by today's zones, and judge their seams."""
    zones = [zone.outline for zone in project.forest_zones.all()]
    observations = list(
        SeamObservation.objects.filter(
            Q(seam__first__delivery__signed_off=False) | Q(seam__second__delivery__signed_off=False),
            seam__first__delivery__project=project,
            seam__first__current=True,
            seam__second__current=True,
        ).only("in_forest", *MARKS)
    )
    covered = _covered(zones, ([getattr(each, name) for name in MARKS] for each in observations))
    changed = [each for index, each in enumerate(observations) if each.in_forest != (index in covered)]
    for observation in changed:
        observation.in_forest = not observation.in_forest
    SeamObservation.objects.bulk_update(changed, ["in_forest"], batch_size=judging.BATCH)
    ids = list(judging.current_versions(project).values_list("pk", flat=True))
    seam_findings.follow_terms(project, ids)
    judging.rejudge_seams(project, ids)
