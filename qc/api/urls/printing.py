"""Routes for what printed sheets show."""

from django.urls import URLPattern, path

from qc.api import map_labels

urlpatterns: list[URLPattern] = [path("projects/<int:pk>/map-labels/", map_labels.MapLabels.as_view())]
