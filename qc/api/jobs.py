from typing import Any

from django.db.models import QuerySet
from rest_framework import serializers, status
from rest_framework.generics import ListAPIView, RetrieveAPIView
from rest_framework.response import Response

from qc.access import Right
from qc.api.base import ScopedView
from qc.api.fields import MessageField
from qc.models import Delivery, Job


class JobSerializer(serializers.ModelSerializer[Job]):
    error = MessageField(allow_null=True, read_only=True)
    notes = serializers.ListField(child=MessageField(), read_only=True)

    class Meta:
        model = Job
        fields = ["id", "kind", "file_name", "state", "progress", "error", "notes", "created_at"]


def accepted(job: Job) -> Response:
    return Response(JobSerializer(job).data, status.HTTP_202_ACCEPTED)


class JobList(ScopedView, ListAPIView[Job]):
    """The jobs for a delivery's files, newest first."""

    scope = Delivery
    rights = {"GET": Right.INSPECT}
    serializer_class = JobSerializer

    def listed(self) -> QuerySet[Job]:
        jobs = Job.objects.filter(delivery=self.target).exclude(file_name="").defer("payload")
        # Messages about a table of points quote its values.
        return (jobs if Right.REVIEW in self.held else jobs.exclude(kind=Job.Kind.POINTS)).order_by("-pk")


class JobDetail(ScopedView, RetrieveAPIView[Job]):
    """One job's state and progress."""

    scope = Job
    rights = {"GET": Right.INSPECT}
    serializer_class = JobSerializer

    def get_object(self) -> Any:
        if self.target.kind == Job.Kind.POINTS and Right.REVIEW not in self.held:
            self.permission_denied(self.request)
        return self.target
