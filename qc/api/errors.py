"""Where domain errors become status codes."""

from typing import Any

from django.utils.translation import gettext
from rest_framework import status
from rest_framework.response import Response
from rest_framework.views import exception_handler

from processing.errors import InputError
from qc.operations.decisions import StaleDecisionError


def handle_exception(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, InputError):
        code = (
            status.HTTP_409_CONFLICT if isinstance(error, StaleDecisionError) else status.HTTP_400_BAD_REQUEST
        )
        return Response({"detail": error.message.render(gettext)}, code)
    return exception_handler(error, context)
