"""WMS, WMTS and XYZ: MapProxy, behind the portal's access control."""

import hashlib
import re
from collections.abc import Collection, Iterable
from typing import Any
from wsgiref.util import FileWrapper

from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.models import AnonymousUser
from django.http import HttpRequest, HttpResponse, HttpResponseNotFound
from django.utils.cache import get_conditional_response
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe
from mapproxy.wsgiapp import MapProxyApp
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.request import Request

from portal.accounts.basic import BasicAuthentication, challenge_for
from portal.maps.application import application_for
from portal.maps.information import refusal_of_question
from portal.maps.parameters import refusal_of
from qc import years
from qc.access import Right, Visitor, active_link, rights_in
from qc.layers import NAME_PATTERN, Layer, visible_layers
from qc.models import Project
from qc.shared_addresses import TOKEN_SEGMENT

SERVICES = re.compile(r"wms|service|(wmts|tiles)/.+")
SHARED = re.compile(rf"{TOKEN_SEGMENT}/(?P<token>[^/]+)/(?P<service>.+)")


@login_not_required
@require_safe
def map_service(request: HttpRequest, slug: str, service: str) -> HttpResponse:
    if shared := SHARED.fullmatch(service):
        return _by_token(request, slug, shared["token"], shared["service"])
    visitor = _visitor(request)
    project = Project.objects.filter(slug=slug).first()
    asked_for = _layers_named(request, service)
    layers = _layers_for(project, rights_in(project, visitor), visitor, asked_for) if project else []
    if not (project and layers and asked_for <= {layer.name for layer in layers}):
        return _refusal(request, visitor)
    return _serve(request, project, layers, asked_for, service)


def _by_token(request: HttpRequest, slug: str, token: str, service: str) -> HttpResponse:
    """The token alone decides, whoever is logged in."""
    link = active_link(token)
    if not link or link.project.slug != slug:
        return _forbidden(_("This link has expired or was revoked. Ask for a new one."))
    asked_for = _layers_named(request, service)
    layers = list(
        filter(years.shows_accepted_only, _layers_for(link.project, {Right.BROWSE}, None, asked_for))
    )
    if not asked_for <= {layer.name for layer in layers}:
        return _forbidden(_("You may not see this map."))
    response = _serve(request, link.project, layers, asked_for, service)
    response["Access-Control-Allow-Origin"] = "*"  # for web maps; no cookie is involved
    return response


def _layers_for(
    project: Project, rights: Collection[Right], visitor: Visitor | None, asked_for: set[str]
) -> list[Layer]:
    by_year = years.year_layers(project, visitor, asked_for) if Right.BROWSE in rights else []
    return [*visible_layers(project, rights, asked_for), *by_year]


def _serve(
    request: HttpRequest, project: Project, layers: list[Layer], asked_for: set[str], service: str
) -> HttpResponse:
    if not SERVICES.fullmatch(service):
        return HttpResponseNotFound()
    if refusal := refusal_of(request.GET) or refusal_of_question(request.GET, layers):
        return refusal

    # The browser may keep a tile, but must ask each time: rights and sheets change.
    shown = [layer for layer in layers if layer.name in asked_for] or layers
    etag = f'"{hashlib.sha256(repr((project.name, project.crs, shown)).encode()).hexdigest()[:32]}"'
    response = get_conditional_response(request, etag)
    response = response or _call(application_for(project, layers), request, service)
    response["Cache-Control"] = "private, no-cache"
    if response.status_code == 304 or response.get("Content-Type", "").startswith("image/"):
        response["ETag"] = etag
    return response


def _visitor(request: HttpRequest) -> Visitor:
    try:
        found = BasicAuthentication().authenticate(Request(request))
    except AuthenticationFailed:
        return AnonymousUser()
    return found[0] if found else request.user


def _layers_named(request: HttpRequest, service: str) -> set[str]:
    """Only to refuse with the right status: an application holds no layer that its visitor may not see."""
    values = [
        str(value) for key, value in request.GET.items() if key.lower() in ("layer", "layers", "query_layers")
    ]
    words = [*service.split("/"), *",".join(values).split(",")]
    return {word for word in words if NAME_PATTERN.fullmatch(word) or years.NAME_PATTERN.fullmatch(word)}


def _forbidden(reason: str) -> HttpResponse:
    return HttpResponse(reason, "text/plain; charset=utf-8", status=403)


def _refusal(request: HttpRequest, visitor: Visitor) -> HttpResponse:
    if visitor.is_authenticated:
        return _forbidden(_("You may not see this map."))
    challenge = {"WWW-Authenticate": challenge_for(request.headers.get("Sec-Fetch-Mode"))}
    return HttpResponse(
        _("Log in to see this map."), "text/plain; charset=utf-8", status=401, headers=challenge
    )


def _call(application: MapProxyApp, request: HttpRequest, service: str) -> HttpResponse:
    # MapProxy would trust forwarding headers from anybody; it gets the address that Django has checked.
    environ = {
        "REQUEST_METHOD": "GET",
        "SCRIPT_NAME": request.path.removesuffix(f"/{service}"),
        "PATH_INFO": f"/{service}",
        "QUERY_STRING": request.META.get("QUERY_STRING", ""),
        "HTTP_HOST": request.get_host(),
        "wsgi.url_scheme": request.scheme,
        "wsgi.errors": request.META["wsgi.errors"],
        "wsgi.file_wrapper": FileWrapper,
    }
    response = HttpResponse()

    def start_response(status: str, headers: Iterable[tuple[str, str]], _error: Any = None) -> None:
        response.status_code = int(status.split()[0])
        response["Content-Type"] = next(value for name, value in headers if name.lower() == "content-type")

    response.content = application(environ, start_response)
    return response
