"""Routes for handing in files."""

from django.urls import URLPattern, path

from qc.api import jobs, uploads

urlpatterns: list[URLPattern] = [
    path("deliveries/<int:pk>/sheet-uploads/", uploads.SheetUpload.as_view()),
    path("deliveries/<int:pk>/uploads/", uploads.UploadList.as_view()),
    path("deliveries/<int:pk>/hand-ins/", uploads.HandIn.as_view()),
    path("deliveries/<int:pk>/jobs/", jobs.JobList.as_view()),
    path("uploads/<int:pk>/", uploads.UploadDetail.as_view()),
    path("jobs/<int:pk>/", jobs.JobDetail.as_view()),
]
