"""Routes for check points and accuracy."""

from django.urls import URLPattern, path

from qc.api import accuracy, measurements, point_photos, point_tables, points, sheet_points, survey_plans

urlpatterns: list[URLPattern] = [
    path("projects/<int:pk>/points/", points.PointList.as_view()),
    path("deliveries/<int:pk>/point-uploads/", point_tables.PointsUpload.as_view()),
    path("deliveries/<int:pk>/measurements/", measurements.MeasurementList.as_view()),
    path("deliveries/<int:pk>/accuracy/", accuracy.AccuracyDetail.as_view()),
    path("deliveries/<int:pk>/survey-plan/", survey_plans.SurveyPlanDetail.as_view()),
    path("deliveries/<int:pk>/survey-plan.<slug:ending>", survey_plans.SurveyPlanFile.as_view()),
    path("uploads/<int:pk>/points/", point_tables.UploadedPoints.as_view()),
    path("sheet-versions/<int:pk>/points/", sheet_points.SheetPoints.as_view()),
    path("points/<int:pk>/", points.PointDetail.as_view()),
    path("measurements/<int:pk>/", measurements.MeasurementDetail.as_view()),
    path("deliveries/<int:pk>/unidentifiable/", measurements.UnidentifiableList.as_view()),
    path("unidentifiable/<int:pk>/", measurements.UnidentifiableDetail.as_view()),
    path("projects/<int:pk>/point-photos/", point_photos.PhotoUpload.as_view()),
    path("point-photos/<int:pk>/", point_photos.PhotoDetail.as_view()),
]
