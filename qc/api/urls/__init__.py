from django.urls import path
from drf_spectacular.views import SpectacularAPIView

from qc.api.urls import (
    agency,
    changes,
    clients,
    defects,
    delivering,
    findings,
    limits,
    looking,
    matches,
    photometry,
    points,
    production,
    reference,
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
    *findings.urlpatterns,
    *matches.urlpatterns,
    *reference.urlpatterns,
    *changes.urlpatterns,
]
