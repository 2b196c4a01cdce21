"""Signing a delivery off, which freezes it, and reopening it."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import F, Q

from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.rules.checks import Check
from processing.vectors.text import first_few
from qc.documents.dossiers import keep_dossier
from qc.inspection.requests import catch_up_delivery, inspect_seams
from qc.jobs.queue import submit
from qc.models import Decision, Delivery, Event, Job, Reopening, Seam, SheetVersion, SignOff, Status
from qc.models.sheets import BULKY
from qc.models.tokens import state_token_of
from qc.operations.accuracy import assess, request_accuracy
from qc.operations.decisions import StaleDecisionError
from qc.operations.forests import follow_zones
from qc.operations.judging import rejudge_files
from qc.operations.plans import judged_otherwise, rejudge_places
from qc.operations.rereading import reread_versions
from qc.operations.tracing import follow_files
from qc.operations.versions import refuse_signed_off
from qc.reference import matching as reference
from qc.terrain.requests import request_terrain

PROJECT_TERMS = (
    *("band_layout", "index", "index_scale", "plan_revision"),
    *("blind_measurement", "required_seen_share"),
)


@dataclass(frozen=True)
class Readiness:
    obstacles: list[Message]
    # These two need a waiver.
    blocking: list[str]  # the delivery's accuracy checks
    worsened: list[SheetVersion]  # accepted, and since blocked by a check that the decision did not waive
    state_token: str


def readiness(delivery: Delivery) -> Readiness:
    accuracy = delivery.accuracy or assess(delivery)
    obstacles = _obstacles(delivery)
    worsened = [] if obstacles else _worsened(delivery)  # it reads every decision
    state = [
        accuracy,
        asdict(delivery.project.order),
        [(version.pk, version.blocking) for version in worsened],
        delivery.versions.count(),
        Decision.objects.filter(version__delivery=delivery).count(),
    ]
    return Readiness(
        obstacles=obstacles,
        blocking=_blocking(accuracy["checks"]),
        worsened=worsened,
        state_token=state_token_of(state),
    )


def sign_off(delivery: Delivery, user: User, *, waiver: str = "", state_token: str | None = None) -> SignOff:
    _retry_failed_accuracy(delivery)
    with transaction.atomic():
        project = delivery.project
        project.lock()
        delivery.refresh_from_db(from_queryset=Delivery.objects.select_related("project"))
        refuse_signed_off(delivery)
        ready = readiness(delivery)
        _refuse_unready(ready, waiver, state_token)
        delivery.signed_off, delivery.accuracy = True, delivery.accuracy or assess(delivery)
        delivery.save(update_fields=["signed_off", "accuracy"])
        inspect_seams(Seam.objects.of_delivery(delivery.pk))  # for its neighbours that stay open
        signed = delivery.sign_offs.create(
            user=user,
            waiver=waiver.strip(),
            order=asdict(project.order),
            terms={name: getattr(project, name) for name in PROJECT_TERMS}
            | {"source_photos": delivery.source_photos},
            accuracy=delivery.accuracy,
            sheets=_sheets(delivery),
        )
        keep_dossier(signed)
        Event.record(
            project,
            user,
            "delivery.signed_off",
            delivery=delivery.pk,
            name=delivery.name,
            waiver=signed.waiver,
        )
        return signed


@transaction.atomic
def reopen(delivery: Delivery, user: User, reason: str) -> Reopening:
    """It catches up with whatever has changed in the project meanwhile."""
    if not reason.strip():
        raise InputError(_("Reopening needs a reason."))
    project = delivery.project
    project.lock()
    delivery.refresh_from_db(fields=["signed_off"])
    signed_order = delivery.order
    if not Delivery.objects.filter(pk=delivery.pk, signed_off=True).update(signed_off=False):
        raise InputError(_("%(delivery)s is not signed off."), delivery=delivery.name)
    delivery.signed_off = False
    signed = delivery.sign_offs.only("terms", "created_at").latest("pk")
    Event.record(project, user, "delivery.reopened", delivery=delivery.pk, name=delivery.name, reason=reason)
    if signed.terms["band_layout"] != project.band_layout:
        reread_versions(delivery.versions.all(), user)
    if judged_otherwise(signed_order, project.order):
        rejudge_places(project)
    if signed.terms["plan_revision"] != project.plan_revision:
        submit(delivery, Job.Kind.PLACING, user)
    since = project.events.filter(created_at__gte=signed.created_at)
    if since.filter(action__startswith="forest_zones.").exists():
        follow_zones(project)
    current = list(delivery.versions.filter(current=True).values_list("pk", flat=True))
    # Its redelivered sheets inherit the seamlines of earlier deliveries.
    if since.filter(action__startswith="seamlines.").exists():
        follow_files(project, set(current))
    reference.follow(delivery.versions.all())
    rejudge_files(project, current)
    catch_up_delivery(delivery)
    request_terrain(delivery)
    request_accuracy(delivery)
    return Reopening.objects.create(sign_off=signed, user=user, reason=reason)


def _obstacles(delivery: Delivery) -> list[Message]:
    # A new index is compared with every delivery by one job.
    concerning = Q(delivery=delivery) | Q(delivery__project=delivery.project_id, kind=Job.Kind.PLACING)
    under_way = Job.objects.filter(concerning, state__in=Job.UNFINISHED)
    beside = [Job.Kind.ACCURACY, Job.Kind.TONE, Job.Kind.INSPECTION, Job.Kind.DOCUMENT, Job.Kind.MOSAIC]
    jobs = under_way.exclude(kind__in=beside).count()
    # One that a later delivery has superseded can no longer be decided.
    undecided = delivery.versions.filter(current=True, status=Status.TO_REVIEW).count()
    found = [
        (not delivery.versions.exists(), message(_("The delivery has no sheets."))),
        (jobs, message(_("Files and tasks still under way: %(n)d."), n=jobs)),
        (
            delivery.accuracy_computed != delivery.accuracy_requested,
            message(_("The accuracy is still being computed.")),
        ),
        (undecided, message(_("Sheets that are neither accepted nor rejected: %(n)d."), n=undecided)),
    ]
    return [obstacle for applies, obstacle in found if applies]


def _worsened(delivery: Delivery) -> list[SheetVersion]:
    blocked = delivery.versions.filter(
        replaced=False, status=Status.ACCEPTED, verdict__in=["fail", "incomplete"]
    )
    decisions = Decision.objects.filter(version__in=blocked).order_by("pk").values_list("version", "checks")
    waived = {
        version: _shortcomings(map(Check.from_json, checks)) for version, checks in decisions.iterator()
    }
    return [
        version
        for version in blocked.select_related("sheet").defer(*BULKY).order_by("sheet__name")
        if _shortcomings(version.checks) - waived.get(version.pk, set())
    ]


def _shortcomings(checks: Iterable[Check]) -> set[tuple[str, str]]:
    """With their verdicts: waiving a check that was not measured does not waive its failing later."""
    return {(check.id, check.verdict) for check in checks if check.blocks}


def _blocking(stored: list[dict[str, Any]]) -> list[str]:
    return [check.id for check in map(Check.from_json, stored) if check.blocks]


def _refuse_unready(ready: Readiness, waiver: str, state_token: str | None) -> None:
    if ready.obstacles:
        raise InputError(ready.obstacles[0].template, **ready.obstacles[0].values)
    if state_token is not None and state_token != ready.state_token:
        raise StaleDecisionError(_("The delivery has changed meanwhile. Look again, then sign it off."))
    if ready.blocking and not waiver.strip():
        raise InputError(
            _("Signing off needs a written waiver, as these checks failed or are not measured: %(checks)s."),
            checks=", ".join(ready.blocking),
        )
    if ready.worsened and not waiver.strip():
        raise InputError(
            _("Signing off needs a written waiver, as checks block these accepted sheets now: %(names)s."),
            names=first_few([version.sheet.name for version in ready.worsened]),
        )


@transaction.atomic
def _retry_failed_accuracy(delivery: Delivery) -> None:
    """Or it would stay pending, and the delivery could never be signed."""
    behind = Delivery.objects.filter(pk=delivery.pk, accuracy_computed__lt=F("accuracy_requested"))
    under_way = delivery.jobs.filter(kind=Job.Kind.ACCURACY, state__in=Job.UNFINISHED)
    if behind.exists() and not under_way.exists():
        request_accuracy(delivery)


def _sheets(delivery: Delivery) -> list[dict[str, Any]]:
    versions = delivery.versions.filter(replaced=False).select_related("sheet").defer(*BULKY)
    return [
        {
            "id": version.pk,
            "name": version.sheet.name,
            "number": version.number,
            "sha256": version.sha256,
            "status": version.status,
            "verdict": version.verdict,
            "checks": [check.to_json() for check in version.checks],
        }
        for version in versions.order_by("sheet__name").iterator()
    ]
