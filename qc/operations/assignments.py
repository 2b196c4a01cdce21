"""Giving sheets to reviewers, with due dates. Both stay with a sheet when it is delivered again."""

from collections.abc import Sequence
from datetime import date
from typing import TypedDict, Unpack

from django.contrib.auth.models import User
from django.db import transaction

from processing.errors import InputError
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from qc.access import Right, rights_in
from qc.models import Event, Project, Sheet, SheetVersion
from qc.models.sheets import contractors_work_of
from qc.operations.batches import UNKNOWN, Batch, Refusal, refuse_too_many
from qc.operations.versions import REDELIVERED, SIGNED_OFF


class Assignment(TypedDict, total=False):
    """What is left out stays as it is; None clears it."""

    assignee: User | None
    due: date | None


@transaction.atomic
def assign(
    project: Project, user: User | None, version_ids: Sequence[int], **changes: Unpack[Assignment]
) -> Batch:
    refuse_too_many(len(version_ids))
    if not changes:
        raise InputError(_("Give a reviewer, a due date, or both."))
    project.lock()
    assignee = changes.get("assignee")
    if assignee and Right.REVIEW not in rights_in(project, assignee):
        raise not_a_reviewer(assignee.username)
    versions = (
        SheetVersion.objects.filter(delivery__project=project)
        .select_related("sheet", "delivery")
        .only("current", "sheet", "delivery__name", "delivery__signed_off")
        .in_bulk(version_ids)
    )
    chosen = SheetVersion.objects.filter(pk__in=list(versions)).values_list("pk", flat=True)
    own_work = set(chosen.filter(contractors_work_of(assignee))) if assignee else set()
    batch = Batch()
    for pk in dict.fromkeys(version_ids):
        version = versions.get(pk)
        if obstacle := _obstacle(version, assignee if pk in own_work else None) if version else UNKNOWN:
            batch.refused.append(Refusal(pk, version.sheet.name if version else "", obstacle))
        else:
            batch.done.append(pk)
    _apply(project, user, [versions[pk] for pk in batch.done], changes)
    return batch


def free_sheets_of(project: Project, user: User | None, leaving: User) -> None:
    """For a member who may no longer review. Call it with the project locked."""
    held = SheetVersion.objects.filter(current=True, sheet__project=project, sheet__assignee=leaving)
    details = [{"version": pk, "name": name} for pk, name in held.values_list("pk", "sheet__name")]
    project.sheets.filter(assignee=leaving).update(assignee=None)
    Event.record_each(project, user, "sheet.unassigned", details)


def not_a_reviewer(name: str) -> InputError:
    return InputError(_("%(name)s is not a reviewer in this project."), name=name)


def _obstacle(version: SheetVersion, uploader: User | None) -> Message | None:
    """`uploader` is the assignee, where the version is their own work."""
    if not version.current:
        return message(REDELIVERED, sheet=version.sheet.name)
    if version.delivery.signed_off:
        return message(SIGNED_OFF, delivery=version.delivery.name)
    if uploader:
        return message(
            _("%(name)s uploaded this sheet as the contractor, and cannot decide on it."),
            name=uploader.username,
        )
    return None


def _apply(project: Project, user: User | None, versions: list[SheetVersion], changes: Assignment) -> None:
    def record(action: str, changed: list[SheetVersion], **details: object) -> None:
        each = ({"version": version.pk, "name": version.sheet.name, **details} for version in changed)
        Event.record_each(project, user, action, each)

    if "assignee" in changes:
        assignee = changes["assignee"]
        moved = [version for version in versions if version.sheet.assignee_id != (assignee and assignee.pk)]
        if assignee:
            record("sheet.assigned", moved, assignee=assignee.username)
        else:
            record("sheet.unassigned", moved)
    if "due" in changes:
        due = changes["due"]
        record("sheet.scheduled", [version for version in versions if version.sheet.due != due], due=due)
    Sheet.objects.filter(pk__in=[version.sheet_id for version in versions]).update(**changes)
