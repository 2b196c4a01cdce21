"""The job that inspects one sheet: it takes the next that waits, and stores what it finds."""

from collections.abc import Sequence

from django.db import transaction
from django.db.models import QuerySet

from processing.messages import Message
from qc.changes.decisions import carry_decisions
from qc.inspection import requests, seam_findings, suspect_findings
from qc.inspection.measuring import Measured, Task, measure
from qc.jobs.queue import submit
from qc.jobs.work import Progress, Store
from qc.models import Delivery, Job, SheetVersion
from qc.models.inspection import SheetInspection
from qc.operations import judging

LEAN = ("histograms", "geometry", "automatic_checks", "review_checks", "delivery__accuracy")


def catch_up(deliveries: QuerySet[Delivery]) -> None:
    for delivery in deliveries.select_related("project").defer("accuracy"):
        with transaction.atomic():
            delivery.project.lock()
            if deliveries.filter(pk=delivery.pk, signed_off=False).exists():
                requests.catch_up_delivery(delivery)


def inspect_next(job: Job, progress: Progress) -> Store:
    task = _claim(job)
    if task is None:
        return list
    measured = measure(job, task, progress)

    def store() -> Sequence[Message]:
        job.project.lock()
        _keep(job, task, measured)
        requests.request(job.delivery)
        return []

    return store


def _others(job: Job) -> tuple[set[int], set[int]]:
    """The sheets and seams that other jobs hold. One that failed holds them until the next start."""
    jobs = Job.objects.filter(
        state__in=[*Job.UNFINISHED, Job.State.FAILED],
        kind=Job.Kind.INSPECTION,
        delivery__project=job.delivery.project_id,
    )
    claims = [each for each in jobs.exclude(pk=job.pk).values_list("payload", flat=True) if each]
    return {each["version"] for each in claims}, {pk for each in claims for pk in each["seams"]}


@transaction.atomic
def _claim(job: Job) -> Task | None:
    """It queues the next job at once, so that another worker can take another sheet."""
    job.project.lock()
    held_versions, held_seams = _others(job)
    free = requests.waiting(job.delivery).exclude(pk__in=held_versions).order_by("pk")
    ids = list((free.filter(pk=job.payload["version"]) if job.payload else free).values_list("pk")[:2])
    queued = job.delivery.jobs.filter(kind=job.kind, state=Job.State.QUEUED, payload={})
    if len(ids) > 1 and not queued.exists():
        submit(job.delivery, Job.Kind.INSPECTION)
    if not ids:
        return None
    [pk] = ids[0]
    due = requests.seams_of([pk]).filter(inspection=None).exclude(pk__in=held_seams)
    seams = list(due.defer("geometry", "sketch"))
    sides = {pk, *(side for seam in seams for side in (seam.first_id, seam.second_id))}
    versions = SheetVersion.objects.select_related("delivery__project").defer(*LEAN).in_bulk(sides)
    for seam in seams:
        seam.first, seam.second = versions[seam.first_id], versions[seam.second_id]
    Job.objects.filter(pk=job.pk).update(payload={"version": pk, "seams": [seam.pk for seam in seams]})
    return Task(versions[pk], SheetInspection.objects.filter(pk=pk, searched=False).exists(), seams)


def _keep(job: Job, task: Task, measured: Measured) -> None:
    """What was measured on pixels that have since been replaced is dropped."""
    pk = task.version.pk
    read = {side.pk: side.derived_folder for seam in task.seams for side in (seam.first, seam.second)}
    read[pk] = task.version.derived_folder
    now = SheetVersion.objects.filter(pk__in=read, current=True)
    rows = now.values_list("pk", "derived_folder", "delivery__signed_off")
    signed_off = {each: signed for each, folder, signed in rows if folder == read[each]}
    due = requests.seams_of([pk]).filter(inspection=None)
    due_ids = set(due.values_list("pk", flat=True))

    def holds(*sides: int) -> bool:
        return all(each in signed_off for each in sides) and not all(signed_off[each] for each in sides)

    kept = [
        each
        for each in measured.seams
        if each.seam_id in due_ids and holds(each.seam.first_id, each.seam.second_id)
    ]
    seam_findings.keep(job.project, kept)
    if holds(pk):
        state = SheetInspection.objects.get(pk=pk)
        if measured.suspects is not None:
            suspect_findings.keep(task.version, measured.suspects)
        if measured.suspects is not None or measured.obstacle:
            state.searched = measured.obstacle is None
            state.obstacle = measured.obstacle and measured.obstacle.to_json()
        left = due_ids - {each.seam_id for each in kept} - _others(job)[1]
        state.pending = bool(left) or not (state.searched or measured.obstacle)
        state.save()
        if measured.suspects:
            carry_decisions(pk)
    else:
        requests.inspect_seams(due)
    judging.rejudge(job.project, [pk])
    neighbours = {side for each in kept for side in (each.seam.first_id, each.seam.second_id)}
    judging.rejudge_seams(job.project, neighbours - {pk})
