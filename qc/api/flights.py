from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from qc.access import Right
from qc.api.base import ScopedView
from qc.api.fields import MessageField
from qc.api.files import on_disk
from qc.models import Delivery
from qc.operations import flights


class FlightDatesSerializer(serializers.Serializer[Any]):
    flown_from = serializers.DateField(allow_null=True)
    flown_to = serializers.DateField(allow_null=True, required=False)
    listed = serializers.IntegerField(read_only=True, help_text="Names in the tables.")
    sheets_with_own_dates = serializers.IntegerField(read_only=True)
    sheets_without_dates = serializers.ListField(child=serializers.CharField(), read_only=True)
    waiting = serializers.ListField(
        child=serializers.CharField(), read_only=True, help_text="Named in a table, and not delivered."
    )
    warnings = serializers.ListField(child=MessageField(), read_only=True)


class FlightTableSerializer(serializers.Serializer[Any]):
    file = serializers.FileField(allow_empty_file=True)


class FlightDates(ScopedView):
    """The first and last day of a delivery's flight. They hold for each sheet that no table names."""

    scope = Delivery
    rights = {"GET": Right.INSPECT, "PUT": Right.DELIVER}
    serializer_class = FlightDatesSerializer

    def get(self, request: Request, pk: int) -> Response:
        return self.show(flights.standing(self.target))

    def put(self, request: Request, pk: int) -> Response:
        flights.state_flight(self.target, self.user, **self.validated())
        return self.show(flights.standing(self.target))


class FlightTable(ScopedView):
    """Dates for single sheets, from CSV or XLSX, before or after the sheets. DELETE forgets them all."""

    scope = Delivery
    rights = {"POST": Right.DELIVER, "DELETE": Right.DELIVER}
    parser_classes = [MultiPartParser]
    serializer_class = FlightDatesSerializer

    @extend_schema(request=FlightTableSerializer, responses={201: FlightDatesSerializer})
    def post(self, request: Request, pk: int) -> Response:
        with on_disk(self.validated(FlightTableSerializer)["file"]) as (path,):
            return self.show(flights.import_flights(self.target, self.user, path))

    @extend_schema(responses={200: FlightDatesSerializer})
    def delete(self, request: Request, pk: int) -> Response:
        flights.forget_flights(self.target, self.user)
        return self.show(flights.standing(self.target))
