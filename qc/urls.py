from django.urls import include, path

from qc import pages
from qc.access import Right

urlpatterns = [
    path("", pages.projects, name="projects"),
    path("projects/new/", pages.new_project, name="new-project"),
    path("projects/<int:pk>/", pages.project, name="project"),
    path("projects/<int:pk>/settings/", pages.project_settings, name="settings"),
    path("projects/<int:pk>/browse/", pages.browse, name="browse"),
    path("deliveries/<int:pk>/", pages.delivery, name="delivery"),
    path("deliveries/<int:pk>/files/", pages.delivery),
    path("deliveries/<int:pk>/points/", pages.delivery, {"right": Right.REVIEW}),
    path("deliveries/<int:pk>/index/", pages.delivery),
    path("deliveries/<int:pk>/seams/", pages.delivery),
    path("deliveries/<int:pk>/sheets/<int:version>/", pages.delivery),
    path("api/v1/", include("qc.api.urls")),
]
