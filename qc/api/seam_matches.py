"""The machine's matches on one seam, and its proposal for a second mark."""

import statistics
from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from processing.inspection.matches import Matching
from processing.rules.inspection import tone_exceeds
from qc.access import Right
from qc.api.base import ScopedView
from qc.api.fields import MessageField, Number
from qc.api.seam_courses import GRADES
from qc.api.seams import GradingView
from qc.inspection.snapping import propose
from qc.models import Seam
from qc.models.inspection import SeamInspection


class TriedPlaceSerializer(serializers.Serializer[Any]):
    easting = Number()
    northing = Number()


class SeamMatchSerializer(TriedPlaceSerializer):
    d_easting_m = serializers.FloatField(allow_null=True, help_text="Second less first. Null across a joint.")
    d_northing_m = serializers.FloatField(allow_null=True)
    offset_m = serializers.FloatField()
    offset_px = serializers.FloatField()
    grade = serializers.ChoiceField(GRADES)
    strength = serializers.FloatField()


class SeamToneSerializer(TriedPlaceSerializer):
    delta_e = serializers.FloatField()
    delta_e_limit = serializers.FloatField(allow_null=True)
    brightness_levels = serializers.FloatField()
    brightness_limit_levels = serializers.FloatField(allow_null=True)
    exceeds = serializers.BooleanField()
    dismissed = serializers.BooleanField()


class SeamMatchesSerializer(serializers.Serializer[Any]):
    sheets = serializers.ListField(child=serializers.CharField(), help_text="The two files' names.")
    kind = serializers.ChoiceField(Seam.Kind.choices)
    inspected = serializers.BooleanField()
    obstacle = MessageField(allow_null=True)
    tried = serializers.IntegerField()
    trusted = serializers.IntegerField()
    median_offset_m = serializers.FloatField(allow_null=True)
    median_offset_px = serializers.FloatField(allow_null=True)
    largest_offset_m = serializers.FloatField(allow_null=True)
    largest_offset_px = serializers.FloatField(allow_null=True)
    delta_e = serializers.FloatField(allow_null=True)
    tone = SeamToneSerializer(allow_null=True)
    matches = SeamMatchSerializer(many=True, help_text="The trusted ones.")
    unmatched = TriedPlaceSerializer(many=True)


class SeamMatches(GradingView):
    """What the machine measured on a seam. People's observations are with the seam itself."""

    scope = Seam
    rights = {"GET": Right.INSPECT}
    serializer_class = SeamMatchesSerializer

    def get(self, request: Request, pk: int) -> Response:
        seam, grade = self.target, self.grade
        inspection = SeamInspection.objects.filter(seam=seam).first()
        matching = inspection.matching if inspection else Matching()
        offsets_m = [match.offset_m for match in matching.matches]
        figures: dict[str, float | None] = {}
        for name, figure in (("median", statistics.median), ("largest", max)):
            figures[f"{name}_offset_m"] = figure(offsets_m) if offsets_m else None
            figures[f"{name}_offset_px"] = figure(offsets_m) / seam.pixel_m if offsets_m else None
        tone = self._tone(inspection)
        return self.show(
            {
                "sheets": [seam.first.file_name, seam.second.file_name],
                "kind": seam.kind,
                "inspected": inspection is not None,
                "obstacle": inspection and inspection.obstacle,
                "tried": matching.tried,
                "trusted": len(offsets_m),
                **figures,
                "delta_e": tone and tone["delta_e"],
                "tone": tone,
                "matches": [
                    {
                        **vars(match),
                        "offset_px": match.offset_m / seam.pixel_m,
                        "grade": grade(match.offset_m, seam.pixel_m),
                    }
                    for match in matching.matches
                ],
                "unmatched": [{"easting": east, "northing": north} for east, north in matching.unmatched],
            }
        )

    def _tone(self, inspection: SeamInspection | None) -> dict[str, Any] | None:
        if not (inspection and inspection.tone):
            return None
        step, rule = inspection.tone.step(self.order.bit_depth), self.order.profile["seams.tone"]
        limits = {"delta_e_limit": "limit", "brightness_limit_levels": "brightness_levels"}
        matched = self.target.observed_with([]).matched
        return {
            **vars(step),
            **{name: rule.number(key) if rule.stated(key) else None for name, key in limits.items()},
            "exceeds": tone_exceeds(step.delta_e, step.brightness_levels, self.order),
            "dismissed": bool(matched and matched.tone_dismissed),
        }


class FirstMarkSerializer(TriedPlaceSerializer):
    side = serializers.ChoiceField(
        ["first", "second"], default="first", help_text="The sheet that is marked."
    )


class SecondMarkSerializer(TriedPlaceSerializer):
    offset_m = serializers.FloatField()
    offset_px = serializers.FloatField()


class SeamProposalSerializer(serializers.Serializer[Any]):
    proposal = SecondMarkSerializer(allow_null=True, help_text="Null where no match can be trusted.")


class SeamProposal(ScopedView):
    """Where the other side shows what is marked on one. It is matched now, and nothing is stored."""

    scope = Seam
    rights = {"GET": Right.REVIEW}
    serializer_class = SeamProposalSerializer

    @extend_schema(parameters=[FirstMarkSerializer])
    def get(self, request: Request, pk: int) -> Response:
        mark = self.asked(FirstMarkSerializer)
        match = propose(self.target, (mark["easting"], mark["northing"]), on_first=mark["side"] == "first")
        proposal = match and {
            "easting": match.second_easting,
            "northing": match.second_northing,
            "offset_m": match.offset_m,
            "offset_px": match.offset_m / self.target.pixel_m,
        }
        return self.show({"proposal": proposal})
