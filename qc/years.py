"""Accepted sheets by year of flight, also in the other contracts that cover the same ground."""

import hashlib
import re
from collections.abc import Collection
from dataclasses import dataclass, replace

from django.db.models import Q, QuerySet
from django.db.models.functions import NullIf
from django.utils.translation import gettext as _

from processing.crs import Bounds
from qc.access import Right, Visitor, projects_of
from qc.layers import ACCEPTED, Layer, visible_layers
from qc.models import Project, SheetVersion, Status
from qc.models.boxes import bounds_of
from qc.models.entries import UNDATED, SheetEntry
from qc.models.projects import PixelGrid
from qc.models.tallies import SheetTally, Stamp

# "-of-<id>" names another project's layer within this one's service, so that one map can show both.
NAME_PATTERN = re.compile(
    r"(?:year-(?P<year>[1-9][0-9]{0,3})|accepted(?=-of-))(?:-of-(?P<project>[0-9]{1,18}))?"
)
YEAR = NullIf("entry__year", UNDATED)


@dataclass(frozen=True)
class YearLayer(Layer):
    year: int = 0

    def versions(self) -> QuerySet[SheetVersion]:
        return SheetVersion.objects.filter(
            **dict(self.selection), entry__year=self.year, entry__last_of_year=True
        )

    def entries(self) -> QuerySet[SheetEntry]:
        return super().entries().filter(**_shown(self.year))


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
        entries = shown_entries(self.project, self.year).order_by("pk")
        first = entries.values_list("west", "north", "version__pixel").first()
        return PixelGrid(easting=first[0], northing=first[1], pixel=first[2]) if first else None


def offered_versions(project: Project) -> QuerySet[SheetVersion]:
    """All that a client can see: the accepted mosaic, and each sheet's last accepted version of each year."""
    accepted = SheetVersion.objects.filter(delivery__project=project, status=Status.ACCEPTED)
    return accepted.alias(year=YEAR).filter(Q(published=True) | Q(entry__last_of_year=True))


def shown_versions(project: Project, year: int | None) -> QuerySet[SheetVersion]:
    return SheetVersion.objects.filter(entry__project=project, **_shown(year, "entry__"))


def shown_entries(project: Project | int, year: int | None) -> QuerySet[SheetEntry]:
    return SheetEntry.objects.filter(project=project, **_shown(year))


def shown_count(project: Project, year: int | None) -> int:
    return SheetTally.objects.filter(project=project, **_shown(year)).total()


def shows_accepted_only(layer: Layer) -> bool:
    return isinstance(layer, YearLayer) or ("published", True) in layer.selection


def years_of(project: Project) -> list[int]:
    """The newest first."""
    return sorted(SheetTally.objects.filter(project=project, last_of_year=True).by("year"), reverse=True)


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
        if owner and (year is None or shown_entries(owner, year).exists()):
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
    return Mosaic(
        project, year, replace(layer, name=layer.name + suffix), bounds_of(shown_entries(project, year))
    )


def _layer(project: Project, year: int | None) -> Layer:
    if year is None:
        return visible_layers(project, {Right.BROWSE})[0]
    # Dates are corrected with no decision, so the revision also covers which versions have this year.
    dates = Stamp.of(project, Stamp.Subject.YEARS)
    state = repr((project.accepted_revision, year, dates))
    return YearLayer(
        name=layer_name(year),
        title=_("Flown in %(year)d") % {"year": year},
        revision=hashlib.sha256(state.encode()).hexdigest()[:16],
        selection=(("delivery__project", project.pk),),
        choice=dates,
        year=year,
    )


def _shown(year: int | None, path: str = "") -> dict[str, int]:
    return {f"{path}published": True} if year is None else {f"{path}year": year, f"{path}last_of_year": True}


def _companions(project: Project, visitor: Visitor | None) -> QuerySet[Project]:
    """The browser reprojects nothing, so they must share the coordinate system."""
    if visitor is None:
        return Project.objects.none()
    return projects_of(visitor).filter(crs=project.crs).exclude(pk=project.pk)


def _overlap(first: Bounds | None, second: Bounds | None) -> bool:
    if not (first and second):
        return False
    return first[0] < second[2] and second[0] < first[2] and first[1] < second[3] and second[1] < first[3]
