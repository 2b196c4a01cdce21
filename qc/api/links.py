"""Links that open the accepted mosaic with no login."""

from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.generics import ListAPIView
from rest_framework.request import Request
from rest_framework.response import Response

from qc.access import Right
from qc.api.base import ScopedView
from qc.models import LinkState, Project, ShareLink
from qc.operations import sharing
from qc.shared_addresses import shared_paths


class LinkSerializer(serializers.ModelSerializer[ShareLink]):
    days = serializers.IntegerField(write_only=True, default=sharing.DEFAULT_DAYS)
    made_by = serializers.CharField(source="user.username", read_only=True)
    state = serializers.ChoiceField(LinkState.values, read_only=True)

    class Meta:
        model = ShareLink
        read_only_fields = ["created_at", "expires_at", "revoked_at"]
        fields = ["id", "name", "days", "downloads", "made_by", "state", *read_only_fields]


class NewLinkSerializer(LinkSerializer):
    token = serializers.CharField(help_text="Given only this once.")
    addresses = serializers.DictField(
        child=serializers.CharField(), help_text="viewer, wms, wmts, xyz, stac."
    )

    class Meta(LinkSerializer.Meta):
        fields = [*LinkSerializer.Meta.fields, "token", "addresses"]


class LinkList(ScopedView, ListAPIView[ShareLink]):
    """Your links, the newest first. The agency sees everybody's."""

    scope = Project
    rights = {"GET": Right.BROWSE, "POST": Right.BROWSE}
    serializer_class = LinkSerializer

    def listed(self) -> QuerySet[ShareLink]:
        links = self.project.links.select_related("user")
        return links if Right.MANAGE in self.held else links.filter(user=self.user)

    @extend_schema(responses={201: NewLinkSerializer})
    def post(self, request: Request, pk: int) -> Response:
        link, token = sharing.create_link(self.project, self.user, **self.validated())
        origin = request.build_absolute_uri("/").removesuffix("/")
        addresses = {name: origin + path for name, path in shared_paths(self.project, token).items()}
        shown: dict[str, Any] = {**self.get_serializer(link).data, "token": token, "addresses": addresses}
        return Response(shown, status.HTTP_201_CREATED, headers={"Cache-Control": "no-store"})


class LinkDetail(ScopedView):
    """Revokes a link at once. It stays in the list."""

    scope = ShareLink
    rights = {"DELETE": Right.BROWSE}
    serializer_class = LinkSerializer

    def delete(self, request: Request, pk: int) -> Response:
        self.require_author_or_agency()
        sharing.revoke_link(self.target, self.user)
        return Response(status=status.HTTP_204_NO_CONTENT)
