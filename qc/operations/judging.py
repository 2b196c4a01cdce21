"""Keeping each current sheet version's stored checks equal to what the rules say. No pixel is read."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache

from django.db.models import Q, QuerySet

from processing.rules.checks import overall_verdict
from processing.rules.file import judge_file
from processing.rules.integrity import judge_checksums, judge_duplicates
from processing.rules.order import Order
from processing.rules.photometry import judge_photometry, sheet_statistics
from processing.rules.review import grade_offset, judge_seams, occasional_offsets_allowed
from processing.rules.severity import severity
from qc.models import Project, Seam, SeamObservation, SheetVersion
from qc.operations.accuracy import sheet_accuracy_checks
from qc.operations.visual import visual_checks


def current_versions(project: Project) -> QuerySet[SheetVersion]:
    return SheetVersion.objects.filter(delivery__project=project, current=True)


def rejudge_project(project: Project) -> None:
    rejudge_files(project, list(current_versions(project).values_list("pk", flat=True)))


def rejudge_files(project: Project, version_ids: Sequence[int]) -> None:
    """After the terms changed, or what is known of these files."""
    order, versions = project.order, current_versions(project)
    for version_id in version_ids:
        if version := versions.filter(pk=version_id, delivery__signed_off=False).first():
            twins = versions.filter(picture_key=version.picture_key).exclude(pk=version_id)
            checks = [
                *judge_file(version.record, order),
                *judge_checksums(version.checksums),
                *judge_duplicates(sorted(twins.values_list("file_name", flat=True))),
                *judge_photometry(sheet_statistics(version.record, version.histograms, order), order),
            ]
            version.automatic_checks = [check.to_json() for check in checks]
            version.save(update_fields=["automatic_checks"])
    rejudge(project, version_ids)


def rejudge_around(versions: list[SheetVersion]) -> None:
    """After these versions' seams changed: them, their neighbours, and all that share their allowance."""
    project = versions[0].project
    ids = {version.pk for version in versions}
    sides = Seam.objects.filter(Q(first__in=ids) | Q(second__in=ids))
    ids.update(side for pair in sides.values_list("first", "second") for side in pair)
    for delivery_id in set(SheetVersion.objects.filter(pk__in=ids).values_list("delivery", flat=True)):
        occasional, _total = _occasional_offsets(delivery_id, project.order)
        ids.update(side for pair in occasional for side in pair)
    rejudge(project, ids)


def rejudge(project: Project, version_ids: Iterable[int]) -> None:
    """A superseded or signed-off version keeps its checks as they stood."""
    order = project.order

    @cache
    def occasional_allowed(delivery_id: int) -> bool:
        occasional, total = _occasional_offsets(delivery_id, order)
        return occasional_offsets_allowed(len(occasional), total, order)

    current = SheetVersion.objects.filter(current=True).defer("histograms", "measured", "outline", "geometry")
    for version_id in version_ids:
        if version := current.filter(pk=version_id, delivery__signed_off=False).first():
            _judge_review(version, order, occasional_allowed)


def _judge_review(version: SheetVersion, order: Order, occasional_allowed: Callable[[int], bool]) -> None:
    seams = Seam.objects.live().filter(Q(first=version) | Q(second=version)).prefetch_related("observations")
    checks = [
        *sheet_accuracy_checks(version, order),
        *judge_seams(
            [seam.observed for seam in seams],
            order,
            pixel_m=version.pixel_m,
            occasional_allowed=occasional_allowed(version.delivery_id),
        ),
        *visual_checks(version, order),
    ]
    version.review_checks = [check.to_json() for check in checks]
    version.verdict = overall_verdict(version.checks)
    version.severity = severity(version.checks)
    version.save(update_fields=["review_checks", "verdict", "severity"])


def _occasional_offsets(delivery_id: int, order: Order) -> tuple[list[tuple[int, int]], int]:
    """The two sheets of each of a delivery's offsets between the two limits, and how many offsets it has."""
    observations = SeamObservation.objects.filter(
        Q(seam__first__delivery=delivery_id) | Q(seam__second__delivery=delivery_id),
        seam__first__current=True,
        seam__second__current=True,
    ).values_list("offset_m", "seam__pixel_m", "seam__first", "seam__second")
    occasional = [
        (first, second)
        for offset_m, pixel_m, first, second in observations
        if grade_offset(offset_m, pixel_m, order) == "occasional"
    ]
    return occasional, len(observations)
