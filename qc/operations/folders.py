"""Delivering files from this machine's disk, as `orthoqc import` and the demo do."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from django.contrib.auth.models import User
from django.core.files import File

from processing import crs as crs_tools
from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.rasters.discovery import ImageFile
from processing.rasters.formats import driver_for
from processing.rasters.header import read_header
from processing.rules.order import DEFAULT_SCALE
from qc.jobs.runner import finish_jobs
from qc.models import Delivery, Job, Project
from qc.operations import projects, uploads


def open_delivery(
    project_name: str,
    delivery_name: str | None,
    crs: str | None,
    scale: int | None,
    images: Sequence[ImageFile],
) -> Delivery:
    """The named or newest delivery of the named project, either of which is created if need be."""
    project = Project.objects.filter(name=" ".join(project_name.split())).first()
    if project is None:
        first_delivery = delivery_name or projects.FIRST_DELIVERY
        crs = crs or _first_crs(images)
        project = projects.create_project(
            None, project_name, crs, first_delivery, scale=scale or DEFAULT_SCALE
        )
    if (crs and not crs_tools.same(crs, project.crs)) or (scale and scale != project.scale):
        raise InputError(
            _("Project “%(name)s” is ordered in %(crs)s at 1:%(scale)d. Its settings can change that."),
            name=project.name,
            crs=crs_tools.label(project.crs),
            scale=project.scale,
        )
    if delivery_name is None:
        return project.deliveries.latest("pk")
    named = project.deliveries.filter(name=" ".join(delivery_name.split())).first()
    return named or projects.create_delivery(project, None, delivery_name)


def import_sheets(
    delivery: Delivery, user: User | None, images: Sequence[ImageFile], progress: Callable[[float], None]
) -> list[Job]:
    """One finished job for each image. `progress` is told how many are done."""
    jobs = []
    first_of_name: dict[str, Path] = {}
    for image in images:
        try:
            driver_for(image.path)  # do not copy what cannot be a sheet
            twin = first_of_name.setdefault(image.path.stem, image.path)
            if twin != image.path:
                raise InputError(
                    _("%(file)s has the same sheet name as %(twin)s. Rename one of them."),
                    file=str(image.path),
                    twin=str(twin),
                )
            with ExitStack() as stack:
                file, *sidecars = (_open(path, stack) for path in (image.path, *image.sidecars.paths()))
                job = uploads.receive_sheet(delivery, user, file, sidecars)
        except InputError as error:
            job = delivery.jobs.create(
                kind=Job.Kind.SHEET,
                user=user,
                file_name=image.path.name.encode(errors="replace").decode(),
                state=Job.State.FAILED,
                error=error.message.to_json(),
            )
        finish_jobs([job])
        jobs.append(job)
        progress(len(jobs))
    return jobs


def import_points(delivery: Delivery, user: User | None, path: Path, **options: Any) -> Job:
    with ExitStack() as stack:
        job = uploads.receive_points(delivery, user, _open(path, stack), **options)
    finish_jobs([job])
    return job


def settle_accuracy(delivery: Delivery) -> None:
    finish_jobs(list(delivery.jobs.filter(kind=Job.Kind.ACCURACY, state__in=Job.UNFINISHED)))
    delivery.refresh_from_db()


def _open(path: Path, stack: ExitStack) -> "File[bytes]":
    try:
        return File(stack.enter_context(path.open("rb")), path.name)
    except OSError as error:
        raise InputError(
            _("%(file)s cannot be read: %(cause)s."), file=path.name, cause=error.strerror or ""
        ) from None


def _first_crs(images: Sequence[ImageFile]) -> str:
    refusals = []
    for image in images:
        try:
            if crs := read_header(image)[0].crs:
                return crs
        except InputError as error:
            refusals.append(error)
    if len(refusals) == len(images):
        raise refusals[0]
    raise InputError(_("No sheet names a coordinate system. Give the project's with --crs."))
