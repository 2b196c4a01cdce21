"""Patches on a sheet, alone or paired with a source photo."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext
from rest_framework import serializers, status
from rest_framework.generics import ListAPIView
from rest_framework.request import Request
from rest_framework.response import Response

from processing.photometry import patches as measures
from processing.rules.photometry_appearance import imbalance
from qc.access import Right
from qc.api.base import ScopedView
from qc.api.fields import Id, Number
from qc.api.photometry import ChangeSerializer
from qc.models import SheetVersion
from qc.models.photometry import Patch
from qc.photometry import patches


class PhotoMarkSerializer(serializers.Serializer[Any]):
    column = Number(help_text="Of its centre, in pixels from the photo's top left corner.")
    row = Number()
    size_px = Number()


class PatchValuesSerializer(serializers.Serializer[Any]):
    means = serializers.DictField(child=serializers.FloatField())
    deviations = serializers.DictField(child=serializers.FloatField())
    signal_to_noise = serializers.FloatField(help_text="Mean over deviation, in the worst band.")
    contrast = ChangeSerializer(allow_null=True)
    noise = ChangeSerializer(allow_null=True)


class PatchSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(read_only=True)
    kind = serializers.ChoiceField(measures.KINDS)
    easting = Number()
    northing = Number()
    size_px = serializers.IntegerField(default=measures.USUAL_SIZE_PX)
    photo = Id(
        source="photo_id", allow_null=True, default=None, help_text="A source of the sheet's delivery."
    )
    on_photo = PhotoMarkSerializer(allow_null=True, default=None)
    photo_name = serializers.CharField(source="photo", allow_null=True, read_only=True)
    user = serializers.CharField(allow_null=True, read_only=True)
    values = PatchValuesSerializer(allow_null=True, read_only=True)
    imbalance = serializers.SerializerMethodField(help_text="Of a neutral patch's bands, as a share.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if bool(attrs["photo_id"]) != bool(attrs["on_photo"]):
            raise serializers.ValidationError(gettext("Give the photo together with the place on it."))
        return attrs

    def get_imbalance(self, patch: Patch) -> float | None:
        if not (patch.kind == measures.NEUTRAL and patch.values):
            return None
        return imbalance(patch.values, patch.version.delivery.order)


class PatchList(ScopedView, ListAPIView[Patch]):
    """A sheet's patches. POST marks one and measures it."""

    scope = SheetVersion
    rights = {"GET": Right.INSPECT, "POST": Right.REVIEW}
    serializer_class = PatchSerializer

    def listed(self) -> QuerySet[Patch]:
        marked: QuerySet[Patch] = self.target.patches.select_related("user", "photo")
        return marked

    def post(self, request: Request, pk: int) -> Response:
        sent = self.validated()
        photo_id, on_photo = sent.pop("photo_id"), sent.pop("on_photo")
        photo = get_object_or_404(self.target.delivery.sources, pk=photo_id) if photo_id else None
        marked = measures.Patch(**sent, on_photo=on_photo and measures.PhotoMark(**on_photo))
        return self.show(patches.mark_patch(self.target, self.user, marked, photo))


class PatchDetail(ScopedView):
    """Withdraw a patch."""

    scope = Patch
    rights = {"DELETE": Right.REVIEW}
    serializer_class = PatchSerializer

    def delete(self, request: Request, pk: int) -> Response:
        self.require_author_or_agency()
        patches.withdraw_patch(self.target, self.user)
        return Response(status=status.HTTP_204_NO_CONTENT)
