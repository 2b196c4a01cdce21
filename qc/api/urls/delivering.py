"""Routes for handing in files."""

from django.urls import URLPattern, path

from qc.api import jobs, sheet_history, uploads

urlpatterns: list[URLPattern] = [
    path("deliveries/<int:pk>/sheet-uploads/", uploads.SheetUpload.as_view()),
    path("deliveries/<int:pk>/uploads/", uploads.UploadList.as_view()),
    path("deliveries/<int:pk>/hand-ins/", uploads.HandIn.as_view()),
    path("deliveries/<int:pk>/jobs/", jobs.JobList.as_view()),
    path("sheet-versions/<int:pk>/versions/", sheet_history.SheetHistory.as_view()),
    path("uploads/<int:pk>/", uploads.UploadDetail.as_view()),
    path("jobs/<int:pk>/", jobs.JobDetail.as_view()),
]
