"""Routes for the automatic inspection's findings."""

from django.urls import URLPattern, path

from qc.api import findings

urlpatterns: list[URLPattern] = [
    path("deliveries/<int:pk>/inspection/", findings.InspectionStanding.as_view()),
    path("deliveries/<int:pk>/findings/", findings.FindingList.as_view()),
    path("findings/<int:pk>/", findings.FindingDetail.as_view()),
    path("findings/<int:pk>/decision/", findings.FindingDecision.as_view()),
]
