"""Confirming or dismissing what the machine proposed, and taking that back."""

from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone
from shapely.geometry import shape

from processing.errors import InputError
from processing.messages import gettext_noop as _
from qc.access import Right, rights_in
from qc.models import Defect, Event, SeamObservation, SheetVersion
from qc.models.inspection import Finding
from qc.operations import defects, seams
from qc.operations.decisions import StaleDecisionError
from qc.operations.judging import rejudge, rejudge_findings
from qc.operations.versions import lock_current

State = Finding.State


@transaction.atomic
def confirm_finding(
    finding: Finding, user: User, *, severity: str = Defect.Severity.MAJOR, version: int | None = None
) -> None:
    """An offset becomes an observation, and anything else a defect: a tone step on `version`, if given."""
    _lock(finding, user)
    sheet = _side(finding, version)
    _settle(finding, user, State.CONFIRMED)
    if finding.seam and finding.kind == Finding.Kind.OFFSET:
        match, origin = finding.matches[0], SeamObservation.Origin.MATCHED
        finding.observation = seams.observe_seam(finding.seam, user, match.first, match.second, origin=origin)
        finding.save(update_fields=["observation"])
    else:
        # Each of the other kinds is a defect's kind too.
        finding.defect = defects.adopt_defect(sheet, user, shape(finding.shape), finding.kind, severity)
        finding.save(update_fields=["defect"])
        _rejudge(finding)
    _record(
        finding,
        user,
        "finding.confirmed",
        sheet,
        defect=finding.defect_id,
        observation=finding.observation_id,
    )


@transaction.atomic
def dismiss_finding(finding: Finding, user: User, reason: str = "") -> None:
    _lock(finding, user)
    _settle(finding, user, State.DISMISSED)
    _record(finding, user, "finding.dismissed", _side(finding), reason=reason)
    _rejudge(finding)


@transaction.atomic
def reopen_finding(finding: Finding, user: User) -> None:
    """Its observation is withdrawn, or its defect dismissed. The limits may since have done away with it."""
    _lock(finding, user)
    if finding.state not in (State.CONFIRMED, State.DISMISSED):
        raise StaleDecisionError(_("Nobody has confirmed or dismissed this finding."))
    if finding.user != user and Right.MANAGE not in rights_in(finding.project, user):
        raise InputError(_("Only its author or the agency may withdraw this."))
    defect, observation = finding.defect, finding.observation
    _record(finding, user, "finding.reopened", _side(finding))
    Finding.objects.filter(pk=finding.pk).reopen()
    if observation:
        seams.withdraw_observation(observation, user)
    if defect:
        defects.retract_defect(defect, user)
    _rejudge(finding)


def _lock(finding: Finding, user: User) -> None:
    lock_current(finding.first, finding.second)
    if any(side.is_contractors_work_of(user) for side in {finding.first, finding.second}):
        raise InputError(_("You delivered this sheet as contractor, so another must judge its findings."))
    try:
        finding.refresh_from_db()
    except Finding.DoesNotExist:
        raise StaleDecisionError(_("This finding has gone meanwhile. Look again.")) from None


def _settle(finding: Finding, user: User, state: str) -> None:
    if finding.user:
        raise StaleDecisionError(_("%(name)s has already settled this finding."), name=finding.user.username)
    finding.state, finding.user, finding.decided_at = state, user, timezone.now()
    finding.save(update_fields=["state", "user", "decided_at"])


def _side(finding: Finding, version_id: int | None = None) -> SheetVersion:
    """The one asked for; otherwise the later sheet, unless that one is signed off."""
    sides = {finding.first_id: finding.first, finding.second_id: finding.second}
    if version_id is None:
        return finding.first if finding.second.delivery.signed_off else finding.second
    if version_id not in sides:
        raise InputError(_("The finding is not on that sheet."))
    return sides[version_id]


def _rejudge(finding: Finding) -> None:
    if finding.seam:
        rejudge_findings(finding.seam)
    else:
        rejudge(finding.project, [finding.first_id])


def _record(finding: Finding, user: User, action: str, version: SheetVersion, **details: Any) -> None:
    Event.record(
        finding.project,
        user,
        action,
        finding=finding.pk,
        kind=finding.kind,
        version=version.pk,
        delivery=version.delivery_id,
        name=finding.seam.name if finding.seam else version.sheet.name,
        seam=finding.seam_id,
        easting=finding.easting,
        northing=finding.northing,
        figures=finding.figures,
        **details,
    )
