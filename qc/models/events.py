"""Who did what. Rows are only ever added."""

from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from django.db import models

from qc.models.projects import Project


class Event(models.Model):
    project = models.ForeignKey(Project, models.PROTECT, related_name="events")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    action = models.CharField(max_length=40)
    details = models.JSONField()
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.action

    @classmethod
    def record(cls, project: Project, user: User | None, action: str, /, **details: Any) -> None:
        """`user` is None for the command line."""
        cls.objects.create(project=project, user=user, action=action, details=details)
