"""Setting up projects and deliveries."""

from itertools import count
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.text import slugify

from processing import crs as crs_tools
from processing.errors import InputError
from processing.messages import gettext_noop as _
from qc.models import Delivery, Event, Job, Membership, Project, Role, SeamlineFile
from qc.operations.accuracy import request_accuracy
from qc.operations.judging import rejudge_project
from qc.operations.rereading import reread_project
from qc.operations.versions import refuse_signed_off
from qc.production.photo_count import take_agencys_figure

MAX_NAME_LENGTH = 200
FIRST_DELIVERY = "Delivery 1"
# The settings that no rule reads.
UNJUDGED = {"name", "blind_measurement", "client_downloads"}


@transaction.atomic
def create_project(
    user: User | None, name: str, crs: str, first_delivery: str = FIRST_DELIVERY, **terms: Any
) -> Project:
    name = _usable_name(name)
    _refuse_taken(Project.objects.filter(name=name).exists(), name)
    project = Project.objects.create(name=name, slug=_free_slug(name), crs=crs_tools.canonical(crs), **terms)
    if user:
        Membership.objects.create(project=project, user=user, role=Role.AGENCY)
    Event.record(project, user, "project.created", name=name, crs=project.crs, **terms)
    create_delivery(project, user, first_delivery)
    return project


@transaction.atomic
def change_project(project: Project, user: User | None, **changes: Any) -> None:
    """Changed terms re-judge every sheet at once. Past decisions stay as they stood."""
    project.lock()
    if "name" in changes:
        name = changes["name"] = _usable_name(changes["name"])
        _refuse_taken(Project.objects.filter(name=name).exclude(pk=project.pk).exists(), name)
    if "crs" in changes:
        changes["crs"] = crs_tools.canonical(changes["crs"])
        if changes["crs"] != project.crs and _holds_coordinates(project):
            raise InputError(
                _("The coordinate system cannot change once sheets, points or imported shapes are in it.")
            )
    if changes.get("band_layout", project.band_layout) != project.band_layout:
        reread_project(project, user)
    if changed := _apply(project, changes):
        Event.record(project, user, "project.changed", **changed)
    if changed.keys() - UNJUDGED:
        rejudge_project(project)
        for delivery in project.deliveries.all():
            request_accuracy(delivery)


@transaction.atomic
def create_delivery(project: Project, user: User | None, name: str, **settings: Any) -> Delivery:
    project.lock()
    name = _usable_name(name)
    _refuse_taken(project.deliveries.filter(name=name).exists(), name)
    delivery = project.deliveries.create(name=name, **settings)
    Event.record(project, user, "delivery.created", delivery=delivery.pk, name=name, **settings)
    return delivery


@transaction.atomic
def change_delivery(delivery: Delivery, user: User | None, **changes: Any) -> None:
    project = delivery.project
    project.lock()
    if "name" in changes:
        name = changes["name"] = _usable_name(changes["name"])
        _refuse_taken(project.deliveries.filter(name=name).exclude(pk=delivery.pk).exists(), name)
    delivery.refresh_from_db(fields=list(changes) or ["name"])
    if "source_photos" in changes:
        changes["source_photos"] = take_agencys_figure(delivery, changes["source_photos"])
    # Who may see the imagery is no part of what was signed.
    if any(getattr(delivery, field) != value for field, value in changes.items() if field != "public"):
        refuse_signed_off(delivery)
    if changed := _apply(delivery, changes):
        Event.record(project, user, "delivery.changed", delivery=delivery.pk, **changed)
    request_accuracy(delivery)


def _holds_coordinates(project: Project) -> bool:
    uploads = Job.objects.filter(delivery__project=project, state__in=Job.UNFINISHED).exclude(file_name="")
    seamlines = SeamlineFile.objects.filter(delivery__project=project)
    placed = (project.points, project.sheets, project.stop_lists, project.forest_zones, seamlines, uploads)
    if project.deliveries.filter(sources__isnull=False).exists() or project.references.exists():
        return True
    return bool(project.index or project.area_bounds) or any(rows.exists() for rows in placed)


def _apply(row: Project | Delivery, changes: dict[str, Any]) -> dict[str, Any]:
    """Returns those that made a difference."""
    changed = {field: value for field, value in changes.items() if getattr(row, field) != value}
    for field, value in changed.items():
        setattr(row, field, value)
    row.save(update_fields=list(changed))
    return changed


def _usable_name(name: str) -> str:
    name = " ".join(name.split())
    if not 0 < len(name) <= MAX_NAME_LENGTH or not name.isprintable():
        raise InputError(_("A name needs 1 to 200 printable characters."))
    return name


def _refuse_taken(taken: bool, name: str) -> None:
    if taken:
        raise InputError(_("The name “%(name)s” is taken."), name=name)


def _free_slug(name: str) -> str:
    # "ł" has no decomposition, so slugify would drop it.
    stem = slugify(name.lower().replace("ł", "l"))[:60] or "project"
    candidates = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
    return next(slug for slug in candidates if not Project.objects.filter(slug=slug).exists())
