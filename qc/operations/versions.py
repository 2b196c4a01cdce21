"""The guard on every change to a sheet version's review."""

from processing.errors import InputError
from processing.messages import gettext_noop as _
from qc.models import Project, SheetVersion


def lock_current(*versions: SheetVersion) -> Project:
    """Lock the project and reload the versions' review, refusing one that has been redelivered."""
    project = versions[0].project
    project.lock()
    for version in versions:
        version.refresh_from_db(
            fields=["current", "status", "automatic_checks", "place_checks", "review_checks"]
        )
        if not version.current:
            raise InputError(
                _("%(sheet)s has been delivered again. Work on its newest version."), sheet=version.sheet.name
            )
    return project
