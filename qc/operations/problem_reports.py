"""A client's report of a problem in the accepted mosaic."""

import shapely
from django.contrib.auth.models import User
from django.db import transaction
from shapely.geometry import Point, Polygon

from processing.errors import InputError
from processing.messages import gettext_noop as _
from qc.models import Defect, Project, SheetVersion
from qc.models.boxes import reaching
from qc.operations import defects

MAX_WAITING = 100  # for each person in a project


@transaction.atomic
def report_problem(project: Project, user: User, easting: float, northing: float, description: str) -> Defect:
    """It changes no check until a reviewer confirms it, so a signed-off sheet takes one too."""
    if not description.strip():
        raise InputError(_("Describe the problem."))
    project.lock()
    waiting = Defect.objects.filter(version__sheet__project=project, user=user, state=Defect.State.REPORTED)
    if waiting.count() >= MAX_WAITING:
        raise InputError(
            _("%(count)d of your reports still wait for a reviewer. Send more once they are answered."),
            count=MAX_WAITING,
        )
    place = Point(easting, northing)
    defect = defects.create(
        _published_at(project, place),
        user,
        place,
        from_client=True,
        kind=Defect.Kind.OTHER,
        description=description,
        state=Defect.State.REPORTED,
    )
    defects.record(defect, user, "defect.reported")
    return defect


def _published_at(project: Project, place: Point) -> SheetVersion:
    """The sheet that the mosaic shows there, or else one that has a hole there."""
    near = SheetVersion.objects.filter(
        reaching(place.bounds), delivery__project=project, published=True
    ).order_by("-pk")
    showing = [version for version in near if version.footprint.covers(place)]
    around = [
        version
        for version in near
        if any(Polygon(part.exterior).covers(place) for part in shapely.get_parts(version.footprint))
    ]
    if not around:
        raise InputError(_("There is no accepted sheet at that place."))
    return (showing or around)[0]
