"""Accepting or rejecting a sheet version."""

from collections.abc import Mapping
from dataclasses import asdict

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Func, OuterRef, QuerySet, Subquery

from processing.errors import InputError
from processing.messages import gettext_noop as _
from qc.models import Decision, Defect, Event, Project, SheetVersion, Status
from qc.models.projects import new_revision
from qc.models.sheets import BULKY
from qc.mosaics.stamps import note_change
from qc.operations.batches import UNKNOWN, Batch, Refusal, refuse_too_many
from qc.operations.versions import lock_current


class StaleDecisionError(InputError):
    """The sheet's checks or decision changed after its author last saw them."""


@transaction.atomic
def decide(
    version: SheetVersion,
    user: User,
    outcome: str,
    *,
    reason: str = "",
    waiver: str = "",
    state_token: str | None = None,
) -> Decision:
    """Without a `state_token`, nobody else's decision can be replaced."""
    project = lock_current(version)
    if version.is_contractors_work_of(user):
        raise InputError(_("You uploaded this sheet as the contractor, so somebody else must decide on it."))
    _refuse_unseen_state(version, user, state_token)
    _refuse_unexplained_rejection(outcome, reason)
    if outcome == Status.ACCEPTED and version.blocking and not waiver.strip():
        raise InputError(
            _("Accepting needs a written waiver, since these checks failed or are not measured: %(checks)s."),
            checks=", ".join(version.blocking),
        )
    major = Defect.objects.outstanding().filter(last_version=version, severity=Defect.Severity.MAJOR)
    decision = version.decisions.create(
        user=user,
        outcome=outcome,
        reason=reason,
        waiver=waiver if outcome == Status.ACCEPTED else "",
        checks=[check.to_json() for check in version.checks],
        order=asdict(project.order),
        defect_kinds=sorted(set(major.values_list("kind", flat=True))),
        state_token=state_token or "",
    )
    version.status = outcome
    version.save(update_fields=["status"])
    _publish_newest_accepted(version)
    Event.record(
        project,
        user,
        "sheet.decided",
        version=version.pk,
        name=version.sheet.name,
        decision=decision.pk,
        outcome=outcome,
        reason=decision.reason,
        waiver=decision.waiver,
    )
    return decision


def decide_many(
    project: Project, user: User, seen: Mapping[int, str], outcome: str, *, reason: str = "", waiver: str = ""
) -> Batch:
    """`seen` has each version's state token. A transaction for each, so that others' work goes on."""
    refuse_too_many(len(seen))
    _refuse_unexplained_rejection(outcome, reason)
    versions = SheetVersion.objects.filter(delivery__project=project)
    versions = versions.select_related("sheet", "delivery__project").defer(*BULKY, "delivery__accuracy")
    batch = Batch()
    for pk, token in seen.items():
        version = versions.filter(pk=pk).first()
        if version is None:
            batch.refused.append(Refusal(pk, "", UNKNOWN))
            continue
        try:
            needed = waiver if version.blocking else ""
            decide(version, user, outcome, reason=reason, waiver=needed, state_token=token)
            batch.done.append(pk)
        except InputError as error:
            batch.refused.append(Refusal(pk, version.sheet.name, error.message))
    return batch


def with_states(versions: QuerySet[SheetVersion]) -> QuerySet[SheetVersion]:
    """For reading many state tokens in one query."""
    decided = Decision.objects.filter(version=OuterRef("pk")).order_by()
    count = decided.annotate(count=Func("pk", function="COUNT")).values("count")
    return versions.defer(*BULKY).annotate(decision_count=Subquery(count))


def _refuse_unseen_state(version: SheetVersion, user: User, state_token: str | None) -> None:
    if state_token == version.state_token:
        return
    last = version.decisions.select_related("user").first()
    if state_token is not None:
        raise StaleDecisionError(
            _("The sheet's checks or decision have changed meanwhile. Look again, then decide.")
        )
    if last and last.user != user:
        raise StaleDecisionError(
            _("%(name)s has already decided on this sheet. To overrule that, send the sheet's state_token."),
            name=last.user.username,
        )


def _refuse_unexplained_rejection(outcome: str, reason: str) -> None:
    if outcome == Status.REJECTED and not reason.strip():
        raise InputError(_("A rejection needs a reason."))


def _publish_newest_accepted(version: SheetVersion) -> None:
    versions = version.sheet.versions
    newest = versions.filter(status=Status.ACCEPTED).order_by("number").values_list("pk", flat=True).last()
    versions.update(published=False)
    if newest:
        versions.filter(pk=newest).update(published=True)
    version.project.accepted_revision = new_revision()
    version.project.save(update_fields=["accepted_revision"])
    note_change(version.delivery, versions.all())
