"""Accepting or rejecting a sheet version."""

from dataclasses import asdict

from django.contrib.auth.models import User
from django.db import transaction

from processing.errors import InputError
from processing.messages import gettext_noop as _
from qc.models import Decision, Event, SheetVersion, Status
from qc.models.projects import new_revision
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
    project = lock_current(version)
    if state_token is not None and state_token != version.state_token:
        raise StaleDecisionError(
            _("The sheet's checks or decision have changed meanwhile. Look again, then decide.")
        )
    blocking = [check.id for check in version.checks if check.blocks]
    if outcome == Status.REJECTED and not reason.strip():
        raise InputError(_("A rejection needs a reason."))
    if outcome == Status.ACCEPTED and blocking and not waiver.strip():
        raise InputError(
            _("Accepting needs a written waiver, since these checks failed or are not measured: %(checks)s."),
            checks=", ".join(blocking),
        )
    decision = version.decisions.create(
        user=user,
        outcome=outcome,
        reason=reason,
        waiver=waiver if outcome == Status.ACCEPTED else "",
        checks=[check.to_json() for check in version.checks],
        order=asdict(project.order),
    )
    version.status = outcome
    version.save(update_fields=["status"])
    _publish_newest_accepted(version)
    Event.record(project, user, "sheet.decided", version=version.pk, decision=decision.pk, outcome=outcome)
    return decision


def _publish_newest_accepted(version: SheetVersion) -> None:
    versions = version.sheet.versions
    newest = versions.filter(status=Status.ACCEPTED).order_by("number").values_list("pk", flat=True).last()
    versions.update(published=False)
    if newest:
        versions.filter(pk=newest).update(published=True)
    version.project.accepted_revision = new_revision()
    version.project.save(update_fields=["accepted_revision"])
