"""Profiles, and a project's limits."""

from typing import Any

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.translation import get_language, gettext
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.permissions import IsAuthenticated
from rest_framework.request import Request
from rest_framework.response import Response

from processing.rules.catalogue import DEFINITIONS
from processing.rules.catalogue.definitions import Definition, Setting
from processing.rules.catalogue.meanings import MEANINGS
from processing.rules.profile import SHIPPED_PROFILES, about_profile, shipped_profile
from processing.rules.profile_files import MAX_PROFILE_BYTES, profile_text, read_profile
from qc.access import Right
from qc.api.base import Endpoint, ScopedView
from qc.api.fields import CheckSerializer
from qc.limits import changing
from qc.limits.preview import preview_limits
from qc.models import Project


class RulesField(serializers.DictField):
    """By check, its settings."""

    child = serializers.DictField(child=serializers.JSONField())


class ProfileSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    title = serializers.CharField()
    sourcing = serializers.CharField(help_text="How well it is sourced.")
    rules = RulesField()


class DefinitionSerializer(serializers.Serializer[Any]):
    id = serializers.CharField()
    title = serializers.CharField()
    meaning = serializers.CharField()
    ascending = serializers.ListField(
        child=serializers.ListField(child=serializers.CharField()),
        help_text="Runs of keys, each at most the next.",
    )
    settings = serializers.ListField(
        child=serializers.DictField(), help_text="Key, kind, label and bounds of each."
    )


class CatalogueSerializer(serializers.Serializer[Any]):
    profiles = ProfileSerializer(many=True)
    checks = DefinitionSerializer(many=True)


class DraftSerializer(serializers.Serializer[Any]):
    profile = serializers.CharField(max_length=80)
    overrides = RulesField(help_text="By check, the settings that differ from the profile's.")


class LimitsSerializer(DraftSerializer):
    state_token = serializers.CharField(
        required=False, help_text="Sent back, it keeps a change from overwriting one that you have not seen."
    )
    reason = serializers.CharField(required=False, allow_blank=True, write_only=True, max_length=2000)
    rules = RulesField(read_only=True, help_text="Every setting as it is in force.")


class CheckChangeSerializer(serializers.Serializer[Any]):
    id = serializers.CharField()
    before = CheckSerializer(allow_null=True)
    after = CheckSerializer(allow_null=True)


class VerdictChangeSerializer(serializers.Serializer[Any]):
    delivery = serializers.IntegerField(source="delivery.pk")
    delivery_name = serializers.CharField(source="delivery.name")
    before = serializers.CharField()
    after = serializers.CharField()
    checks = CheckChangeSerializer(many=True)


class SheetChangeSerializer(VerdictChangeSerializer):
    version = serializers.IntegerField(source="version.pk")
    name = serializers.CharField(source="version.sheet.name")
    status = serializers.CharField(source="version.status", help_text="Its decision, which would stay.")


class LimitsPreviewSerializer(serializers.Serializer[Any]):
    sheets_judged = serializers.IntegerField()
    sheets_signed_off = serializers.IntegerField(help_text="They keep their verdicts.")
    sheets = SheetChangeSerializer(many=True, help_text="Those whose verdict would change.")
    sheets_otherwise_changed = serializers.IntegerField(help_text="A check would turn, and the verdict stay.")
    deliveries = VerdictChangeSerializer(many=True, help_text="Those where a check of accuracy would turn.")


class ProfileUploadSerializer(serializers.Serializer[Any]):
    file = serializers.FileField(allow_empty_file=True)


class ProfileList(Endpoint):
    """The shipped profiles, and every check with the settings that it takes."""

    permission_classes = [IsAuthenticated]
    serializer_class = CatalogueSerializer

    def get(self, request: Request) -> Response:
        checks = list(map(_check, DEFINITIONS.values()))
        return self.show({"profiles": list(map(_profile, SHIPPED_PROFILES)), "checks": checks})


class LimitsDetail(ScopedView):
    """A project's profile and overrides. A change re-judges it, and leaves past decisions as they stood."""

    scope = Project
    rights = {"GET": Right.INSPECT, "PUT": Right.MANAGE}
    serializer_class = LimitsSerializer

    def get(self, request: Request, pk: int) -> Response:
        project = self.project
        stated = {"profile": project.profile, "overrides": project.overrides}
        return self.show(
            {**stated, "rules": project.order.profile.rules, "state_token": changing.limits_token(project)}
        )

    def put(self, request: Request, pk: int) -> Response:
        changing.change_limits(self.project, self.user, **self.validated())
        return self.get(request, pk)


class LimitsPreview(ScopedView):
    """Which verdicts these limits would change. Nothing is saved."""

    scope = Project
    rights = {"POST": Right.MANAGE}
    serializer_class = LimitsPreviewSerializer

    @extend_schema(request=DraftSerializer, responses={200: LimitsPreviewSerializer})
    def post(self, request: Request, pk: int) -> Response:
        order = changing.order_under(self.project, **self.validated(DraftSerializer))
        return Response(self.get_serializer(preview_limits(self.project, order)).data)


class LimitsFile(ScopedView):
    """GET gives the project's profile as a file for `--profile`. POST reads one, and saves nothing."""

    scope = Project
    rights = {"GET": Right.INSPECT, "POST": Right.MANAGE}
    parser_classes = [MultiPartParser]
    serializer_class = ProfileUploadSerializer

    @extend_schema(responses={(200, "application/toml"): OpenApiTypes.STR})
    def get(self, request: Request, pk: int) -> HttpResponse:
        disposition = content_disposition_header(True, f"{self.project.slug}.toml") or ""
        text = profile_text(changing.profile_file(self.project))
        return HttpResponse(
            text, "application/toml; charset=utf-8", headers={"Content-Disposition": disposition}
        )

    @extend_schema(responses={200: DraftSerializer})
    def post(self, request: Request, pk: int) -> Response:
        file = self.validated()["file"]
        found = read_profile(file.read(MAX_PROFILE_BYTES + 1), file.name)
        return Response({"profile": found.extends, "overrides": found.overrides})


def _profile(name: str) -> dict[str, Any]:
    about = about_profile(name)
    return {
        "name": name,
        **about.get(get_language() or "en", about["en"]),
        "rules": shipped_profile(name).rules,
    }


def _check(definition: Definition) -> dict[str, Any]:
    return {
        "id": definition.id,
        "title": gettext(definition.title),
        "meaning": gettext(MEANINGS[definition.id]),
        "settings": list(map(_described, definition.settings)),
        "ascending": definition.ascending,
    }


def _described(setting: Setting) -> dict[str, Any]:
    least, most = setting.bounds
    return {
        **vars(setting),
        "label": gettext(setting.label),
        "least": least,
        "most": most,
        "units": setting.units if setting.kind == "length" else (),
        "choices": {code: gettext(label) for code, label in setting.choices.items()},
        "unset": setting.unset and gettext(setting.unset),
    }
