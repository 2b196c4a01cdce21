from django.conf import settings
from django.db.models import QuerySet
from django.urls import reverse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.generics import ListAPIView
from rest_framework.request import Request
from rest_framework.response import Response

from qc.access import Right
from qc.api.base import ScopedView
from qc.mail.invitations import mail_invitation
from qc.mail.sending import address_of
from qc.models import Invitation, Project
from qc.operations import invitations


class InvitationSerializer(serializers.ModelSerializer[Invitation]):
    invited_by = serializers.CharField(read_only=True)
    accepted_by = serializers.CharField(read_only=True, allow_null=True)
    state = serializers.ChoiceField(Invitation.State.values, read_only=True)
    days = serializers.IntegerField(
        min_value=1, max_value=invitations.MAX_DAYS, default=invitations.DEFAULT_DAYS, write_only=True
    )

    class Meta:
        model = Invitation
        read_only_fields = ["expires_at"]
        fields = ["id", "email", "role", "days", "invited_by", "accepted_by", "state", "expires_at"]


class NewInvitationSerializer(InvitationSerializer):
    link = serializers.CharField(read_only=True, help_text="Shown once.")
    mailed = serializers.BooleanField(
        read_only=True, allow_null=True, help_text="Null without SMTP or an address; false if sending failed."
    )

    class Meta(InvitationSerializer.Meta):
        fields = [*InvitationSerializer.Meta.fields, "link", "mailed"]


class InvitationList(ScopedView, ListAPIView[Invitation]):
    """A project's invitations, newest first."""

    scope = Project
    rights = {"GET": Right.MANAGE, "POST": Right.MANAGE}
    serializer_class = InvitationSerializer

    def listed(self) -> QuerySet[Invitation]:
        return self.project.invitations.select_related("invited_by", "accepted_by")

    @extend_schema(responses={201: NewInvitationSerializer})
    def post(self, request: Request, pk: int) -> Response:
        invitation, token = invitations.invite(self.project, self.user, **self.validated())
        path = reverse("invitation", args=[token])
        link = address_of(path) if settings.ORTHOQC_URL else request.build_absolute_uri(path)
        shown = {**InvitationSerializer(invitation).data, "link": link}
        return Response({**shown, "mailed": mail_invitation(invitation, link)}, status.HTTP_201_CREATED)


class InvitationDetail(ScopedView):
    """Revoke an invitation that is still open."""

    scope = Invitation
    rights = {"DELETE": Right.MANAGE}
    serializer_class = InvitationSerializer

    def delete(self, request: Request, pk: int) -> Response:
        invitations.revoke(self.target, self.user)
        return Response(status=status.HTTP_204_NO_CONTENT)
