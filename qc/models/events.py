"""Who did what. Rows are only ever added."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from django.core.serializers.json import DjangoJSONEncoder
from django.db import models, transaction

from qc.mail.schedule import MAILED_ACTIONS, schedule_digests
from qc.models.append_only import AppendOnly
from qc.models.projects import Project


class Event(AppendOnly):
    project = models.ForeignKey(Project, models.PROTECT, related_name="events")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    action = models.CharField(max_length=40)
    details = models.JSONField(encoder=DjangoJSONEncoder)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.action

    @classmethod
    def record(cls, project: Project, user: User | None, action: str, /, **details: Any) -> None:
        """`user` is None for the command line."""
        cls.record_each(project, user, action, [details])

    @classmethod
    def record_each(
        cls, project: Project, user: User | None, action: str, all_details: Iterable[Mapping[str, Any]]
    ) -> None:
        recorded = Event.objects.bulk_create(
            Event(project=project, user=user, action=action, details=details) for details in all_details
        )
        if recorded and settings.EMAIL_HOST and action in MAILED_ACTIONS:
            transaction.on_commit(lambda: schedule_digests(project.pk))
