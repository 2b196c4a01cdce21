"""Routes for what a sheet's pixels hold."""

from django.urls import URLPattern, path

from qc.api import photometry

urlpatterns: list[URLPattern] = [
    path("sheet-versions/<int:pk>/photometry/", photometry.PhotometryDetail.as_view()),
]
