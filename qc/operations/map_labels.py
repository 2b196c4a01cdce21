"""The names, spot heights and administrative units of a project's printed sheets."""

from pathlib import Path
from typing import Any

import shapely
from django.contrib.auth.models import User
from django.db import transaction

from processing.crs import Bounds
from processing.errors import InputError
from processing.messages import Message
from processing.messages import gettext_noop as _
from processing.printing.label_files import read_labels
from processing.printing.labels import NAME_KINDS, Label
from qc.models import Event, Project
from qc.models.boxes import BOUNDS, box_fields, reaching
from qc.models.printing import LabelFile, MapLabel
from qc.operations.judging import BATCH, current_versions

MAX_FILES = 20


def import_labels(project: Project, user: User | None, path: Path, **reading: Any) -> list[Message]:
    """A file replaces the one of the same name. `reading` holds `source_crs` and `order`."""
    sheets = [shapely.box(*bounds) for bounds in current_versions(project).values_list(*BOUNDS)]
    labels, warnings = read_labels(path, project.crs, sheets, **reading)
    with transaction.atomic():
        project.lock()
        files = LabelFile.objects.filter(project=project)
        files.filter(name=path.name).delete()
        if files.count() >= MAX_FILES:
            raise InputError(
                _("A project holds at most %(most)d files of labels. Remove one."), most=MAX_FILES
            )
        file = LabelFile.objects.create(
            project=project,
            name=path.name,
            names=sum(label.kind in NAME_KINDS for label in labels),
            heights=sum(label.height_m is not None for label in labels),
            units=sum(label.kind == "unit" for label in labels),
        )
        MapLabel.objects.bulk_create((_stored(file, label) for label in labels), BATCH)
        Event.record(project, user, "map_labels.imported", name=path.name, count=len(labels))
    return warnings


@transaction.atomic
def remove_labels(project: Project, user: User | None, name: str | None = None) -> None:
    """Those of one file, or all."""
    project.lock()
    files = LabelFile.objects.filter(project=project)
    for file in files if name is None else files.filter(name=name):
        Event.record(project, user, "map_labels.removed", name=file.name)
        file.delete()


def labels_within(project: Project, bounds: Bounds) -> list[Label]:
    near = MapLabel.objects.filter(reaching(bounds), file__project=project).order_by("file__name", "pk")
    rows = near.values_list("kind", "text", "wkb", "height_m")
    return [Label(kind, text, shapely.from_wkb(bytes(wkb)), height) for kind, text, wkb, height in rows]  # type: ignore[arg-type]


def _stored(file: LabelFile, label: Label) -> MapLabel:
    place = {"wkb": label.geometry.wkb, **box_fields(label.geometry.bounds)}
    return MapLabel(file=file, kind=label.kind, text=label.text, height_m=label.height_m, **place)
