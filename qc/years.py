"""Accepted sheets by year of flight, also in the other contracts that cover the same ground."""

import hashlib
import re
from collections.abc import Collection
from dataclasses import dataclass, replace

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.db.models.functions import Coalesce, ExtractYear
from django.utils.translation import gettext as _

from processing.crs import Bounds
from qc.access import Right, Visitor, projects_of
from qc.layers import ACCEPTED, Layer, visible_layers
from qc.models import Project, SheetVersion, Status
from qc.models.projects import PixelGrid

# "-of-<id>" names another project's layer within this one's service, so that one map can show both.
NAME_PATTERN = re.compile(
    r"(?:year-(?P<year>[1-9][0-9]{0,3})|accepted(?=-of-))(?:-of-(?P<project>[0-9]{1,18}))?"
)
# A flight over New Year counts to the year in which it began.
YEAR = ExtractYear(Coalesce("flown_from", "delivery__flown_from"))


@dataclass(frozen=True)
class YearLayer(Layer):
    year: int = 0

    def versions(self) -> QuerySet[SheetVersion]:
        return _last_accepted(super().versions(), self.year)


@dataclass(frozen=True)
class Mosaic:
    """A project's accepted sheets of one year, or with no year its newest ones."""

    project: Project
    year: int | None
    layer: Layer
    bounds: Bounds | None

    @property
    def grid(self) -> PixelGrid | None:
        """Of its first sheet, so that a map can draw before it has listed thousands."""
        first = self.layer.versions().order_by("pk").values_list("west", "north", "pixel").first()
        return PixelGrid(easting=first[0], northing=first[1], pixel=first[2]) if first else None


def offered_versions(project: Project) -> QuerySet[SheetVersion]:
    """All that a client can see: the accepted mosaic, and each sheet's last accepted version of each year."""
    accepted = SheetVersion.objects.filter(delivery__project=project, status=Status.ACCEPTED)
    return accepted.alias(year=YEAR).filter(Q(published=True) | Q(year__isnull=False) & ~_superseded())


def shown_versions(project: Project, year: int | None) -> QuerySet[SheetVersion]:
    versions = SheetVersion.objects.filter(delivery__project=project)
    return versions.filter(published=True) if year is None else _last_accepted(versions, year)


def shows_accepted_only(layer: Layer) -> bool:
    return isinstance(layer, YearLayer) or ("published", True) in layer.selection


def years_of(project: Project) -> list[int]:
    """The newest first."""
    accepted = SheetVersion.objects.filter(delivery__project=project, status=Status.ACCEPTED)
    years = accepted.annotate(year=YEAR).values_list("year", flat=True).distinct()
    return sorted(filter(None, years), reverse=True)


def layer_name(year: int | None) -> str:
    return ACCEPTED if year is None else f"year-{year}"


def year_layers(project: Project, visitor: Visitor | None, asked_for: Collection[str]) -> list[Layer]:
    """For one who may browse the project: those asked for, or else all of its own. A link has no visitor."""
    if not asked_for:
        return [_layer(project, year) for year in years_of(project)]
    layers = []
    for named in filter(None, map(NAME_PATTERN.fullmatch, sorted(asked_for))):
        owner = (
            _companions(project, visitor).filter(pk=named["project"]).first() if named["project"] else project
        )
        year = int(named["year"]) if named["year"] else None
        if owner and (year is None or shown_versions(owner, year).exists()):
            layers.append(replace(_layer(owner, year), name=named[0]))
    return layers


def mosaics(project: Project, visitor: Visitor | None) -> list[Mosaic]:
    """The project's accepted mosaic, then what it can be compared with, the newest first."""
    own = _mosaic(project, None)
    found = [_mosaic(project, year) for year in years_of(project)]
    for other in _companions(project, visitor):
        years: list[int | None] = [*years_of(other)] or [None]
        theirs = [_mosaic(other, year, f"-of-{other.pk}") for year in years]
        found += [mosaic for mosaic in theirs if _overlap(mosaic.bounds, own.bounds)]
    return [own, *sorted(found, key=lambda mosaic: -(mosaic.year or 0))]


def _mosaic(project: Project, year: int | None, suffix: str = "") -> Mosaic:
    layer = _layer(project, year)
    return Mosaic(project, year, replace(layer, name=layer.name + suffix), layer.bounds())


def _layer(project: Project, year: int | None) -> Layer:
    if year is None:
        return visible_layers(project, {Right.BROWSE})[0]
    # Dates are corrected with no decision, so the revision also covers which versions have this year.
    dated = SheetVersion.objects.alias(year=YEAR).filter(Q(year=year), delivery__project=project)
    state = repr((project.accepted_revision, sorted(dated.values_list("pk", flat=True))))
    return YearLayer(
        name=layer_name(year),
        title=_("Flown in %(year)d") % {"year": year},
        revision=hashlib.sha256(state.encode()).hexdigest()[:16],
        selection=(("delivery__project", project.pk),),
        choice=state,
        year=year,
    )


def _last_accepted(versions: QuerySet[SheetVersion], year: int) -> QuerySet[SheetVersion]:
    return versions.alias(year=YEAR).filter(Q(year=year), ~_superseded(), status=Status.ACCEPTED)


def _superseded() -> Exists:
    later = SheetVersion.objects.filter(
        sheet=OuterRef("sheet"), number__gt=OuterRef("number"), status=Status.ACCEPTED
    )
    return Exists(later.alias(year=YEAR).filter(Q(year=OuterRef("year"))))


def _companions(project: Project, visitor: Visitor | None) -> QuerySet[Project]:
    """The browser reprojects nothing, so they must share the coordinate system."""
    if visitor is None:
        return Project.objects.none()
    return projects_of(visitor).filter(crs=project.crs).exclude(pk=project.pk)


def _overlap(first: Bounds | None, second: Bounds | None) -> bool:
    if not (first and second):
        return False
    return first[0] < second[2] and second[0] < first[2] and first[1] < second[3] and second[1] < first[3]
