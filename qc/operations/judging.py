"""Keeping each current sheet version's stored checks equal to what the rules say. No pixel is read."""

import sys
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from itertools import islice
from typing import NamedTuple

from django.db.models import Min, Q, QuerySet

from processing.rules.checks import Check, overall_verdict
from processing.rules.file import judge_file
from processing.rules.inspection import judge_inspected_seams
from processing.rules.integrity import judge_checksums, judge_duplicates
from processing.rules.order import Order
from processing.rules.photometry import judge_photometry, sheet_statistics
from processing.rules.review import (
    ObservedSeam,
    has_occasional_offset,
    judge_seams,
    occasional_offsets_allowed,
    offset_grader,
)
from processing.rules.severity import severity
from qc.inspection import seam_findings, suspect_findings
from qc.models import Project, Seam, SeamObservation, SheetVersion
from qc.models.sheets import BULKY
from qc.models.tallies import PixelTally, SeamTally
from qc.operations import accuracy, visual
from qc.photometry import judging as photometry
from qc.production import judging as production
from qc.reference import judging as reference
from qc.terrain import judging as terrain

BATCH = 400


class Allowance(NamedTuple):
    """A delivery's offsets between the two limits: whether they are few enough, and their sheets."""

    kept: bool
    version_ids: set[int]


def current_versions(project: Project) -> QuerySet[SheetVersion]:
    return SheetVersion.objects.filter(delivery__project=project, current=True)


def rejudge_project(project: Project) -> None:
    rejudge_files(project, list(current_versions(project).values_list("pk", flat=True)))


def rejudge_files(project: Project, version_ids: Sequence[int]) -> None:
    """After the terms changed, or what is known of these files."""
    order, unsigned = project.order, current_versions(project).filter(delivery__signed_off=False)
    for start in range(0, len(version_ids), BATCH):
        versions = list(unsigned.filter(pk__in=version_ids[start : start + BATCH]))
        checks = file_checks(project, versions, order)
        for version in versions:
            if checks[version.pk] != list(map(Check.from_json, version.automatic_checks)):
                version.automatic_checks = [check.to_json() for check in checks[version.pk]]
                version.save(update_fields=["automatic_checks"])
    rejudge(project, version_ids)


def files_judged_otherwise(before: Order, after: Order) -> bool:
    """Of orders that differ in their limits alone. Judging the histograms again takes a while."""
    concerned = (
        each for each in after.profile.rules if each.startswith(("file.", "coverage.", "photometry."))
    )
    return any(before.profile[each] != after.profile[each] for each in concerned)


def file_checks(project: Project, versions: Sequence[SheetVersion], order: Order) -> dict[int, list[Check]]:
    """All that the file alone settles, by version. Nothing is stored."""
    alike = current_versions(project).filter(picture_key__in={version.picture_key for version in versions})
    copies = defaultdict(list)
    for pk, key, name in alike.values_list("pk", "picture_key", "file_name"):
        copies[key].append((pk, name))
    return {
        version.pk: [
            *judge_file(version.record, order),
            *judge_checksums(version.checksums),
            *judge_duplicates(sorted(name for pk, name in copies[version.picture_key] if pk != version.pk)),
            *judge_photometry(sheet_statistics(version.record, version.histograms, order), order),
        ]
        for version in versions
    }


def rejudge_around(versions: list[SheetVersion]) -> None:
    """After these versions came or went: them, their neighbours, and those whose allowance they bear on."""
    project = versions[0].project
    own = {version.pk for version in versions}
    seams = Seam.objects.filter(Q(first__in=own) | Q(second__in=own))
    ids = own.union(*seams.values_list("first", "second"))
    if SeamObservation.objects.filter(seam__in=seams).exists():
        allowance = _allowances(project.order)
        for delivery_id in set(SheetVersion.objects.filter(pk__in=ids).values_list("delivery", flat=True)):
            ids |= allowance(delivery_id).version_ids
    rejudge(project, own)
    rejudge_seams(project, ids - own)


@contextmanager
def rejudging_seam(seam: Seam) -> Iterator[None]:
    """Around a change to a seam's review: its sheets, and others only if it tips their allowance."""
    order = seam.project.order
    before = {each: _allowance(each, order) for each in {seam.first.delivery_id, seam.second.delivery_id}}
    yield
    seam_findings.refresh(seam.project, [seam.pk])
    ids, allowance = {seam.first_id, seam.second_id}, _allowances(order)
    for delivery_id, earlier in before.items():
        if allowance(delivery_id).kept != earlier.kept:
            ids |= allowance(delivery_id).version_ids
    _rejudge_seams(ids, order, allowance)


def rejudge_findings(seam: Seam) -> None:
    """After a person's word on one of the seam's findings."""
    seam_findings.refresh(seam.project, [seam.pk])
    rejudge_seams(seam.project, {seam.first_id, seam.second_id})


