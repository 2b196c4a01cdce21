"""Routes for seams."""

from django.urls import URLPattern, path

from qc.api import seam_files, seam_summaries, seams

urlpatterns: list[URLPattern] = [
    path("deliveries/<int:pk>/seams/", seams.SeamList.as_view()),
    path("deliveries/<int:pk>/seam-summaries/", seam_summaries.SeamSummaryList.as_view()),
    path("deliveries/<int:pk>/seam-progress/", seam_summaries.SeamProgress.as_view()),
    path("deliveries/<int:pk>/seamline-files/", seam_files.SeamlineFileList.as_view()),
    path("seamline-files/<int:pk>/", seam_files.SeamlineFileDetail.as_view()),
    path("projects/<int:pk>/forest-zones/", seam_files.ForestZoneList.as_view()),
    path("seams/<int:pk>/", seams.SeamDetail.as_view()),
    path("seams/<int:pk>/observations/", seams.ObservationList.as_view()),
    path("seams/<int:pk>/waiver/", seams.SeamWaiver.as_view()),
    path("observations/<int:pk>/", seams.ObservationDetail.as_view()),
]
