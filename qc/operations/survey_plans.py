"""Where a delivery still needs check points. The plan is worked out on request, and never stored."""

from django.contrib.auth.models import User
from shapely.geometry import shape

from processing.accuracy.sites import Position
from processing.grids.index import Cell
from processing.rules.accuracy_plan import SurveyPlan, cells_ordered, plan_survey
from qc.models import Delivery, Measurement, Unidentifiable
from qc.operations.accuracy import with_pixel
from qc.operations.blindness import shown_points
from qc.operations.judging import current_versions
from qc.operations.plans import plan_of

DELIVERED, ORDERED = BASES = ("delivered", "ordered")


def available_bases(delivery: Delivery) -> list[str]:
    """The preferred first."""
    loaded = plan_of(delivery.project)
    ordered = bool(loaded.expected) or loaded.plan.area is not None
    return [DELIVERED] * delivery.versions.exists() + [ORDERED] * ordered


def plan_for(delivery: Delivery, user: User, basis: str, count: int | None = None) -> SurveyPlan:
    cells = _delivered(delivery) if basis == DELIVERED else _ordered(delivery)
    project = delivery.project
    return plan_survey(
        cells,
        project.crs,
        with_pixel(delivery.order, delivery),
        _existing(delivery, user),
        images=delivery.source_photos,
        count=count,
        avoided=[zone.outline for zone in project.forest_zones.all()],
    )


def _delivered(delivery: Delivery) -> list[Cell]:
    rows = (
        delivery.versions.filter(replaced=False).order_by("sheet__name").values_list("sheet__name", "outline")
    )
    return [Cell(name, shape(outline)) for name, outline in rows]


def _ordered(delivery: Delivery) -> list[Cell]:
    """Those that no other delivery holds; all of them where a delivery repeats the others."""
    loaded = plan_of(delivery.project)
    elsewhere = current_versions(delivery.project).exclude(delivery=delivery).values_list("cell", flat=True)
    return cells_ordered(loaded.missing(elsewhere) or loaded.expected, loaded.plan.area)


def _existing(delivery: Delivery, user: User) -> dict[str, Position | None]:
    """A hidden point stands at its search circle's centre, so that the plan tells nothing more of it."""
    here = {"version__delivery": delivery, "version__replaced": False}
    findings = set(Unidentifiable.objects.filter(**here).values_list("point", "version"))
    marks = set(Measurement.objects.filter(**here).values_list("point", "version")) - findings
    lost = {point for point, _version in findings} - {point for point, _version in marks}
    shown = shown_points(delivery.project, user)
    existing: dict[str, Position | None] = {}
    for point in delivery.project.points.defer("geometry", "description"):
        place = point if point.pk in shown else point.search
        existing[point.name] = (
            (place.easting, place.northing) if point.counts and point.pk not in lost else None
        )
    return existing
