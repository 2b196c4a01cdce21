"""A rule with no data holds nothing up, so a contractor may not clear a failure by taking its data back."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib.auth.models import User

from processing.errors import InputError
from processing.messages import gettext_noop as _
from processing.messages import message
from processing.rules.catalogue import production, terrain
from qc.access import Right, rights_in
from qc.models import Delivery

DEFINITIONS = (*production.DEFINITIONS, *terrain.DEFINITIONS)


@contextmanager
def still_judged(delivery: Delivery, user: User | None) -> Iterator[None]:
    """Around a change that rejudges the sheets, and within its transaction."""
    profile = delivery.order.profile
    binding = {each.id: each.title for each in DEFINITIONS if profile[each.id].settings["mode"] == "binding"}
    if not binding or user is None or Right.MANAGE in rights_in(delivery.project, user):
        yield
        return
    failed = {key for key, verdict in _verdicts(delivery).items() if key[1] in binding and verdict == "fail"}
    yield
    if failed and (lost := failed - _verdicts(delivery).keys()):
        raise InputError(
            _("“%(check)s” fails, and this would leave it unjudged. Correct it, or ask the agency."),
            check=message(binding[min(lost)[1]]),
        )


def _verdicts(delivery: Delivery) -> dict[tuple[int, str], str]:
    """By version and check, of those that are judged or hold the sheet up."""
    versions = (
        delivery.versions.filter(current=True)
        .only("delivery", "automatic_checks", "review_checks", "place_checks")
        .iterator()
    )
    return {
        (version.pk, check.id): check.verdict
        for version in versions
        for check in version.checks
        if check.blocks or check.verdict != "not_measured"
    }
