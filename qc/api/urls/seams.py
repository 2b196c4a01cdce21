"""Routes for seams."""

from django.urls import URLPattern, path

from qc.api import seams

urlpatterns: list[URLPattern] = [
    path("deliveries/<int:pk>/seams/", seams.SeamList.as_view()),
    path("seams/<int:pk>/observations/", seams.ObservationList.as_view()),
    path("seams/<int:pk>/waiver/", seams.SeamWaiver.as_view()),
    path("observations/<int:pk>/", seams.ObservationDetail.as_view()),
]
