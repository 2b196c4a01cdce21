"""Routes for what a sheet's pixels hold, and for the viewing tools."""

from django.urls import URLPattern, path

from qc.api import photometry, viewing

urlpatterns: list[URLPattern] = [
    path("sheet-versions/<int:pk>/photometry/", photometry.PhotometryDetail.as_view()),
    path("projects/<int:pk>/layer/", viewing.LayerDetail.as_view()),
    path("projects/<int:pk>/layer/bands/", viewing.LayerBands.as_view()),
    path("projects/<int:pk>/layer/pixel/", viewing.PixelDetail.as_view()),
    path("projects/<int:pk>/length/", viewing.LineLength.as_view()),
    path("deliveries/<int:pk>/comparisons/", viewing.ComparisonList.as_view()),
]
