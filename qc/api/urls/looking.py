"""Routes for the queue and the visual check."""

from django.urls import URLPattern, path

from qc.api import looking, queue, stops

urlpatterns: list[URLPattern] = [
    path("queue/", queue.Queue.as_view()),
    path("projects/<int:pk>/stop-lists/", stops.StopLists.as_view()),
    path("stop-lists/<int:pk>/", stops.StopListDetail.as_view()),
    path("sheet-versions/<int:pk>/work-left/", looking.WorkLeftDetail.as_view()),
    path("sheet-versions/<int:pk>/looking/", looking.Looking.as_view()),
    path("sheet-versions/<int:pk>/visual-check/", looking.VisualCheck.as_view()),
]
