"""From an uploaded file to a measured and judged sheet version."""

from collections.abc import Sequence
from pathlib import PurePath

from django.contrib.gis.geos import MultiPolygon
from django.db import transaction
from shapely.geometry import mapping

from processing import crs as crs_tools
from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.photometry.statistics import central_range
from processing.rasters.bands import display_indexes
from processing.rasters.discovery import ImageFile
from processing.rasters.sidecars import find_sidecars
from processing.sheets.measuring import MeasuredSheet, Placement, measure_sheet
from qc import storage
from qc.geometry import geographic
from qc.jobs.work import Progress, Store
from qc.models import Delivery, Event, Job, Project, SheetVersion
from qc.models.projects import new_revision
from qc.operations import judging, seams
from qc.operations.accuracy import request_accuracy
from qc.storage import StoredFile

STRETCH_TAIL_SHARE = 0.001


def measure_upload(job: Job, progress: Progress) -> Store:
    file = StoredFile(**job.payload["file"])
    if _already_delivered(job.delivery, file):
        return lambda: _drop_duplicate(file)
    # Each attempt has its own folder, so that one presumed dead cannot spoil the next.
    derived = f"{file.folder}/{job.attempts}"
    storage.discard_derived(file.folder)
    storage.derived_path(derived).mkdir(parents=True)
    crs = job.project.crs
    try:
        image = ImageFile(file.path, find_sidecars(file.path))
        sheet = measure_sheet(
            image, ordered_crs=crs, derived=storage.derived_path(derived), progress=progress
        )
        placement, geometry = _place(sheet, crs, file.name)
    except InputError:
        storage.discard_derived(file.folder)
        raise

    def store() -> Sequence[Message]:
        job.project.lock()
        if _already_delivered(job.delivery, file):
            return _drop_duplicate(file)
        version = _new_version(job, file, sheet, placement)
        version.derived_folder, version.geometry = derived, geometry
        _enter(version)
        redelivered = message(_("This is version %(number)d of the sheet."), number=version.number)
        return [*sheet.record.warnings, *([redelivered] if version.number > 1 else [])]

    return store


def _already_delivered(delivery: Delivery, file: StoredFile) -> bool:
    same = delivery.versions.filter(sheet__name=PurePath(file.name).stem, replaced=False, sha256=file.sha256)
    return file.sidecars in list(same.values_list("sidecars", flat=True))


def _drop_duplicate(file: StoredFile) -> list[Message]:
    transaction.on_commit(lambda: storage.discard_original(file.folder))
    transaction.on_commit(lambda: storage.discard_derived(file.folder))
    return [message(_("The same file is already in this delivery: nothing changed."))]


def _place(sheet: MeasuredSheet, crs: str, name: str) -> tuple[Placement, MultiPolygon]:
    try:
        return sheet.place(crs), geographic(sheet.footprint, sheet.record.crs or crs)
    except InputError:
        raise InputError(
            _("%(file)s cannot be placed on a map in %(crs)s. Check its coordinates and their system."),
            file=name,
            crs=crs_tools.label(crs),
        ) from None


def _new_version(job: Job, file: StoredFile, measured: MeasuredSheet, placement: Placement) -> SheetVersion:
    sheet, _created = job.project.sheets.get_or_create(name=PurePath(file.name).stem)
    west, south, east, north = placement.bounds
    assert measured.record.pixel_m is not None
    return SheetVersion(
        sheet=sheet,
        delivery=job.delivery,
        number=sheet.versions.count() + 1,
        uploaded_by=job.user,
        file_name=file.name,
        size_bytes=file.size_bytes,
        sha256=file.sha256,
        sidecars=file.sidecars,
        original_folder=file.folder,
        measured=measured.record.to_json(),
        histograms=measured.histograms,
        outline=mapping(placement.footprint),
        west=west,
        south=south,
        east=east,
        north=north,
        pixel=placement.pixel,
        pixel_m=measured.record.pixel_m,
    )


def _enter(version: SheetVersion) -> None:
    """Make the version its sheet's current one, and bring all that depends on it up to date."""
    project, delivery = version.project, version.delivery
    earlier = version.sheet.versions
    superseded = earlier.filter(current=True).first()
    earlier.update(current=False)
    earlier.filter(delivery=delivery).update(replaced=True)
    judging.judge_pixels(version)
    version.save()

    _adopt_grid(project, version)
    _refresh_imagery(delivery, version)
    seams.find_seams(version)
    if version.record.proposed_bit_depth > project.proposed_bit_depth:
        project.proposed_bit_depth = version.record.proposed_bit_depth
        project.save(update_fields=["proposed_bit_depth"])
        judging.rejudge_project(project)
    else:
        judging.rejudge_around([version, superseded] if superseded else [version])
    request_accuracy(delivery)
    Event.record(project, version.uploaded_by, "sheet.delivered", version=version.pk, sha256=version.sha256)


def _adopt_grid(project: Project, version: SheetVersion) -> None:
    in_place = crs_tools.in_area_of_use(project.crs, version.west, version.north)
    if project.grid is None or (
        in_place
        and not crs_tools.in_area_of_use(project.crs, project.grid["easting"], project.grid["northing"])
    ):
        project.grid = {"easting": version.west, "northing": version.north, "pixel": version.pixel}
        project.accepted_revision = new_revision()
        project.save(update_fields=["grid", "accepted_revision"])
        project.deliveries.update(imagery_revision=new_revision())


def _refresh_imagery(delivery: Delivery, version: SheetVersion) -> None:
    header = version.record.header
    delivery.refresh_from_db(fields=["stretch"])
    if header.dtype != "uint8":
        shown = [version.histograms[header.bands[index]] for index in display_indexes(header.bands)]
        ranges = [central_range(histogram, STRETCH_TAIL_SHARE) for histogram in shown]
        levels = [level for pair in (*ranges, delivery.stretch or ()) for level in pair]
        delivery.stretch = [min(levels), max(levels)]
        Project.objects.filter(pk=delivery.project_id).update(accepted_revision=new_revision())
    delivery.imagery_revision = new_revision()
    delivery.save(update_fields=["stretch", "imagery_revision"])
