from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.generics import ListAPIView
from rest_framework.request import Request
from rest_framework.response import Response

from qc.access import Right
from qc.api.base import ScopedView
from qc.models import Membership, Project, Role
from qc.operations import members


class MemberSerializer(serializers.ModelSerializer[Membership]):
    username = serializers.CharField(source="user.username", read_only=True)
    email = serializers.CharField(source="user.email", read_only=True)

    class Meta:
        model = Membership
        fields = ["id", "username", "email", "role"]


class NewMemberSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(read_only=True)
    username = serializers.CharField(max_length=150)
    role = serializers.ChoiceField(Role.choices)
    new_account = serializers.BooleanField(default=False, write_only=True)
    password = serializers.CharField(
        read_only=True, allow_null=True, help_text="Of a new account; shown once."
    )


class MemberList(ScopedView, ListAPIView[Membership]):
    """A project's members."""

    scope = Project
    rights = {"GET": Right.MANAGE, "POST": Right.MANAGE}
    serializer_class = MemberSerializer

    def listed(self) -> QuerySet[Membership]:
        return self.project.memberships.select_related("user")

    @extend_schema(request=NewMemberSerializer, responses={201: NewMemberSerializer})
    def post(self, request: Request, pk: int) -> Response:
        membership, password = members.add_member(
            self.project, self.user, **self.validated(NewMemberSerializer)
        )
        return Response({**MemberSerializer(membership).data, "password": password}, status.HTTP_201_CREATED)


class MemberDetail(ScopedView):
    """One member's role."""

    scope = Membership
    rights = {"PUT": Right.MANAGE, "DELETE": Right.MANAGE}
    serializer_class = MemberSerializer

    def put(self, request: Request, pk: int) -> Response:
        members.change_role(self.target, self.user, self.validated()["role"])
        return self.show(self.target)

    def delete(self, request: Request, pk: int) -> Response:
        members.remove_member(self.target, self.user)
        return Response(status=status.HTTP_204_NO_CONTENT)
