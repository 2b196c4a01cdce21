from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.pagination import CursorPagination
from rest_framework.request import Request
from rest_framework.response import Response

from qc.access import Right
from qc.api.base import ScopedView
from qc.api.fields import Id
from qc.history.search import find_events
from qc.history.telling import subject_name, tell
from qc.models import Project


class NewestFirst(CursorPagination):
    """By cursor, so that new events do not shift the page that is being read."""

    ordering = "-id"
    page_size = 100


class EventSearchSerializer(serializers.Serializer[Any]):
    user = serializers.CharField(required=False, help_text="A user name.")
    action = serializers.CharField(required=False, help_text="Such as `sheet.decided`, or just `sheet`.")
    sheet = serializers.CharField(required=False, max_length=255, help_text="A part of a sheet's name.")
    delivery = Id(required=False)
    since = serializers.DateField(required=False)
    until = serializers.DateField(required=False)


class EntrySerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    created_at = serializers.DateTimeField()
    user = serializers.CharField(allow_null=True, help_text="Null for the command line.")
    action = serializers.CharField()
    sentence = serializers.CharField()
    note = serializers.CharField(help_text="A reason, a waiver, or the settings changed.")
    delivery = serializers.IntegerField(allow_null=True)
    version = serializers.IntegerField(allow_null=True)


class EventFiltersSerializer(serializers.Serializer[Any]):
    users = serializers.ListField(child=serializers.CharField())
    subjects = serializers.DictField(
        child=serializers.CharField(), help_text="Values for `action`, in words."
    )


class EventList(ScopedView):
    """Who did what, newest first. No event is ever changed or removed."""

    scope = Project
    rights = {"GET": Right.MANAGE}
    serializer_class = EntrySerializer
    pagination_class = NewestFirst

    @extend_schema(parameters=[EventSearchSerializer], responses=EntrySerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        events = self.paginate_queryset(find_events(self.project, **self.asked(EventSearchSerializer))) or []
        return self.get_paginated_response(EntrySerializer(tell(self.project, events), many=True).data)


class EventFilters(ScopedView):
    """The people and subjects that occur in the history, former members included."""

    scope = Project
    rights = {"GET": Right.MANAGE}
    serializer_class = EventFiltersSerializer

    def get(self, request: Request, pk: int) -> Response:
        pairs = list(self.project.events.order_by().values_list("user__username", "action").distinct())
        subjects = sorted({action.partition(".")[0] for _user, action in pairs})
        users = sorted({user for user, _action in pairs if user}, key=str.casefold)
        return self.show({"users": users, "subjects": {code: subject_name(code) for code in subjects}})
