"""Measuring, deleting and rebuilding all of a project's derived files."""

import shutil
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from django.db.models import QuerySet

from processing.errors import InputError
from qc import storage
from qc.access import Right
from qc.derived.terrain import model_of
from qc.layers import image_of, visible_layers
from qc.models import Project, SheetVersion
from qc.models.photometry import SourceImage
from qc.mosaics import overviews, stamps
from qc.photometry import sources
from qc.reference.copies import copy_of
from qc.terrain import store as terrain


@dataclass(frozen=True)
class Sizes:
    originals_bytes: int
    in_place_bytes: int  # originals that were left where they lay
    derived_bytes: int


def sizes_of(project: Project) -> Sizes:
    originals = storage.original_path(str(project.pk), "")
    derived = [storage.derived_path(str(project.pk)), *_shared_folders(project)]
    return Sizes(bytes_in(originals), bytes_in(originals, links=True), sum(map(bytes_in, derived)))


def bytes_in(folder: Path, *, links: bool = False) -> int:
    """Of its files, or of those that its links lead to."""
    total = 0
    for path in folder.rglob("*"):
        with suppress(FileNotFoundError):
            if path.is_symlink() == links and path.is_file():
                total += path.stat().st_size
    return total


def delete_derived(project: Project) -> None:
    """Not those of a file that is still being read."""
    for rows in (_versions(project), _sources(project), project.references.all()):
        for folder in rows.values_list("derived_folder", flat=True):
            storage.discard_derived(folder)
    for path in _shared_folders(project):
        shutil.rmtree(path, ignore_errors=True)


def rebuild_derived(project: Project, progress: Callable[[float], None]) -> list[InputError]:
    """What is missing. One original that is lost does not stop the others."""
    count = _versions(project).count() + _sources(project).count() + project.references.count() + 1
    errors = {}
    for done, step in enumerate(_steps(project)):
        try:
            step()
        except InputError as error:
            errors[str(error)] = error
        progress(min(1, done / count))
    return list(errors.values())


def _steps(project: Project) -> Iterator[Callable[[], object]]:
    for pk in _versions(project).values_list("pk", flat=True):
        yield partial(image_of, SheetVersion.objects.defer("histograms", "outline", "geometry").get(pk=pk))
    yield from (partial(sources.image_of, source) for source in _sources(project))
    yield from (partial(copy_of, reference) for reference in project.references.all())
    yield from (partial(model_of, delivery) for delivery in project.deliveries.all())
    stamps.catch_up(Project.objects.filter(pk=project.pk))
    project.refresh_from_db()
    for layer in visible_layers(project, set(Right)):
        if kept := overviews.overviews_of(layer):
            yield kept.bring_up_to_date


def _versions(project: Project) -> QuerySet[SheetVersion]:
    return SheetVersion.objects.filter(delivery__project=project)


def _sources(project: Project) -> QuerySet[SourceImage]:
    return SourceImage.objects.filter(delivery__project=project)


def _shared_folders(project: Project) -> list[Path]:
    """Those that belong to no single file."""
    deliveries = project.deliveries.values_list("pk", flat=True)
    return [overviews.folder_of(project.pk), *map(terrain.folder_of, deliveries)]
