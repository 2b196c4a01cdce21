"""Finding a sheet's seams, and observing or waiving them."""

from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import F, Q
from shapely.geometry import Point, box, mapping

from processing import crs as crs_tools
from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.seams.edges import MAX_GAP_PX, shared_edge
from processing.seams.offsets import Position, seam_offset
from qc.geometry import geographic
from qc.listing.sheets import coarsest_pixel
from qc.models import Delivery, Event, Seam, SeamObservation, SheetVersion
from qc.models.boxes import reaching
from qc.models.inspection import Finding
from qc.operations.forests import in_forest
from qc.operations.judging import rejudge_seams, rejudging_seam
from qc.operations.tracing import trace_seamlines
from qc.operations.versions import lock_current

# Further from a butt joint, a slanting road would pass for an offset.
JOINT_REACH_PX = 5
# Feathering doubles a feature this far from its seamline.
SEAMLINE_REACH_PX = 30

Origin = SeamObservation.Origin


def find_seams(version: SheetVersion) -> None:
    """Its seamlines, and its edges with every current sheet of the project, whichever delivery brought it."""
    trace_seamlines(version.project, [version])
    reach = (MAX_GAP_PX + 1) * (F("pixel") + version.pixel)
    furthest = (MAX_GAP_PX + 1) * (coarsest_pixel(version.project) + version.pixel)
    neighbours = SheetVersion.objects.filter(
        reaching(box(*version.bounds).buffer(furthest, join_style="mitre").bounds),
        delivery__project=version.project,
        current=True,
        west__lte=version.east + reach,
        east__gte=version.west - reach,
        south__lte=version.north + reach,
        north__gte=version.south - reach,
    )
    # A sheet that is read again may have another outline. What was done on its edges stays.
    known = Seam.objects.live().filter(Q(first=version) | Q(second=version)).exclude(kind=Seam.Kind.SEAMLINE)
    known.filter(observations=None, waiver="").exclude(findings__user__isnull=False).delete()
    kept = {side for pair in known.values_list("first", "second") for side in pair}
    for neighbour in neighbours.exclude(pk__in={version.pk, *kept}).defer("histograms").order_by("pk"):
        coarser = max(neighbour, version, key=lambda side: side.pixel)
        if edge := shared_edge(neighbour.footprint, version.footprint, coarser.pixel):
            metres_per_unit = coarser.pixel_m / coarser.pixel
            Seam.objects.create(
                first=neighbour,
                second=version,
                kind=edge.kind,
                line=mapping(edge.line),
                length_m=edge.line.length * metres_per_unit,
                gap_m=edge.gap * metres_per_unit,
                pixel_m=coarser.pixel_m,
                geometry=geographic(edge.line, version.project.crs),
            )


@transaction.atomic
def observe_seam(
    seam: Seam, user: User, first: Position, second: Position, *, origin: str = Origin.MARKED
) -> SeamObservation:
    _lock(seam)
    with rejudging_seam(seam):
        observation = SeamObservation(seam=seam, user=user, origin=origin)
        _mark(observation, first, second)
    marks = {"first": first, "second": second, "origin": origin}
    _record(seam, user, "seam.observed", observation=observation.pk, **marks)
    return observation


@transaction.atomic
def move_observation(
    observation: SeamObservation,
    user: User,
    first: Position,
    second: Position,
    *,
    origin: str = Origin.MARKED,
) -> None:
    """Marks that a person has moved are that person's, whoever proposed them."""
    seam = _lock_observation(observation)
    with rejudging_seam(seam):
        observation.origin = origin
        _mark(observation, first, second)
        Finding.objects.filter(observation=observation, state=Finding.State.OBSERVED).reopen()
    marks = {"first": first, "second": second, "origin": origin}
    _record(seam, user, "seam.observation_moved", observation=observation.pk, **marks)


@transaction.atomic
def withdraw_observation(observation: SeamObservation, user: User) -> None:
    seam = _lock_observation(observation)
    _record(
        seam, user, "seam.observation_withdrawn", observation=observation.pk, offset_m=observation.offset_m
    )
    with rejudging_seam(seam):
        Finding.objects.filter(observation=observation).reopen()
        observation.delete()


@transaction.atomic
def waive_seam(seam: Seam, user: User, reason: str) -> None:
    """A waived seam needs no observations; those it has still count. An empty reason lifts the waiver."""
    _lock(seam)
    seam.waiver = reason.strip()
    seam.save(update_fields=["waiver"])
    _record(seam, user, "seam.waived", reason=seam.waiver)
    rejudge_seams(seam.project, {seam.first_id, seam.second_id})


def _lock(seam: Seam) -> None:
    lock_current(seam.first, seam.second)
    if not Seam.objects.filter(pk=seam.pk).exists():
        raise InputError(_("This seam has been removed meanwhile. Reload the page."))


def _lock_observation(observation: SeamObservation) -> Seam:
    seam = observation.seam
    _lock(seam)
    if not seam.observations.filter(pk=observation.pk).exists():
        raise InputError(_("This observation has been withdrawn meanwhile."))
    delivery = _signed_off_side(seam)
    if delivery and delivery.sign_offs.filter(created_at__gte=observation.created_at).exists():
        raise InputError(
            _("%(delivery)s was signed off with this observation. The agency can reopen it."),
            delivery=delivery.name,
        )
    return seam


def _signed_off_side(seam: Seam) -> Delivery | None:
    return Delivery.objects.filter(
        pk__in=[seam.first.delivery_id, seam.second.delivery_id], signed_off=True
    ).first()


def _mark(observation: SeamObservation, first: Position, second: Position) -> None:
    seam, project = observation.seam, observation.project
    if observation.origin != Origin.MATCHED:
        _refuse_stray_marks(seam, first, second)
    offset = seam_offset(seam.edge, first, second, crs_tools.ground_scale(project.crs, *first))
    observation.first_easting, observation.first_northing = first
    observation.second_easting, observation.second_northing = second
    observation.d_easting_m, observation.d_northing_m = offset.d_easting_m, offset.d_northing_m
    observation.offset_m, observation.in_forest = offset.distance_m, in_forest(project, first, second)
    observation.save()


def _record(seam: Seam, user: User, action: str, **details: Any) -> None:
    """Under the later sheet, unless that one is signed off."""
    version = seam.first if seam.second.delivery == _signed_off_side(seam) else seam.second
    where = {"version": version.pk, "delivery": version.delivery_id, "name": seam.name}
    Event.record(seam.project, user, action, seam=seam.pk, **where, **details)


def _refuse_stray_marks(seam: Seam, first: Position, second: Position) -> None:
    edge = seam.edge
    pixel = max(seam.first.pixel, seam.second.pixel)
    for version, mark in ((seam.first, Point(first)), (seam.second, Point(second))):
        if edge.kind == "butt" and not edge.line.dwithin(mark, JOINT_REACH_PX * pixel + edge.gap):
            raise InputError(_("Mark the place where the feature meets the edge, within 5 px of it."))
        if edge.kind != "butt" and not version.footprint.dwithin(mark, version.pixel):
            raise InputError(_("That place is not on sheet %(sheet)s."), sheet=version.sheet.name)
        if edge.kind == "seamline" and not edge.line.dwithin(mark, SEAMLINE_REACH_PX * pixel):
            problem = _("Mark a feature at the seamline, within %(reach)d px of it.")
            raise InputError(problem, reach=SEAMLINE_REACH_PX)
