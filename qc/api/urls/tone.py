"""Routes for the tone curve of deep imagery."""

from django.urls import URLPattern, path

from qc.api import tone

urlpatterns: list[URLPattern] = [path("deliveries/<int:pk>/tone/", tone.DeliveryToneDetail.as_view())]
