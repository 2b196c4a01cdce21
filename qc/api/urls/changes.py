"""Routes for what changed after a redelivery."""

from django.urls import URLPattern, path

from qc.api import changes

urlpatterns: list[URLPattern] = [path("sheet-versions/<int:pk>/changes/", changes.VersionChanges.as_view())]
