"""Marking defects, answering them, and verifying the answers."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from shapely.geometry import mapping
from shapely.geometry.base import BaseGeometry

from processing.crs import Bounds
from processing.defects import pictures
from processing.defects.shapes import lies_on, read_shape
from processing.errors import InputError
from processing.messages import gettext_noop as _
from qc import storage
from qc.layers import image_of
from qc.models import Defect, DefectAnswer, Event, Seam, SheetVersion
from qc.models.sheets import BULKY
from qc.operations.decisions import StaleDecisionError
from qc.operations.judging import rejudge, rejudge_findings
from qc.operations.versions import lock_current

Action, State = DefectAnswer.Action, Defect.State


@dataclass(frozen=True)
class Step:
    starts: tuple[str, ...]
    ends: str | None  # None leaves the state as it is
    needs_reason: bool = False


ANSWERS: dict[str, Step] = {
    Action.FIXED: Step((State.OPEN, State.DISPUTED, State.REDELIVERED), State.FIXED),
    Action.DISPUTED: Step(Defect.OUTSTANDING, State.DISPUTED, needs_reason=True),
}
VERDICTS: dict[str, Step] = {
    Action.CONFIRMED: Step((State.REPORTED, State.DISMISSED), State.OPEN),
    Action.REGRADED: Step(Defect.OUTSTANDING, None, needs_reason=True),
    Action.CLOSED: Step(Defect.OUTSTANDING, State.CLOSED),
    Action.REOPENED: Step((*Defect.TO_VERIFY, State.CLOSED), State.OPEN, needs_reason=True),
    Action.DISMISSED: Step((State.REPORTED, State.OPEN, State.DISPUTED), State.DISMISSED, needs_reason=True),
}


@transaction.atomic
def mark_defect(
    version: SheetVersion, user: User, shape: Any, kind: str, severity: str, description: str = ""
) -> Defect:
    """`shape` is GeoJSON in the project's CRS."""
    geometry = read_shape(shape)
    if not lies_on(geometry, version.bounds):
        raise InputError(_("That place is not on sheet %(sheet)s."), sheet=version.sheet.name)
    if kind == Defect.Kind.OTHER and not description.strip():
        raise InputError(_("A defect of another kind needs a description."))
    return _mark(version, user, geometry, kind=kind, severity=severity, description=description)


def adopt_defect(version: SheetVersion, user: User, shape: BaseGeometry, kind: str, severity: str) -> Defect:
    """One that the machine proposed, and `user` confirms. Call it in a transaction."""
    return _mark(version, user, shape, kind=kind, severity=severity, origin=Defect.Origin.PROPOSED)


def retract_defect(defect: Defect, user: User) -> None:
    """Undoing its confirmation. It stays in the record, as dismissed. Call it in a transaction."""
    if defect.state == State.DISMISSED:
        return
    if defect.answers.exists():
        raise InputError(_("Defect %(defect)s has been answered. Go on in its thread."), defect=defect.pk)
    version = defect.last_version
    lock_current(version)
    defect.state = State.DISMISSED
    defect.save(update_fields=["state"])
    _answer(defect, version, user, Action.DISMISSED).save()
    record(defect, user, "defect.dismissed")
    _recount(version)


@transaction.atomic
def answer_defect(
    defect: Defect,
    user: User,
    action: str,
    reason: str = "",
    *,
    kind: str = "",
    severity: str = "",
    answers_seen: int | None = None,
) -> DefectAnswer:
    """Any step of ANSWERS, the contractor's, or of VERDICTS, a reviewer's."""
    step = (ANSWERS | VERDICTS)[action]
    defect.project.lock()
    defect.refresh_from_db()
    current = defect.version.sheet.versions.get(current=True)
    if answers_seen is not None and answers_seen != defect.answers.count():
        raise StaleDecisionError(_("The defect has been answered or redelivered meanwhile. Look again."))
    if defect.state not in step.starts:
        raise InputError(_("The defect's state does not allow that. Look at its last answer."))
    if step.needs_reason and not reason.strip():
        raise InputError(_("This answer needs a reason."))
    if action in VERDICTS and current.is_contractors_work_of(user):
        raise InputError(_("You delivered this sheet as contractor, so another must judge its defects."))
    touches_checks = _touches_checks(defect, action)
    if touches_checks:
        lock_current(current)
    if action in (Action.CONFIRMED, Action.REGRADED):
        _grade(defect, action, kind or defect.kind, severity or defect.severity)
    found_on_older = action == Action.CONFIRMED and defect.version != current
    defect.state = State.REDELIVERED if found_on_older else step.ends or defect.state
    defect.last_version = current
    defect.save()
    answer = _answer(defect, current, user, action, reason)
    answer.save()
    record(defect, user, f"defect.{action}", reason=reason)
    if touches_checks:
        _recount(current)
        for seam in Seam.objects.live().filter(findings__defect=defect):
            rejudge_findings(seam)
    return answer


