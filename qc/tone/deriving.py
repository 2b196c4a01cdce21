"""The job that derives a delivery's tone curve. It reads each sheet's pixels once, and keeps the result."""

from collections.abc import Sequence
from contextlib import suppress
from zipfile import BadZipFile

from processing.errors import InputError
from processing.messages import Message
from processing.rasters.discovery import ImageFile
from processing.rasters.mask import ValidMask
from processing.rasters.sidecars import Sidecars
from processing.rendering.layout import detail_path, mask_path
from processing.tone.curve import derive_curve
from processing.tone.detail import Detail, aligned_reader, measure_detail
from qc import storage
from qc.jobs.work import Progress, Store
from qc.layers import image_of
from qc.models import Delivery, Job, SheetVersion
from qc.models.projects import new_revision
from qc.models.tone import DeliveryTone
from qc.tone.requests import deep_versions, request_curve

# So that an upload does not wait while a whole old delivery is read.
GIVES_WAY_TO = (Job.Kind.SHEET, Job.Kind.ARCHIVE, Job.Kind.POINTS, Job.Kind.DOCUMENT)


def derive(job: Job, progress: Progress) -> Store:
    delivery = job.delivery
    wanted = _sheets_by_folder(delivery)
    total, counted = _sum_so_far(delivery, set(wanted))
    missing = [folder for folder in wanted if folder not in counted]
    unreadable = []
    for done, folder in enumerate(missing):
        cached = detail_path(storage.derived_path(folder)).exists()

        def report(share: float, done: int = done) -> None:
            progress((done + share) / len(missing))

        try:
            total += _detail_of(folder, wanted[folder][0], report)
            counted.add(folder)
        except (InputError, OSError):
            unreadable.append(wanted[folder][1])
            continue
        if not cached and Job.objects.filter(kind__in=GIVES_WAY_TO, state=Job.State.QUEUED).exists():
            break
    curve = derive_curve(total).to_json() if total.used.any() else None
    fields = {
        "curve": curve,
        "detail": total.to_bytes(),
        "counted": sorted(counted),
        "unreadable": unreadable,
    }

    def store() -> Sequence[Message]:
        job.project.lock()
        before = DeliveryTone.objects.filter(delivery=delivery).values_list("curve", flat=True).first()
        DeliveryTone.objects.update_or_create(fields, delivery=delivery)
        if curve != before:
            Delivery.objects.filter(pk=delivery.pk).update(imagery_revision=new_revision())
        if len(counted) + len(unreadable) < len(wanted) or _sheets_by_folder(delivery) != wanted:
            request_curve(delivery)
        return []

    return store


def _sheets_by_folder(delivery: Delivery) -> dict[str, tuple[int, str]]:
    """Each version's id and name. A sheet that is read again gets a new derived folder."""
    rows = deep_versions(delivery).order_by("pk").values_list("derived_folder", "pk", "sheet__name")
    return {folder: (pk, name) for folder, pk, name in rows}


def _sum_so_far(delivery: Delivery, wanted: set[str]) -> tuple[Detail, set[str]]:
    """A replaced sheet cannot be taken out of the sum: it then starts again, from each sheet's own result."""
    stored = DeliveryTone.objects.filter(delivery=delivery).first()
    if stored and wanted.issuperset(stored.counted):
        return Detail.from_bytes(bytes(stored.detail)), set(stored.counted)
    return Detail(), set()


def _detail_of(folder: str, version_id: int, progress: Progress) -> Detail:
    path = detail_path(storage.derived_path(folder))
    with suppress(FileNotFoundError, EOFError, ValueError, BadZipFile):  # a power cut may leave it empty
        return Detail.from_bytes(path.read_bytes())
    sheet = image_of(SheetVersion.objects.defer("histograms", "outline", "geometry").get(pk=version_id))
    with aligned_reader(ImageFile(sheet.original, Sidecars()), sheet.header) as reader:
        detail = measure_detail(reader, ValidMask.load(mask_path(path.parent)), progress)
    storage.write_derived(path, detail.to_bytes())
    return detail
