"""What a project's documents are made from, beyond its measurements."""

from django.db import models

from qc.models.agency import SignOff
from qc.models.append_only import AppendOnly
from qc.models.projects import Project


class Imprint(models.Model):
    project = models.OneToOneField(Project, models.CASCADE, primary_key=True, related_name="+")
    items = models.JSONField(default=dict)  # by the keys of `processing.documents.imprint.FIELDS`

    def __str__(self) -> str:
        return str(self.project)


class SignedDossier(AppendOnly):
    """Points, seams and defects go on changing with later deliveries, so a sign-off keeps its own copy."""

    sign_off = models.OneToOneField(SignOff, models.PROTECT, related_name="+")
    facts = models.JSONField()  # a `processing.documents.dossier.Dossier`

    def __str__(self) -> str:
        return str(self.sign_off)
