"""Keeping each seam's summary and awaiting findings equal to its measurements. No pixel is read."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import asdict

import shapely
from django.db.models import Exists, Max, OuterRef, Q
from django.db.models.functions import Greatest

from processing.rules.inspection import needs_a_look
from processing.rules.order import Order
from processing.rules.review import MatchedSeam
from qc.inspection.requests import BATCH, seams_of
from qc.inspection.seam_proposals import Evidence, propose
from qc.models import Defect, Project, Seam, SeamObservation
from qc.models.boxes import BOUNDS, reaching
from qc.models.inspection import Finding, SeamInspection
from qc.models.tokens import state_token_of

SEAMS_AT_ONCE = 50  # a wide overlap has thousands of matches
PROPOSED = ("rank", "shape", "figures", "stored_matches", "state", "user", "decided_at", "observation")


def keep(project: Project, inspections: Sequence[SeamInspection]) -> None:
    SeamInspection.objects.bulk_create(inspections)
    refresh(project, [each.seam_id for each in inspections])


def follow_terms(project: Project, version_ids: Sequence[int]) -> None:
    """After a change of limits, bit depth or forest zones. Other limits touch only the seams over them."""
    order, terms = project.order, _terms(project)
    awaiting = Finding.objects.awaiting().filter(seam=OuterRef("pk"))
    for start in range(0, len(version_ids), BATCH):
        seams = seams_of(version_ids[start : start + BATCH]).filter(
            Q(first__delivery__signed_off=False) | Q(second__delivery__signed_off=False)
        )
        stale = SeamInspection.objects.filter(seam__in=seams).exclude(**terms)
        rows = stale.annotate(queued=Exists(awaiting)).values_list(
            "pk", "summed_for", "queued", "seam__pixel_m", "seam__summary"
        )
        touched = [
            pk
            for pk, summed_for, queued, pixel_m, summary in rows
            if summed_for != terms["summed_for"]
            or queued
            or needs_a_look(MatchedSeam(**summary or {}), pixel_m, order)
        ]
        if rows:
            stale.update(**terms)
            refresh(project, touched)


def refresh(project: Project, seam_ids: Sequence[int]) -> None:
    for start in range(0, len(seam_ids), SEAMS_AT_ONCE):
        _refresh(project, seam_ids[start : start + SEAMS_AT_ONCE])


def _terms(project: Project) -> dict[str, str]:
    order = project.order
    zones = project.forest_zones.aggregate(last=Max("pk"))["last"]  # a file replaces them all
    return {"summed_for": state_token_of([order.bit_depth, zones]), "queued_for": _limits_token(order)}


def _limits_token(order: Order) -> str:
    """Two pixel sizes tell a limit in metres from one in pixels."""
    offsets = [
        order.metres("seams.offset", key, size) for key in ("limit", "occasional_limit") for size in (1, 2)
    ]
    return state_token_of([offsets, dict(order.profile["seams.tone"].settings)])


def _refresh(project: Project, seam_ids: Sequence[int]) -> None:
    inspected = SeamInspection.objects.filter(pk__in=seam_ids)
    inspections = list(
        inspected.select_related("seam")
        .defer("course", "seam__geometry")
        .annotate(pixel=Greatest("seam__first__pixel", "seam__second__pixel"))
    )
    if not inspections:
        return
    findings, observations = defaultdict(list), defaultdict(list)
    for finding in Finding.objects.filter(seam__in=seam_ids).select_related("defect"):
        findings[finding.seam_id].append(finding)
    for observation in SeamObservation.objects.filter(seam__in=seam_ids):
        observations[observation.seam_id].append(observation)
    order, forest = project.order, _forest(project, seam_ids)
    before, after, changed = [], [], []
    for inspection in inspections:
        seam, own = inspection.seam, findings[inspection.pk]
        settled = [each for each in own if each.state != Finding.State.AWAITING]
        upheld = any(each.defect and each.defect.state in Defect.OUTSTANDING for each in settled)
        evidence = Evidence(seam, inspection.pixel, inspection, settled, observations[seam.pk], upheld)
        summary, proposed = propose(evidence, order, forest)
        before += [each for each in own if each.state == Finding.State.AWAITING]
        after += proposed
        if seam.summary != asdict(summary):
            seam.summary = asdict(summary)
            changed.append(seam)
    Seam.objects.bulk_update(changed, ["summary"])
    _replace(before, after)
    inspected.update(**_terms(project))


def _forest(project: Project, seam_ids: Sequence[int]) -> shapely.STRtree:
    """The zones over these seams' sheets."""
    boxes = Seam.objects.filter(pk__in=seam_ids).values_list(
        *(f"{side}__{bound}" for side in ("first", "second") for bound in BOUNDS)
    )
    region = shapely.total_bounds([shapely.box(*box) for row in boxes for box in (row[:4], row[4:])])
    return shapely.STRtree([zone.outline for zone in project.forest_zones.filter(reaching(tuple(region)))])


def _replace(before: Sequence[Finding], after: Sequence[Finding]) -> None:
    """One that stays keeps its id, since a reviewer may be looking at it."""

    def key(finding: Finding) -> tuple[object, ...]:
        return finding.seam_id, finding.kind, finding.easting, finding.northing

    gone = {key(each): each.pk for each in before}
    for finding in after:
        finding.pk = gone.pop(key(finding), None)
    Finding.objects.filter(pk__in=gone.values()).delete()
    Finding.objects.bulk_create(after, update_conflicts=True, update_fields=PROPOSED, unique_fields=["id"])
