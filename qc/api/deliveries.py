from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers
from rest_framework.generics import ListAPIView, RetrieveAPIView
from rest_framework.request import Request
from rest_framework.response import Response

from qc.access import Right
from qc.api.base import ScopedView
from qc.layers import delivery_layer_name
from qc.listing.sheets import status_counts
from qc.models import Delivery, Project
from qc.operations import projects
from qc.production.photo_count import agencys_figure


class CountsSerializer(serializers.Serializer[Any]):
    to_review = serializers.IntegerField()
    accepted = serializers.IntegerField()
    rejected = serializers.IntegerField()


class DeliverySerializer(serializers.ModelSerializer[Delivery]):
    source_photos = serializers.IntegerField(
        min_value=1, max_value=10_000_000, required=False, allow_null=True
    )
    source_photos_of_agency = serializers.SerializerMethodField(
        help_text="The production record may state more."
    )
    layer = serializers.SerializerMethodField()
    counts = serializers.SerializerMethodField()

    class Meta:
        model = Delivery
        read_only_fields = [
            "project",
            "imagery_revision",
            "stretch",
            "created_at",
            "flown_from",
            "flown_to",
            "signed_off",
        ]
        fields = [
            "id",
            "name",
            "public",
            "source_photos",
            "source_photos_of_agency",
            "due",
            "layer",
            "counts",
            *read_only_fields,
        ]

    def get_source_photos_of_agency(self, delivery: Delivery) -> int | None:
        return agencys_figure(delivery)

    def get_layer(self, delivery: Delivery) -> str:
        return delivery_layer_name(delivery.pk)

    @extend_schema_field(CountsSerializer)
    def get_counts(self, delivery: Delivery) -> dict[str, int]:
        return status_counts(delivery)


class DeliveryList(ScopedView, ListAPIView[Delivery]):
    """A project's deliveries, oldest first."""

    scope = Project
    rights = {"GET": Right.INSPECT, "POST": Right.MANAGE}
    serializer_class = DeliverySerializer

    def listed(self) -> QuerySet[Delivery]:
        return self.project.deliveries.defer("accuracy")

    def post(self, request: Request, pk: int) -> Response:
        return self.show(projects.create_delivery(self.project, self.user, **self.validated()))


class DeliveryDetail(ScopedView, RetrieveAPIView[Delivery]):
    """A delivery. `public` opens its imagery, and nothing else, to anybody."""

    scope = Delivery
    rights = {"GET": Right.INSPECT, "PATCH": Right.MANAGE}
    serializer_class = DeliverySerializer

    def patch(self, request: Request, pk: int) -> Response:
        projects.change_delivery(self.target, self.user, **self.validated())
        return self.show(self.target)
