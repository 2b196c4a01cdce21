from typing import Any

from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from processing.documents.imprint import FIELDS
from qc.access import Right
from qc.api.base import ScopedView
from qc.documents.gathering import imprint_of
from qc.documents.imprints import state_imprint
from qc.models import Project


class ImprintSerializer(serializers.Serializer[Any]):
    def get_fields(self) -> dict[str, Any]:
        return {
            key: serializers.CharField(allow_blank=True, default="", help_text=FIELDS[key]) for key in FIELDS
        }


class ImprintDetail(ScopedView):
    """The names on the project's documents. A sign-off freezes them for its delivery."""

    scope = Project
    rights = {"GET": Right.INSPECT, "PUT": Right.MANAGE}
    serializer_class = ImprintSerializer

    def get(self, request: Request, pk: int) -> Response:
        return self.show(imprint_of(pk))

    def put(self, request: Request, pk: int) -> Response:
        return self.show(state_imprint(self.target, self.user, self.validated()))
