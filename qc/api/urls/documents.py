"""Routes for the documents that close a contract."""

from django.urls import URLPattern, path

from qc.api import documents, imprints

urlpatterns: list[URLPattern] = [
    path("deliveries/<int:pk>/documents/", documents.DocumentList.as_view()),
    path("documents/<int:pk>/", documents.DocumentDetail.as_view()),
    path("documents/<int:pk>/file/", documents.DocumentFile.as_view()),
    path("projects/<int:pk>/imprint/", imprints.ImprintDetail.as_view()),
]
