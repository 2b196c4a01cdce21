"""Finding a sheet's edges, and observing or waiving them."""

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import F, Q
from shapely.geometry import Point, mapping

from processing import crs as crs_tools
from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.seams.edges import MAX_GAP_PX, shared_edge
from processing.seams.offsets import Position, seam_offset
from qc.geometry import geographic
from qc.models import Event, Seam, SeamObservation, SheetVersion
from qc.operations.judging import rejudge_around
from qc.operations.versions import lock_current

# Further from a butt joint, a slanting road would pass for an offset.
JOINT_REACH_PX = 5


def find_seams(version: SheetVersion) -> None:
    """With every current sheet of the project, whichever delivery brought it."""
    reach = (MAX_GAP_PX + 1) * (F("pixel") + version.pixel)
    neighbours = SheetVersion.objects.filter(
        delivery__project=version.project,
        current=True,
        west__lte=version.east + reach,
        east__gte=version.west - reach,
        south__lte=version.north + reach,
        north__gte=version.south - reach,
    )
    # A sheet that is read again may have another outline. What was observed on its edges stays.
    known = Seam.objects.live().filter(Q(first=version) | Q(second=version))
    known.filter(observations=None, waiver="").delete()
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
def observe_seam(seam: Seam, user: User, first: Position, second: Position) -> SeamObservation:
    project = lock_current(seam.first, seam.second)
    _refuse_stray_marks(seam, first, second)
    offset = seam_offset(seam.edge, first, second, crs_tools.ground_scale(project.crs, *first))
    observation = seam.observations.create(
        user=user,
        first_easting=first[0],
        first_northing=first[1],
        second_easting=second[0],
        second_northing=second[1],
        d_easting_m=offset.d_easting_m,
        d_northing_m=offset.d_northing_m,
        offset_m=offset.distance_m,
    )
    Event.record(
        project, user, "seam.observed", seam=seam.pk, observation=observation.pk, first=first, second=second
    )
    rejudge_around([seam.first, seam.second])
    return observation


@transaction.atomic
def withdraw_observation(observation: SeamObservation, user: User) -> None:
    seam = observation.seam
    project = lock_current(seam.first, seam.second)
    Event.record(project, user, "seam.observation_withdrawn", seam=seam.pk, observation=observation.pk)
    observation.delete()
    rejudge_around([seam.first, seam.second])


@transaction.atomic
def waive_seam(seam: Seam, user: User, reason: str) -> None:
    """A waived edge needs no observations; those it has still count. An empty reason lifts the waiver."""
    project = lock_current(seam.first, seam.second)
    seam.waiver = reason
    seam.save(update_fields=["waiver"])
    Event.record(project, user, "seam.waived", seam=seam.pk, reason=reason)
    rejudge_around([seam.first, seam.second])


def _refuse_stray_marks(seam: Seam, first: Position, second: Position) -> None:
    edge = seam.edge
    reach = JOINT_REACH_PX * max(seam.first.pixel, seam.second.pixel)
    for version, mark in ((seam.first, Point(first)), (seam.second, Point(second))):
        if edge.kind == "butt" and not edge.line.dwithin(mark, reach + edge.gap):
            raise InputError(_("Mark the place where the feature meets the edge, within 5 px of it."))
        if edge.kind == "overlap" and not version.footprint.dwithin(mark, version.pixel):
            raise InputError(_("That place is not on sheet %(sheet)s."), sheet=version.sheet.name)