def possible(defect: Defect, user: User, steps: Mapping[str, Step]) -> list[str]:
    current = defect.version.sheet.versions.defer(*BULKY).get(current=True)
    own_work = current.is_contractors_work_of(user)
    return [
        action
        for action, step in steps.items()
        if defect.state in step.starts
        and not (current.delivery.signed_off and _touches_checks(defect, action))
        and not (own_work and action in VERDICTS)
    ]


def carry_over(version: SheetVersion) -> None:
    """To a sheet's new version, where they wait for a reviewer to verify them."""
    of_sheet = Defect.objects.filter(version__sheet=version.sheet)
    DefectAnswer.objects.bulk_create(
        _answer(defect, version, version.uploaded_by, Action.REDELIVERED) for defect in of_sheet.outstanding()
    )
    of_sheet.outstanding().update(state=State.REDELIVERED, last_version=version)
    of_sheet.filter(state=State.REPORTED).update(last_version=version)


def count_major(version: SheetVersion) -> int:
    of_sheet = Defect.objects.filter(version__sheet=version.sheet)
    return of_sheet.outstanding().filter(severity=Defect.Severity.MAJOR).count()


def create(version: SheetVersion, user: User, shape: BaseGeometry, **fields: Any) -> Defect:
    bounds = pictures.frame(shape, (version.west, version.north), version.pixel)
    return Defect.objects.create(
        version=version,
        last_version=version.sheet.versions.get(current=True),
        user=user,
        shape=mapping(shape),
        picture=storage.store_picture(version.project.pk, cut_picture(version, bounds)),
        picture_bounds=list(bounds),
        **fields,
    )


def cut_picture(version: SheetVersion, bounds: Bounds) -> bytes:
    image = replace(image_of(version), stretch=version.delivery.stretch)
    return pictures.cut(image, version.project.crs, bounds)


def record(defect: Defect, user: User, action: str, **details: Any) -> None:
    version = defect.last_version
    Event.record(
        defect.project,
        user,
        action,
        defect=defect.pk,
        version=version.pk,
        delivery=version.delivery_id,
        name=version.sheet.name,
        kind=defect.kind,
        severity=defect.severity,
        **details,
    )


def _mark(version: SheetVersion, user: User, shape: BaseGeometry, **fields: Any) -> Defect:
    lock_current(version)
    defect = create(version, user, shape, **fields)
    record(defect, user, "defect.marked", origin=defect.origin)
    _recount(version)
    return defect


def _touches_checks(defect: Defect, action: str) -> bool:
    """A report has never counted, so it can be dismissed after sign-off too."""
    return (defect.state, action) != (State.REPORTED, Action.DISMISSED)


def _grade(defect: Defect, action: str, kind: str, severity: str) -> None:
    if not severity:
        raise InputError(_("Say whether the defect is major or minor."))
    if action == Action.REGRADED and (kind, severity) == (defect.kind, defect.severity):
        raise InputError(_("The defect already has that kind and severity."))
    defect.kind, defect.severity = kind, severity


def _answer(
    defect: Defect, version: SheetVersion, user: User | None, action: str, reason: str = ""
) -> DefectAnswer:
    return DefectAnswer(
        defect=defect,
        version=version,
        user=user,
        action=action,
        reason=reason,
        kind=defect.kind,
        severity=defect.severity,
    )


def _recount(version: SheetVersion) -> None:
    version.open_major_defects = count_major(version)
    version.save(update_fields=["open_major_defects"])
    rejudge(version.project, [version.pk])
