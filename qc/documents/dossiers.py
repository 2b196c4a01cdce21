"""A delivery's facts: as they were signed, or as they stand; and how much of them a reader is shown."""

import json
from typing import cast

from django.contrib.auth.models import User
from django.db import transaction

from processing.documents.dossier import Dossier, Point
from qc.access import Right, rights_in
from qc.documents.gathering import gather
from qc.models import Delivery, Project, SignOff
from qc.models.dossiers import SignedDossier
from qc.operations.blindness import accuracy_for, shown_points


def keep_dossier(signed: SignOff, *, late: bool = False) -> None:
    """Call it with the project locked."""
    SignedDossier.objects.create(sign_off=signed, facts=gather(signed.delivery, signed, late=late))


def dossier_of(delivery: Delivery) -> Dossier:
    with transaction.atomic():
        delivery.project.lock()  # or its figures could be of two moments
        delivery.refresh_from_db(from_queryset=Delivery.objects.select_related("project"))
        if not delivery.signed_off:
            return cast(Dossier, json.loads(json.dumps(gather(delivery))))  # as a stored one reads
        signed = delivery.sign_offs.defer("sheets").latest("pk")
        if not SignedDossier.objects.filter(sign_off=signed).exists():
            keep_dossier(signed, late=True)
    return cast(Dossier, SignedDossier.objects.get(sign_off=signed).facts)


def for_reader(dossier: Dossier, project: Project, user: User | None) -> Dossier:
    """No more than the API tells them. `user` is None for the command line, which sees all."""
    if user is None:
        return dossier
    accuracy = accuracy_for(user, project, dossier["accuracy"])
    if Right.REVIEW not in rights_in(project, user):
        return {**dossier, "accuracy": accuracy, "points": [], "exclusions": [], "points_withheld": True}
    shown = shown_points(project, user)
    points = [point if point["id"] in shown else _hidden(point) for point in dossier["points"]]
    return {**dossier, "accuracy": accuracy, "points": points}


def _hidden(point: Point) -> Point:
    return {**point, "position": None, "height": None, "residual": None, "marks": []}