def rejudge(project: Project, version_ids: Iterable[int]) -> None:
    """A superseded or signed-off version keeps its checks as they stood."""
    ids = list(version_ids)
    seam_findings.follow_terms(project, ids)
    for version, checks in review_checks(ids, project.order):
        _store(version, checks)


def review_checks(version_ids: Iterable[int], order: Order) -> Iterator[tuple[SheetVersion, list[Check]]]:
    """All that the file alone does not settle. Nothing is stored."""
    found = _with_seam_checks(version_ids, order, _allowances(order))
    while batch := list(islice(found, BATCH)):
        versions = [version for version, _checks in batch]
        subjects = [
            accuracy.sheet_checks(versions, order),
            {version.pk: seam_checks for version, seam_checks in batch},
            *(
                each.sheet_checks(versions, order)
                for each in (suspect_findings, visual, reference, photometry, production, terrain)
            ),
        ]
        for version in versions:
            yield version, [check for subject in subjects for check in subject.get(version.pk, [])]


def rejudge_seams(project: Project, version_ids: Iterable[int]) -> None:
    """The seam checks alone, which is quick enough for a whole delivery."""
    _rejudge_seams(version_ids, project.order, _allowances(project.order))


def _rejudge_seams(version_ids: Iterable[int], order: Order, allowance: Callable[[int], Allowance]) -> None:
    for version, seam_checks in _with_seam_checks(version_ids, order, allowance):
        new = {check.id: check for check in seam_checks}
        stored = list(map(Check.from_json, version.review_checks))
        if (checks := [new.get(check.id, check) for check in stored]) != stored:
            _store(version, checks)


def _store(version: SheetVersion, review_checks: list[Check]) -> None:
    version.review_checks = [check.to_json() for check in review_checks]
    checks = version.checks
    version.verdict, version.severity = overall_verdict(checks), severity(checks)
    version.save(update_fields=["review_checks", "verdict", "severity"])


def _with_seam_checks(
    version_ids: Iterable[int], order: Order, allowance: Callable[[int], Allowance]
) -> Iterator[tuple[SheetVersion, list[Check]]]:
    open_versions = SheetVersion.objects.filter(current=True, delivery__signed_off=False)
    ids = list(version_ids)
    for start in range(0, len(ids), BATCH):
        batch = ids[start : start + BATCH]
        seams = _observed_seams(batch)
        for version in open_versions.filter(pk__in=batch).defer(*BULKY):
            own = seams[version.pk]
            # Most sheets have no such offset, and the allowance takes reading the whole delivery's.
            allowed = not has_occasional_offset(own, order) or allowance(version.delivery_id).kept
            observed = judge_seams(own, order, pixel_m=version.pixel_m, occasional_allowed=allowed)
            yield version, [*observed, *judge_inspected_seams(own, order)]


def _observed_seams(version_ids: Sequence[int]) -> dict[int, list[ObservedSeam]]:
    seams = Seam.objects.live().filter(Q(first__in=version_ids) | Q(second__in=version_ids))
    offsets = defaultdict(list)
    rows = SeamObservation.objects.filter(seam__in=seams).values_list("seam", "offset_m", "in_forest")
    for seam_id, offset_m, in_forest in rows:
        offsets[seam_id].append((offset_m, in_forest))
    found = defaultdict(list)
    for seam in seams.only("first", "second", "kind", "file", "pixel_m", "waiver", "summary"):
        for side in {seam.first_id, seam.second_id}:
            found[side].append(seam.observed_with(offsets[seam.pk]))
    return found


def _allowances(order: Order) -> Callable[[int], Allowance]:
    return cache(lambda delivery_id: _allowance(delivery_id, order))


def _allowance(delivery_id: int, order: Order) -> Allowance:
    """Offsets in forest neither use up the allowance nor enlarge it."""
    tallies = SeamTally.objects.filter(delivery=delivery_id).by("open_observations")
    # A seam has the pixel of one of its sheets, and a coarser pixel never has a lower limit.
    pixels = PixelTally.objects.filter(delivery__project__deliveries=delivery_id)
    finest_m = pixels.aggregate(size=Min("pixel_m"))["size"]
    least_m = order.metres("seams.offset", "limit", finest_m)
    over = SeamObservation.objects.filter(
        seam__entries__delivery=delivery_id,
        in_forest=False,
        offset_m__range=(least_m or 0, sys.float_info.max),
    ).order_by()
    rows = over.values_list("offset_m", "seam__pixel_m", "seam__first", "seam__second")
    grade = offset_grader(order)
    occasional = [sides for offset_m, pixel_m, *sides in rows if grade(offset_m, pixel_m) == "occasional"]
    observations = sum(on_each * seams for on_each, seams in tallies.items())
    kept = occasional_offsets_allowed(len(occasional), observations, order)
    return Allowance(kept, {side for sides in occasional for side in sides})
