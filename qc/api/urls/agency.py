"""Routes for projects, their members, sheets and decisions."""

from django.urls import URLPattern, path

from qc.api import (
    batches,
    dashboards,
    decisions,
    deliveries,
    history,
    invitations,
    members,
    plans,
    projects,
    sheets,
    sign_offs,
)

urlpatterns: list[URLPattern] = [
    path("projects/", projects.ProjectList.as_view()),
    path("projects/<int:pk>/", projects.ProjectDetail.as_view()),
    path("projects/<int:pk>/members/", members.MemberList.as_view()),
    path("projects/<int:pk>/deliveries/", deliveries.DeliveryList.as_view()),
    path("projects/<int:pk>/grid/", plans.GridChoice.as_view()),
    path("projects/<int:pk>/index/", plans.IndexUpload.as_view()),
    path("projects/<int:pk>/area/", plans.AreaUpload.as_view()),
    path("projects/<int:pk>/completeness/", plans.CompletenessDetail.as_view()),
    path("projects/<int:pk>/assignments/", batches.Assignments.as_view()),
    path("projects/<int:pk>/decisions/", batches.BatchDecisions.as_view()),
    path("deliveries/<int:pk>/sheet-states/", batches.SheetStates.as_view()),
    path("dashboard/", dashboards.OverallDashboard.as_view()),
    path("projects/<int:pk>/dashboard/", dashboards.ProjectDashboard.as_view()),
    path("projects/<int:pk>/status-map/", dashboards.StatusMap.as_view()),
    path("projects/<int:pk>/history/", history.EventList.as_view()),
    path("projects/<int:pk>/history/filters/", history.EventFilters.as_view()),
    path("projects/<int:pk>/invitations/", invitations.InvitationList.as_view()),
    path("invitations/<int:pk>/", invitations.InvitationDetail.as_view()),
    path("deliveries/<int:pk>/readiness/", sign_offs.ReadinessDetail.as_view()),
    path("deliveries/<int:pk>/sign-offs/", sign_offs.SignOffList.as_view()),
    path("deliveries/<int:pk>/reopen/", sign_offs.Reopen.as_view()),
    path("sign-offs/<int:pk>/", sign_offs.SignOffDetail.as_view()),
    path("members/<int:pk>/", members.MemberDetail.as_view()),
    path("deliveries/<int:pk>/", deliveries.DeliveryDetail.as_view()),
    path("deliveries/<int:pk>/sheets/", sheets.SheetList.as_view()),
    path("sheet-versions/<int:pk>/", sheets.SheetDetail.as_view()),
    path("sheet-versions/<int:pk>/original/", sheets.SheetOriginal.as_view()),
    path("sheet-versions/<int:pk>/decisions/", decisions.DecisionList.as_view()),
]
