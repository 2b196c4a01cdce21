"""Routes for what the machine measures on a seam."""

from django.urls import URLPattern, path

from qc.api import seam_matches, seam_parallax

urlpatterns: list[URLPattern] = [
    path("seams/<int:pk>/matches/", seam_matches.SeamMatches.as_view()),
    path("seams/<int:pk>/proposal/", seam_matches.SeamProposal.as_view()),
    path("seams/<int:pk>/parallax/", seam_parallax.SeamParallax.as_view()),
]
