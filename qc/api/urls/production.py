"""Routes for the production record and the error budget."""

from django.urls import URLPattern, path

from qc.api import budget, production

urlpatterns: list[URLPattern] = [
    path("deliveries/<int:pk>/production-record/", production.ProductionRecordDetail.as_view()),
    path("deliveries/<int:pk>/production-record/file/", production.ProductionRecordFile.as_view()),
    path("deliveries/<int:pk>/error-budget/", budget.DeliveryErrorBudget.as_view()),
    path("error-budget/", budget.ErrorBudget.as_view()),
]
