"""Routes for profiles and a project's limits."""

from django.urls import URLPattern, path

from qc.api import limits

urlpatterns: list[URLPattern] = [
    path("profiles/", limits.ProfileList.as_view()),
    path("projects/<int:pk>/limits/", limits.LimitsDetail.as_view()),
    path("projects/<int:pk>/limits/preview/", limits.LimitsPreview.as_view()),
    path("projects/<int:pk>/limits/file/", limits.LimitsFile.as_view()),
]
