"""The guard on every change to a sheet version's review."""

from processing.errors import InputError
from processing.messages import gettext_noop as _
from qc.models import Delivery, Project, SheetVersion

REDELIVERED = _("%(sheet)s has been delivered again. Work on its newest version.")
SIGNED_OFF = _("%(delivery)s is signed off. The agency can reopen it.")


def lock_current(*versions: SheetVersion) -> Project:
    """Lock the project and reload the versions' review, refusing one that is redelivered or signed off."""
    project = versions[0].project
    project.lock()
    for version in versions:
        version.refresh_from_db(
            fields=["current", "status", "automatic_checks", "place_checks", "review_checks"]
        )
        if not version.current:
            raise InputError(REDELIVERED, sheet=version.sheet.name)
    # A seam between a signed-off sheet and a later one still needs its observations.
    refuse_signed_off(*(version.delivery for version in versions))
    return project


def refuse_signed_off(*deliveries: Delivery) -> None:
    """Unless one of them is open. Call it with the project locked."""
    if not Delivery.objects.filter(pk__in=[each.pk for each in deliveries], signed_off=False).exists():
        raise InputError(SIGNED_OFF, delivery=deliveries[0].name)
