"""Giving a project another profile, or other overrides."""

from dataclasses import replace
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction

from processing.messages import gettext_noop as _
from processing.rules.order import Order
from processing.rules.overrides import differences, overridden
from processing.rules.profile import Rules
from processing.rules.profile_files import ProfileFile, known_profile
from processing.rules.terms import FITS
from qc.models import Event, Project
from qc.models.tokens import state_token_of
from qc.operations import judging, plans
from qc.operations.accuracy import request_accuracy
from qc.operations.decisions import StaleDecisionError


def plain_overrides(profile: str, overrides: Rules) -> dict[str, dict[str, Any]]:
    """Checked, in their plain spelling, and without those that change nothing."""
    base = known_profile(profile)
    return differences(overridden(base, overrides), base)


def order_under(project: Project, profile: str, overrides: Rules) -> Order:
    return replace(project.order, profile=known_profile(profile).changed(plain_overrides(profile, overrides)))


def limits_token(project: Project) -> str:
    return state_token_of(
        [project.profile, sorted((k, sorted(v.items())) for k, v in project.overrides.items())]
    )


def profile_file(project: Project) -> ProfileFile:
    """With the terms that the project states, so that `check` judges as the portal does."""
    terms = {key: value for key in FITS if (value := getattr(project, key)) is not None}
    return ProfileFile(project.profile, replace(project.order.profile, name=project.name), terms)


@transaction.atomic
def change_limits(
    project: Project,
    user: User | None,
    profile: str,
    overrides: Rules,
    state_token: str = "",
    reason: str = "",
) -> None:
    """Re-judges from what is stored. Past decisions and signed-off deliveries stay as they stood."""
    overrides = plain_overrides(profile, overrides)
    project.lock()
    if state_token and state_token != limits_token(project):
        raise StaleDecisionError(_("Somebody changed the limits meanwhile. Reload the page."))
    if (profile, overrides) == (project.profile, project.overrides):
        return
    before, earlier_profile = project.order, project.profile
    project.profile, project.overrides = profile, overrides
    project.save(update_fields=["profile", "overrides"])
    after = project.order.profile
    changes = [
        [check_id, key, before.profile.rules[check_id][key], value]
        for check_id, settings in differences(after, before.profile).items()
        for key, value in settings.items()
    ]
    details = {"profile": profile, "earlier_profile": earlier_profile, "changes": changes, "reason": reason}
    Event.record(project, user, "project.limits_changed", **details)
    if plans.judged_otherwise(before, project.order):
        plans.rejudge_places(project)
    rejudge = (
        judging.rejudge_files if judging.files_judged_otherwise(before, project.order) else judging.rejudge
    )
    rejudge(project, list(judging.current_versions(project).values_list("pk", flat=True)))
    for delivery in project.deliveries.all():
        request_accuracy(delivery)
