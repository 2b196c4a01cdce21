"""Routes for the queue and the visual check."""

from django.urls import URLPattern, path

from qc.api import looking

urlpatterns: list[URLPattern] = [
    path("sheet-versions/<int:pk>/visual-check/", looking.VisualCheck.as_view()),
]
