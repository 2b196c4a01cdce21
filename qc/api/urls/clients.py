"""Routes for the accepted mosaic."""

from django.urls import URLPattern, path

from qc.api import accepted

urlpatterns: list[URLPattern] = [
    path("projects/<int:pk>/accepted-sheets/", accepted.AcceptedSheetList.as_view()),
]
