"""A sheet's suspects as findings, and its check on them."""

from collections.abc import Sequence

from django.db.models import Count
from shapely.geometry import Polygon, mapping, shape

from processing.inspection.picture import Picture
from processing.inspection.suspects.records import Suspect
from processing.messages import Message
from processing.rules.checks import Check
from processing.rules.inspection import judge_suspects
from processing.rules.order import Order
from qc.models import SheetVersion
from qc.models.inspection import Finding, SheetInspection

# Of a new suspect's area: with this much inside a settled one, it is that one again.
SAME_SHARE = 0.5


def proposal(version: SheetVersion, picture: Picture, suspect: Suspect) -> Finding:
    left, top, right, bottom = suspect.box_px
    corners = picture.to_ground([left, right, right, left], [top, top, bottom, bottom])
    outline = Polygon(zip(*corners, strict=True))
    # The middle of a whole sheet's box may be fill.
    shown = outline.intersection(picture.footprint)
    place = outline.centroid
    if not (shown.is_empty or picture.footprint.convex_hull.contains(place)):
        place = shown.representative_point()
    return Finding(
        first=version,
        second=version,
        kind=suspect.kind,
        rank=suspect.score,
        easting=place.x,
        northing=place.y,
        shape=mapping(outline),
        figures={
            "score": float(suspect.score),
            "width_px": int(right - left),
            "height_px": int(bottom - top),
        },
    )


def keep(version: SheetVersion, proposals: Sequence[Finding]) -> None:
    """Not those that a person settled after an earlier reading."""
    earlier = Finding.objects.filter(first=version, seam=None)
    earlier.awaiting().delete()
    settled = list(earlier.settled())
    Finding.objects.bulk_create(new for new in proposals if not any(is_same(new, old) for old in settled))


def sheet_checks(versions: Sequence[SheetVersion], order: Order) -> dict[int, list[Check]]:
    ids = [version.pk for version in versions]
    states = SheetInspection.objects.in_bulk(ids)
    suspects = Finding.objects.awaiting().filter(first__in=ids, seam=None).order_by()
    awaiting = dict(suspects.values_list("first").annotate(Count("pk")))
    checks = {}
    for pk in ids:
        state = states.get(pk) or SheetInspection()
        obstacle = state.obstacle and Message.from_json(state.obstacle)
        checks[pk] = judge_suspects(awaiting.get(pk, 0) if state.searched else None, order, obstacle)
    return checks


def is_same(new: Finding, old: Finding) -> bool:
    """Under another name, only where the two cover much the same ground."""
    one, other = shape(new.shape), shape(old.shape)
    whole = one if new.kind == old.kind else one.union(other)
    return bool(one.intersection(other).area >= SAME_SHARE * whole.area)
