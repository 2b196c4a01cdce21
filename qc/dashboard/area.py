"""How much ground has been accepted."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import shapely
from shapely.geometry import shape
from shapely.geometry.base import BaseGeometry

from processing.areas import ground_area_m2
from qc.models import Area, Project, SheetVersion
from qc.models.boxes import BOUNDS, reaching
from qc.models.figures import Figure, SheetShare
from qc.models.tokens import state_token_of

KIND, ACCEPTED, OF_ORDERED = "area", "accepted", "accepted_of_ordered"
MM2_IN_M2 = 1_000_000  # whole numbers add up exactly, in any order


@dataclass(frozen=True)
class Coverage:
    accepted_m2: float
    # Where the project has an area: its size, and the part of it that is accepted.
    ordered_m2: float | None
    accepted_of_ordered_m2: float | None


def coverage(project: Project) -> Coverage:
    """The valid pixels of each sheet's newest accepted version. Ground that two show counts once."""
    figures = Figure.objects.filter(project=project, kind=KIND).by("name")
    accepted_m2, within_m2 = (figures.get(name, 0) / MM2_IN_M2 for name in (ACCEPTED, OF_ORDERED))
    ordered = _ordered(project, project.plan_revision)
    return Coverage(accepted_m2, ordered[1], within_m2) if ordered else Coverage(accepted_m2, None, None)


def amounts(project: Project, shares: Sequence[SheetShare]) -> Iterator[tuple[int, str, str, int]]:
    """By sheet, the ground that no earlier version shows. Later ones that a change touches turn stale."""
    published = SheetVersion.objects.filter(delivery__project=project, published=True)
    own = published.filter(sheet__in=[share.pk for share in shares]).values_list(
        "sheet", "pk", "outline", *BOUNDS
    )
    now: dict[int, list[Any]] = {
        sheet: [pk, state_token_of(outline), box] for sheet, pk, outline, *box in own
    }
    changed = [
        shown
        for share in shares
        if share.shown != now.get(share.pk)
        for shown in (share.shown, now.get(share.pk))
        if shown
    ]
    for share in shares:
        share.shown = now.get(share.pk)
    boxes = {tuple(box) for _pk, _token, box in (*changed, *now.values())}
    near = list(published.filter(reaching(*boxes)).values_list("pk", "sheet", "outline"))
    outlines = [shapely.make_valid(shape(outline)) for *_ids, outline in near]
    tree, ordered = shapely.STRtree(outlines), _ordered(project, project.plan_revision)
    later = {
        near[other][1]
        for pk, _token, box in changed
        for other in tree.query(shapely.box(*box))
        if near[other][0] > pk
    }
    SheetShare.objects.filter(pk__in=later - set(now)).update(stale=True)
    for (pk, sheet, _outline), outline in zip(near, outlines, strict=True):
        if sheet in now:
            earlier = [outlines[other] for other in tree.query(outline) if near[other][0] < pk]
            piece = outline.difference(shapely.union_all(earlier)) if earlier else outline
            piece_mm2 = _mm2(piece, project)
            yield sheet, KIND, ACCEPTED, piece_mm2
            if ordered:
                inside = ordered[0].covers(piece)
                yield sheet, KIND, OF_ORDERED, piece_mm2 if inside else _mm2(piece & ordered[0], project)


def _mm2(ground: BaseGeometry, project: Project) -> int:
    return round(ground_area_m2(ground, project.crs) * MM2_IN_M2)


@lru_cache(maxsize=256)
def _ordered(project: Project, _revision: str) -> tuple[BaseGeometry, float] | None:
    stored = Area.objects.filter(project=project).first()
    if stored is None:
        return None
    outline = shape(stored.outline)
    shapely.prepare(outline)
    return outline, ground_area_m2(outline, project.crs)
