"""What changed between a sheet's version and the one before."""

from typing import Any

from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from qc.access import Right
from qc.api.defects import DefectsView
from qc.api.fields import MessageField, ProjectGeometryField
from qc.changes.telling import PLACE_STATES, STATES, tell
from qc.models import SheetVersion


class EarlierVersionSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    number = serializers.IntegerField()
    layer = serializers.CharField()


class OverallChangeSerializer(serializers.Serializer[Any]):
    kind = serializers.CharField()
    words = MessageField()


class ChangedAreaSerializer(serializers.Serializer[Any]):
    outline = ProjectGeometryField()
    share = serializers.FloatField()
    bounds = serializers.ListField(child=serializers.FloatField())
    inside = serializers.ListField(child=serializers.FloatField(), help_text="A place within the outline.")


class DefectPlaceSerializer(serializers.Serializer[Any]):
    defect = serializers.IntegerField()
    place = serializers.ChoiceField(
        PLACE_STATES, help_text="Since the defect was found. `overall`: only as the whole sheet did."
    )


class ChangesSerializer(serializers.Serializer[Any]):
    state = serializers.ChoiceField(STATES)
    earlier = EarlierVersionSerializer(allow_null=True)
    obstacle = MessageField(allow_null=True)
    identical = serializers.BooleanField(help_text="Every pixel is the same, and in the same place.")
    share = serializers.FloatField(allow_null=True, help_text="Of the picture, within the areas.")
    overall = OverallChangeSerializer(many=True, help_text="Changes to the sheet as a whole.")
    areas = ChangedAreaSerializer(many=True, help_text="Local changes, the largest first.")
    defects = DefectPlaceSerializer(many=True)
    carried_share = serializers.FloatField(help_text="Seen on the earlier version, and counted as seen.")
    carried_from = serializers.ListField(child=serializers.CharField())


class VersionChanges(DefectsView):
    """What changed since the version before. A first version is `not_compared`."""

    scope = SheetVersion
    rights = {"GET": Right.INSPECT}
    serializer_class = ChangesSerializer

    def get(self, request: Request, pk: int) -> Response:
        version = self.target
        carried = self.visible().filter(
            version__sheet=version.sheet_id,
            version__number__lt=version.number,
            last_version__number__gte=version.number,
        )
        return self.show(tell(version, carried.select_related("version").only("shape", "version__number")))
