"""A document that somebody asked for. It shows what they may see, so it is theirs alone."""

import uuid
from pathlib import Path

from django.conf import settings
from django.db import models

from qc.models.jobs import Job
from qc.models.projects import Project
from qc.models.sheets import SheetVersion


class Document(models.Model):
    job = models.OneToOneField(Job, models.CASCADE, related_name="+")  # its delivery, requester and state
    kind = models.CharField(max_length=16)  # a key of `qc.documents.kinds.KINDS`
    language = models.CharField(max_length=8)
    version = models.ForeignKey(SheetVersion, models.PROTECT, null=True, related_name="+")
    options = models.JSONField(default=dict)
    draft = models.BooleanField()
    key = models.UUIDField(default=uuid.uuid4)

    # Once it is made.
    file_name = models.CharField(max_length=255, blank=True)
    size_bytes = models.PositiveBigIntegerField(null=True)
    sha256 = models.CharField(max_length=64, blank=True)
    rights = models.JSONField(default=list)  # that its requester held
    points = models.JSONField(default=list)  # the ids of those whose position they were shown

    def __str__(self) -> str:
        return self.file_name or self.kind

    @property
    def project(self) -> Project:
        return self.job.project

    @property
    def folder(self) -> Path:
        return Path(settings.ORTHOQC_HOME, "documents", self.key.hex)

    @property
    def path(self) -> Path:
        """By attempt: a worker that was given up for lost may yet finish its own file."""
        return self.folder / str(self.job.attempts)
