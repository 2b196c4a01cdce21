from django.urls import path
from drf_spectacular.views import SpectacularAPIView

from qc.api.urls import (
    agency,
    clients,
    defects,
    delivering,
    limits,
    looking,
    photometry,
    points,
    production,
    seams,
    terrain,
    tone,
    viewing,
)

urlpatterns = [
    path("schema/", SpectacularAPIView.as_view()),
    *agency.urlpatterns,
    *clients.urlpatterns,
    *defects.urlpatterns,
    *delivering.urlpatterns,
    *looking.urlpatterns,
    *points.urlpatterns,
    *seams.urlpatterns,
    *viewing.urlpatterns,
    *limits.urlpatterns,
    *photometry.urlpatterns,
    *production.urlpatterns,
    *terrain.urlpatterns,
    *tone.urlpatterns,
]
