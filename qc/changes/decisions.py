"""Carrying over what reviewers decided on suspects whose pixels a redelivery left as they were."""

import shapely
from shapely.geometry import shape

from qc.inspection.suspect_findings import is_same
from qc.models import Defect, Event
from qc.models.changes import SheetChanges
from qc.models.inspection import Finding
from qc.operations.judging import rejudge

CARRIED = "sheet.findings_carried"
DECISION = ("state", "user_id", "decided_at", "defect_id")


def carry_decisions(version_id: int) -> None:
    """After the comparison and after the search, since either may end last. The project is locked."""
    changes = SheetChanges.objects.filter(
        pk=version_id, version__current=True, version__delivery__signed_off=False
    ).first()
    if changes is None or not changes.compared or changes.overall:
        return
    version, changed = changes.version, shapely.union_all(changes.outlines)

    def untouched(finding: Finding) -> bool:
        return not shape(finding.shape).dwithin(changed, version.pixel)

    # A defect that was closed as mended, and is found again, needs a new look.
    earlier = Finding.objects.settled().filter(first=changes.earlier_id, seam=None)
    settled = list(filter(untouched, earlier.exclude(defect__state=Defect.State.CLOSED)))
    carried = []
    for new in filter(untouched, Finding.objects.awaiting().filter(first=version, seam=None)):
        if old := next((each for each in settled if each.kind == new.kind and is_same(new, each)), None):
            for field in DECISION:
                setattr(new, field, getattr(old, field))
            carried.append(new)
    # Once only, or a new reading would bring back a decision that was taken back.
    told = Event.objects.filter(project=version.project, action=CARRIED, details__version=version.pk)
    if carried and not told.exists():
        Finding.objects.bulk_update(carried, DECISION)
        details = {"earlier": version.number - 1, "count": len(carried)}
        Event.record(version.project, None, CARRIED, version=version.pk, **details)
        rejudge(version.project, [version.pk])
