"""Which references lie under which sheets, and opening them."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager

import shapely
from shapely.geometry.base import BaseGeometry

from processing.inspection.picture import Picture
from processing.rasters.discovery import ImageFile
from processing.rasters.header import RasterHeader
from processing.rasters.sidecars import find_sidecars
from qc import storage
from qc.models import Project, SheetVersion
from qc.models.boxes import BOUNDS, reaching
from qc.models.reference import ReferenceFile
from qc.reference.copies import copy_of


def references_over(project_id: int, area: BaseGeometry) -> list[ReferenceFile]:
    """By name. One that merely touches the area is not over it."""
    near = ReferenceFile.objects.filter(reaching(area.bounds), project=project_id)
    return [each for each in near if _overlap(each.shape, area)]


def sheets_under(project: Project, references: Sequence[ReferenceFile]) -> dict[int, int]:
    """How many current sheets each one reaches, going by their boxes."""
    current = SheetVersion.objects.filter(delivery__project=project, current=True)
    if len(references) == 1:
        current = current.filter(reaching(references[0].bounds))
    tree = shapely.STRtree([shapely.box(*bounds) for bounds in current.values_list(*BOUNDS)])
    return {
        each.pk: sum(_overlap(each.shape, tree.geometries[index]) for index in tree.query(each.shape))
        for each in references
    }


@contextmanager
def opened(references: Sequence[ReferenceFile], frame: str) -> Iterator[list[Picture]]:
    with ExitStack() as files:
        yield [files.enter_context(_picture(each, frame)) for each in references]


def _picture(reference: ReferenceFile, frame: str) -> Picture:
    path = storage.unchanged_original(reference.original_folder, reference.name)
    return Picture(
        ImageFile(path, find_sidecars(path)),
        RasterHeader.from_json(reference.header),
        crs=reference.crs,
        frame=frame,
        copy=copy_of(reference),
    )


def _overlap(first: BaseGeometry, second: BaseGeometry) -> bool:
    return first.intersects(second) and not first.touches(second)
