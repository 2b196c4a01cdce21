"""A delivery's seams: narrowed, counted and in order."""

from dataclasses import dataclass

from django.db.models import Case, F, FloatField, Q, QuerySet, Value, When
from django.db.models.expressions import Combinable
from django.db.models.lookups import LessThan

from processing.crs import Bounds
from processing.rules.checks import ROUNDING
from processing.rules.order import Order
from qc.listing.sheets import named
from qc.models import Seam, SeamObservation, SheetVersion
from qc.models.boxes import reaching
from qc.models.entries import SeamEntry
from qc.models.tallies import SeamTally

KINDS = ("lacking", "over", "machine_over", "unmatched", "waived", "seamline")


@dataclass(frozen=True)
class SeamTotals:
    seams: int
    lacking: int
    resting_on_matches: int
    uninspected: int


@dataclass(frozen=True)
class Seams:
    delivery_id: int
    order: Order
    sheet: int | None = None  # only this version's

    def entries(self, kind: str = "", search: str = "", view: Bounds | None = None) -> QuerySet[SeamEntry]:
        entries = SeamEntry.objects.filter(delivery=self.delivery_id)
        if self.sheet is not None:
            entries = _of_versions(entries, SheetVersion.objects.filter(pk=self.sheet))
        if view:
            entries = _of_versions(entries, SheetVersion.objects.filter(reaching(view)))
        return named(entries.filter(self._of_kind(kind)) if kind else entries, search)

    def count(self, kind: str = "", search: str = "", view: Bounds | None = None) -> int:
        if search or view or kind not in ("", "lacking") or (kind and self._matches_count):
            return self.entries(kind, search, view).count()
        return self._count(self._unobserved() if kind else Q())

    def totals(self) -> SeamTotals:
        unobserved = self._count(self._unobserved())
        lacking = self.count("lacking")
        return SeamTotals(self.count(), lacking, unobserved - lacking, self._count(Q(inspected=False)))

    def next_lacking(self, after: int | None, ordering: tuple[str, ...]) -> int | None:
        """It comes round to those that were skipped."""
        lacking = self.entries("lacking").exclude(seam=after or 0).order_by(*ordering)
        lacking_ids = lacking.values_list("seam", flat=True)
        fields = [field.lstrip("-") for field in ordering]
        if place := self.entries().filter(seam=after or 0).values(*fields).first():
            # Those that share the most with it come first. Each is one look into the index.
            for shared in reversed(range(len(fields))):
                beyond = f"{fields[shared]}__{'lt' if ordering[shared].startswith('-') else 'gt'}"
                same = {field: place[field] for field in fields[:shared]}
                if found := lacking_ids.filter(**same, **{beyond: place[fields[shared]]}).first():
                    return int(found)
        return lacking_ids.first()

    def _count(self, state: Q) -> int:
        if self.sheet is not None:
            return self.entries().filter(state).count()
        return SeamTally.objects.filter(state, delivery=self.delivery_id).total()

    @property
    def _matches_count(self) -> bool:
        return bool(self.order.profile["seams.count"].settings["matches_count"])

    @property
    def _needed(self) -> float:
        return self.order.profile["seams.count"].number("least")

    def _unobserved(self) -> Q:
        return Q(waived=False) & Q(LessThan(F("observations"), Value(float(self._needed))))

    def _of_kind(self, kind: str) -> Q:
        if kind == "lacking":
            return self._unobserved() & self._unmatched_too() if self._matches_count else self._unobserved()
        if kind == "over":
            limit = _limit_m(self.order, F("seam__pixel_m"))
            marks = (
                SeamObservation.objects.filter(offset_m__gt=limit) if limit else SeamObservation.objects.all()
            )
            return Q(seam__in=marks.values("seam"))
        if kind == "machine_over":
            limit = _limit_m(self.order, F("pixel_m"))
            return Q(largest_px__gt=limit / F("pixel_m")) if limit else Q(pk__in=[])
        return {"unmatched": Q(matched=False), "waived": Q(has_waiver=True), "seamline": Q(seamline=True)}[
            kind
        ]

    def _unmatched_too(self) -> Q:
        """processing.rules.review.observations_lacking, as a query."""
        limit = _limit_m(self.order, F("pixel_m"))
        if limit is None:
            return Q()
        none, within = Value(0.0), Q(worst_m__lte=limit)
        in_the_open = Case(When(within, then=F("trusted")), default=none)
        in_forest = Case(
            When((within | Q(worst_m=None)) & Q(forest_worst_m__lte=limit), then=F("forest_trusted")),
            default=none,
        )
        return Q(LessThan(F("observations") + in_the_open + in_forest, Value(float(self._needed))))


def ordering(path: str = "", *, by_offset: bool) -> tuple[str, ...]:
    by_name = tuple(path + field for field in ("first_name", "second_name", "number", "seam_id"))
    return (f"-{path}largest_px", *by_name) if by_offset else by_name


def _limit_m(order: Order, pixel_m: F) -> Combinable | None:
    """The largest offset that is within the limit, as a query. It is so many metres, or so many pixels."""
    at_one, at_two = (order.metres("seams.offset", "limit", size) for size in (1, 2))
    if at_one is None or at_two is None:
        return None
    per_pixel = at_two - at_one
    exact = Value(at_one - per_pixel, FloatField()) + Value(per_pixel, FloatField()) * pixel_m
    return exact * (1 + ROUNDING) + pixel_m * (ROUNDING / 100)


def _of_versions(entries: QuerySet[SeamEntry], versions: QuerySet[SheetVersion]) -> QuerySet[SeamEntry]:
    first, second = (
        Seam.objects.filter(**{f"{side}__in": versions.values("pk")}).order_by().values("pk")
        for side in ("first", "second")
    )
    return entries.filter(seam__in=first.union(second))
