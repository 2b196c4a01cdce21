"""The sheets that wait for a reviewer, the worst first."""

from django.contrib.auth.models import User
from django.db.models import Exists, OuterRef, Q, QuerySet

from qc.access import RIGHTS, Right
from qc.models import Defect, Membership, SheetVersion, Status
from qc.models.sheets import DUE, contractors_work_of

REVIEWING_ROLES = [role for role, rights in RIGHTS.items() if Right.REVIEW in rights]


def queue_of(user: User, *, assigned: bool = True) -> QuerySet[SheetVersion]:
    """Across projects: the sheets assigned to this user, or those assigned to nobody."""
    # Answers come after the decision, and clients' reports even after the sign-off.
    defects = Defect.objects.filter(last_version=OuterRef("pk"))
    answered = Exists(defects.filter(state__in=Defect.TO_VERIFY))
    reported = Exists(defects.filter(state=Defect.State.REPORTED))
    versions = SheetVersion.objects.filter(
        Q(Q(status=Status.TO_REVIEW) | answered, delivery__signed_off=False) | reported,
        current=True,
        sheet__assignee=user if assigned else None,
    ).exclude(contractors_work_of(user))
    if not user.is_superuser:
        reviewing = Membership.objects.filter(user=user, role__in=REVIEWING_ROLES)
        versions = versions.filter(delivery__project__in=reviewing.values("project"))
    return versions.order_by("-severity", DUE.asc(nulls_last=True), "sheet__name", "pk")
