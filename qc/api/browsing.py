"""The base of what a client reads. Each such endpoint is under a project's id, and under a link's token."""

from typing import Any

from django.urls import reverse
from django.utils.translation import gettext
from rest_framework.exceptions import PermissionDenied
from rest_framework.permissions import BasePermission
from rest_framework.request import Request
from rest_framework.response import Response

from qc.access import Right, Visitor, active_link, may_download
from qc.api.base import ScopedView
from qc.layers import service_paths
from qc.models import Project, ShareLink
from qc.shared_addresses import shared_service_paths


class HoldsActiveLink(BasePermission):
    def has_permission(self, request: Request, view: Any) -> bool:
        view.link = active_link(view.kwargs["token"])
        if not view.link:
            raise PermissionDenied(gettext("This link has expired or was revoked. Ask for a new one."))
        view.target = view.link.project
        return True


BY_TOKEN: dict[str, Any] = {"authentication_classes": [], "permission_classes": [HoldsActiveLink]}


class BrowsingView(ScopedView):
    scope = Project
    rights = {"GET": Right.BROWSE}
    http_method_names = ["get", "head"]
    link: ShareLink | None = None

    @property
    def visitor(self) -> Visitor | None:
        return None if self.link else self.user

    @property
    def may_download(self) -> bool:
        return may_download(self.project, self.link or self.user)

    @property
    def services(self) -> dict[str, str]:
        if self.link:
            return shared_service_paths(self.project, self.kwargs["token"])
        return service_paths(self.project)

    def require_downloads(self) -> None:
        if not self.may_download:
            raise PermissionDenied(gettext("Downloads are not allowed here. Ask the agency."))

    def address(self, route: str, **values: str | int) -> str:
        """Of a sibling endpoint, reached the way this one was."""
        way_in = {key: self.kwargs[key] for key in ("pk", "token") if key in self.kwargs}
        return self.request.build_absolute_uri(reverse(route, kwargs=way_in | values))

    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        # GIS programs ask for image/tiff or application/geo+json, and there is one answer whatever they ask.
        return super().perform_content_negotiation(request, force=True)

    def finalize_response(self, request: Request, response: Response, *args: Any, **kwargs: Any) -> Response:
        response["Cache-Control"] = "private, no-cache"
        if self.link:
            response["Access-Control-Allow-Origin"] = "*"  # for STAC browsers; no cookie is involved
        return super().finalize_response(request, response, *args, **kwargs)
