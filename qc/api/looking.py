from typing import Any

from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from qc.access import Right
from qc.api.base import ScopedView
from qc.models import SheetVersion
from qc.operations import looking


class VisualCheckSerializer(serializers.Serializer[Any]):
    confirmed = serializers.BooleanField()


class VisualCheck(ScopedView):
    """Confirm that you have looked at the sheet (§17.7), or take that back."""

    scope = SheetVersion
    rights = {"PUT": Right.REVIEW}
    serializer_class = VisualCheckSerializer

    def put(self, request: Request, pk: int) -> Response:
        values = self.validated()
        looking.confirm_visual_check(self.target, self.user, **values)
        return self.show(values)
