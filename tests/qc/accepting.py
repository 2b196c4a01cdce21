"""Accepted sheets, for the tests of what clients see."""

from datetime import date

from qc.models import SheetVersion
from qc.operations import decisions


def accept(version, people, flown=None):
    """`flown` is the day of the sheet's own flight, as text."""
    if flown:
        SheetVersion.objects.filter(pk=version.pk).update(flown_from=date.fromisoformat(flown))
    decisions.decide(version, people["agency"], "accepted", waiver="Urgent")
    version.refresh_from_db()
    return version
